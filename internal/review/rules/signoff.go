package rules

import (
	"slices"
	"sync"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
)

// Signed is an earlier review with the decisions on it. Its snapshot, and never a workbook, says who had to be reviewed and what they had.
type Signed struct {
	Earlier
	signoff.Folder
	// Standing has the decisions of the rounds before it, the oldest first, with their outcomes as the review found them.
	Standing []Request
	Assignment
	// OwnWaivers are those that the review had.
	OwnWaivers []Waiver
	// Before are the rounds in the folders beside it, the oldest first.
	Before []RoundBefore
	// NewerDir is a folder beside it with a newer review and answers to that, if there is one.
	NewerDir string
}

// RoundBefore holds what the signed review had not read of an earlier round. Its snapshot may be empty if that is nothing.
type RoundBefore struct {
	// Dir is the path from sign_off.dir.
	Dir string
	Signed
}

// SignOff is what became of the decisions.
type SignOff struct {
	// Register has the accounts to review, sorted by id: those that could log in, and any other with a Change or a Revoke.
	// The counts, the findings and the reports are all drawn from it.
	Register []Row
	// Carried has the decisions of earlier rounds that this one has not replaced, sorted by id.
	Carried []Request
	// Signers are sorted with the one who signed most first.
	Signers []Signer
	// Progress is nil unless the signed review assigned its accounts.
	Progress []Progress
	// Newcomers were created or unblocked since, and belong to the next review.
	Newcomers []Change
	// Grown has what kept accounts have gained since, sorted by id.
	Grown []Change
	// IsSoftenedByDue is true when a finding is a warning only because the round is not due yet.
	IsSoftenedByDue bool
}

// Counts counts the rows of the register by their result.
func (s SignOff) Counts() map[signoff.Decision]int {
	counts := map[signoff.Decision]int{}
	for _, row := range s.Register {
		counts[row.Decision]++
	}
	return counts
}

// Requests gives this round's Changes and Revokes, sorted by id.
func (s SignOff) Requests() []Request {
	requests := []Request{}
	for _, row := range s.Register {
		if row.Request != nil {
			requests = append(requests, *row.Request)
		}
	}
	return requests
}

// followUp is one look at a round.
type followUp struct {
	*judge
	// round is the signed review, or a round before it.
	round      *Signed
	signatures signatureReader
	newcomers  []Change
	// byIdentity has the accounts that may log in. It is built on first use, since only a Revoke needs it.
	byIdentity func() map[identity][]directory.Account
}

func (j *judge) newFollowUp(round *Signed) followUp {
	return followUp{
		judge:      j,
		round:      round,
		signatures: newSignatureReader(round.Accounts),
		newcomers:  j.newcomersSince(round),
		byIdentity: sync.OnceValue(func() map[identity][]directory.Account { return byIdentity(j.Accounts) }),
	}
}

func (j *judge) signOff() *SignOff {
	var unread []Request
	for _, before := range j.Signed.Before {
		if len(before.Accounts) > 0 {
			inForce := j.newFollowUp(&before.Signed).inForce(unread)
			unread = slices.Concat(inForce.Carried, inForce.Requests())
		}
	}
	f := j.newFollowUp(j.Signed)
	signOff := f.inForce(unread)
	signOff.Signers = f.signers(signOff.Register)
	signOff.Progress = j.progressOf(j.Signed.Reviewers, signOff.Register)
	signOff.Newcomers = f.newcomers
	signOff.Grown = f.grown(signOff.Register)
	f.caveatsOnSignOff(&signOff)
	return &signOff
}

// inForce gives the register, and what is carried. It takes the decisions of the rounds before that the review had not read.
func (f followUp) inForce(unread []Request) SignOff {
	standing := f.standing(unread)
	register := f.register(standing)
	return SignOff{Register: register, Carried: f.carried(standing, register)}
}

func (f followUp) grown(register []Row) []Change {
	var gains []Change
	for _, row := range register {
		now, exists := f.Account(row.Account.ID)
		if exists && row.IsActive && row.Decision == signoff.Keep {
			d := differenceOf(f.round.Snapshot, f.Snapshot, row.Account, now)
			gains = append(gains, d.gains()...)
		}
	}
	return gains
}

func (j *judge) newcomersSince(round *Signed) []Change {
	var newcomers []Change
	for _, now := range j.Accounts {
		if kind, isNew := round.newness(now); isNew {
			newcomers = append(newcomers, Change{Account: now, Kind: kind})
		}
	}
	return newcomers
}

// newness reports whether the account was created or unblocked since the signed review, and which.
func (s *Signed) newness(now directory.Account) (kind ChangeKind, isNew bool) {
	then, existed := s.Account(now.ID)
	if !existed {
		return added, !s.IsUnknownMember(now.ID)
	}
	return unblocked, !then.MayLogIn() && now.MayLogIn()
}
