package rules

import (
	"maps"
	"slices"
	"sync"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
)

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
	// ReadSHA256 are those of all the files, in any round, whose requests are carried or have ended. They are sorted.
	ReadSHA256 []string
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

// followUp compares one round with today's accounts.
type followUp struct {
	*judge
	round      *Round
	signatures signatureReader
}

func (j *judge) newFollowUp(round *Round) followUp {
	return followUp{judge: j, round: round, signatures: newSignatureReader(round.Accounts)}
}

func (f followUp) isSigned() bool { return f.round == &f.Signed.Round }

// replay goes through all the rounds, and gives each request its ending.
type replay struct {
	*judge
	// rounds start with the signed one, and go back from it.
	rounds []followUp
	read   Reading
	// carriers are the rounds whose standing requests no later review has taken over.
	carriers []*Round
	// byIdentity has the accounts that may log in. It is built on first use, since only a Revoke needs it.
	byIdentity func() map[identity][]directory.Account
}

func (j *judge) newReplay() replay {
	r := replay{
		judge:      j,
		rounds:     []followUp{j.newFollowUp(&j.Signed.Round)},
		read:       Reading{},
		byIdentity: sync.OnceValue(func() map[identity][]directory.Account { return byIdentity(j.Accounts) }),
	}
	for _, round := range slices.Backward(j.Signed.Before) {
		r.rounds = append(r.rounds, j.newFollowUp(&round))
	}
	for _, f := range r.rounds {
		if r.read.Add(f.round) {
			r.carriers = append(r.carriers, f.round)
		}
	}
	return r
}

func (j *judge) signOff() *SignOff {
	r := j.newReplay()
	signed := r.rounds[0]
	rows := r.rowsOfAllSignedAccounts()
	requests := r.end(r.gather(rows))
	register := registerOf(rows, requests)
	signOff := &SignOff{
		Register:   register,
		Carried:    carriedAmong(requests),
		Signers:    signed.signers(register),
		Progress:   j.progressOf(j.Signed.Reviewers, register),
		Newcomers:  j.newcomers(),
		Grown:      signed.grown(register),
		ReadSHA256: r.readByNow(),
	}
	r.caveatsOnSignOff(signOff, requests)
	return signOff
}

func carriedAmong(requests []*Request) []Request {
	carried := []Request{}
	for _, request := range requests {
		if request.origin != fromThisRound && request.ending.stands() {
			carried = append(carried, *request)
		}
	}
	return carried
}

func (r replay) readByNow() []string {
	read := maps.Clone(r.read)
	for _, f := range r.rounds {
		read.note(f.round.SHA256)
		for _, file := range f.round.Files {
			if file.Use.IsRead() {
				read.note(file.SHA256)
			}
		}
	}
	return slices.Sorted(maps.Keys(read))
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

func (j *judge) newcomers() []Change {
	var newcomers []Change
	for _, now := range j.Accounts {
		if kind, isNew := j.Signed.newness(now); isNew {
			newcomers = append(newcomers, Change{Account: now, Kind: kind})
		}
	}
	return newcomers
}
