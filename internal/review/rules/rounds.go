package rules

import (
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
)

// Round is an earlier review with the decisions on it. Its snapshot, and never a workbook, says who had to be reviewed.
type Round struct {
	Earlier
	signoff.Folder
	Assignment
	// Dir is the path from sign_off.dir, and empty for that folder.
	Dir string
	// SHA256 is that of its review.json, and FollowedSHA256 that of the one whose sign-off the review checked, if any.
	SHA256, FollowedSHA256 string
	// HadRead has the SHA-256 of each file whose requests the review knew. Those that had not ended are in Standing.
	HadRead  []string
	Standing []Request
	// OwnWaivers are those that the review had.
	OwnWaivers []Waiver
}

// Signed is the round in sign_off.dir, with all that lies around it.
type Signed struct {
	Round
	// Before are the rounds beside it, the oldest first. One that can change no request's ending may have only its run and its hash.
	Before []Round
	// NewerDir is a folder beside it with a newer review and answers to that, if there is one.
	NewerDir string
	// UnreadFolders may hold decisions, and each has its trouble.
	UnreadFolders []signoff.File
	// UnrelatedWorkbooks counts those that were parsed in vain, in folders beside it that are no rounds.
	UnrelatedWorkbooks int
	// InReportDir is what people saved there.
	InReportDir signoff.Folder
}

// Reading has the SHA-256 of each workbook and review.json that the review of some round has read.
type Reading map[string]bool

// Add notes what a round has read, and reports whether no later review has taken over its standing requests. Add the newest round first.
func (read Reading) Add(round *Round) (isNotTakenOver bool) {
	isNotTakenOver = !read[round.SHA256]
	read.note(round.HadRead...)
	read.note(round.SHA256)
	return isNotTakenOver
}

func (read Reading) note(hashes ...string) {
	for _, hash := range hashes {
		if hash != "" {
			read[hash] = true
		}
	}
}

// asReviewed gives the account as the round's review has it, or else as its row names it.
func (round *Round) asReviewed(id string) directory.Account {
	if account, found := round.Account(id); found {
		return account
	}
	holder := round.NotInReview[id]
	return directory.UnseenAccount(id, holder.Name, holder.Email)
}

// newness reports whether the account was created or unblocked since the round's review, and which.
func (round *Round) newness(now directory.Account) (kind ChangeKind, isNew bool) {
	then, existed := round.Account(now.ID)
	if !existed {
		return added, !round.IsUnknownMember(now.ID)
	}
	return unblocked, !then.MayLogIn() && now.MayLogIn()
}
