package rules

import (
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
)

// Signed is an earlier review with the decisions on it. Its snapshot, and never a workbook, says who had to be reviewed and what they had.
type Signed struct {
	Earlier
	signoff.Folder
	// Standing has the decisions of the rounds before it, the oldest first. Their outcomes are not filled in.
	Standing []Request
	Assignment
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
	// IsSoftenedByDue is true when a finding is a warning only because the round is not due yet.
	IsSoftenedByDue bool
}

// Counts has the rows of the register by their result.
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
	signatures signatureReader
	newcomers  []Change
	// byIdentity has the newcomers that may log in.
	byIdentity map[identity][]directory.Account
}

func (j *judge) followUp() *SignOff {
	f := followUp{judge: j, signatures: newSignatureReader(j.Signed.Accounts), newcomers: j.newcomers()}
	f.byIdentity = byIdentity(f.newcomers)
	standing := f.standing()
	register := f.register(standing)
	signOff := &SignOff{
		Register:  register,
		Carried:   f.carried(standing, register),
		Signers:   f.signers(register),
		Progress:  progressOf(f.Signed.Reviewers, register),
		Newcomers: f.newcomers,
	}
	f.doubtSignOff(signOff)
	return signOff
}

func (j *judge) newcomers() []Change {
	var newcomers []Change
	for _, now := range j.Accounts {
		switch then, existed := j.Signed.Account(now.ID); {
		case !existed && !j.Signed.IsStranger(now.ID):
			newcomers = append(newcomers, Change{Account: now, Kind: added})
		case existed && !then.MayLogIn() && now.MayLogIn():
			newcomers = append(newcomers, Change{Account: now, Kind: unblocked})
		}
	}
	return newcomers
}
