package rules

import (
	"maps"
	"slices"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
)

// A decision stands until a later one replaces it, or until its account is removed.

// standing gives the decisions of earlier rounds and plans with their outcomes, by id.
func (f followUp) standing(unread []Request) map[string][]Request {
	standing := map[string][]Request{}
	for _, request := range slices.Concat(f.round.Standing, unread, f.onEarlierPlans()) {
		id := request.Account.ID
		request.mayBeBack = request.Outcome != Done
		wasDroppedBefore := !request.mayBeBack && isSurelyGone(f.round.Snapshot, id) && !has(f.Snapshot, id)
		if wasDroppedBefore {
			continue
		}
		// An answer to this round was put into the folder of the last.
		if then, found := f.round.Account(id); found && !request.date.Before(f.round.Date()) {
			request.Account = then
			request.Round = f.round.Started
		}
		if !slices.ContainsFunc(standing[id], request.isCoveredBy) {
			others := slices.DeleteFunc(standing[id], func(other Request) bool { return other.isCoveredBy(request) })
			standing[id] = append(others, f.withOutcome(request))
		}
	}
	return standing
}

// isCoveredBy reports whether another request on the account asks for the same, and holds at least as long.
// Changes of different rounds stand side by side, since each is measured from the access that its reviewer saw.
func (r Request) isCoveredBy(other Request) bool {
	asksForTheSame := r.Decision == other.Decision && (r.Decision == signoff.Revoke || r.Round.Equal(other.Round))
	isLaterRevoke := r.Decision == signoff.Revoke && r.date.After(other.date)
	return asksForTheSame && !isLaterRevoke
}

// onEarlierPlans gives a request for each Change and Revoke in the workbooks of plans before the signed review.
func (f followUp) onEarlierPlans() []Request {
	var requests []Request
	for _, id := range slices.Sorted(maps.Keys(f.round.OnEarlierPlans)) {
		for _, e := range f.round.OnEarlierPlans[id] {
			request := f.requestOf(Row{Account: f.asReviewed(id), Decision: e.Decision, Entries: []signoff.Entry{e}})
			request.Round = e.Date.Truncate(time.Second)
			requests = append(requests, request)
		}
	}
	return requests
}

func has(snapshot directory.Snapshot, id string) bool {
	_, found := snapshot.Account(id)
	return found
}

func isSurelyGone(snapshot directory.Snapshot, id string) bool {
	return !has(snapshot, id) && !snapshot.MayLack(id)
}

// replaces reports whether this row overrules an earlier decision. To ask for less takes another person's signature on a later plan,
// and to ask for as much, a plan that is no older. A blocked account's row never does, since its Keep may only have been dragged down the column.
func (r Row) replaces(earlier Request) bool {
	asksAsMuch := r.Decision >= earlier.Decision && !r.Request.date.Before(earlier.date)
	isSignedLater := r.Decision < earlier.Decision && r.signedOn.After(earlier.date)
	return r.Account.MayLogIn() && (asksAsMuch || isSignedLater)
}

// repeated gives the earlier decision that was never carried out, where this row asks for as much or more.
func (r Row) repeated() (Request, bool) {
	for _, earlier := range r.Replaced {
		if earlier.Decision <= r.Decision && earlier.Outcome != Done {
			return earlier, true
		}
	}
	return Request{}, false
}

func (f followUp) carried(standing map[string][]Request, register []Row) []Request {
	carried := []Request{}
	for _, id := range slices.Sorted(maps.Keys(standing)) {
		row, hasRow := rowIn(register, id)
		for _, request := range standing[id] {
			isReplaced := hasRow && row.replaces(request)
			isDropped := isSurelyGone(f.Snapshot, id) && request.Outcome == Done
			if !isReplaced && !isDropped {
				carried = append(carried, request)
			}
		}
	}
	return carried
}
