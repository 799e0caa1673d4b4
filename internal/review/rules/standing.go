package rules

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-streamline/internal/directory"
)

// A decision stands until a later one replaces it, or until its account is removed.

// standing gives the decisions of earlier rounds with their outcomes, by id.
func (f followUp) standing() map[string][]Request {
	standing := map[string][]Request{}
	for _, request := range f.Signed.Standing {
		id := request.Account.ID
		isRepeat := slices.ContainsFunc(standing[id], func(older Request) bool { return older.Decision == request.Decision })
		wasDroppedBefore := isSurelyGone(f.Signed.Snapshot, id) && !has(f.Snapshot, id)
		if !isRepeat && !wasDroppedBefore {
			standing[id] = append(standing[id], f.withOutcome(request))
		}
	}
	return standing
}

func has(snapshot directory.Snapshot, id string) bool {
	_, found := snapshot.Account(id)
	return found
}

func isSurelyGone(snapshot directory.Snapshot, id string) bool {
	return !has(snapshot, id) && !snapshot.MayLack(id)
}

// replaces is false for a blocked account, down whose row a Keep may just have been dragged.
// To ask for less than the earlier decision did, it takes another person's signature.
func (r Row) replaces(earlier Request) bool {
	return r.Account.MayLogIn() && (r.Decision >= earlier.Decision || r.Signature.Counts())
}

// repeated gives the earlier decision that was never carried out, and that this row only asks for again.
func (r Row) repeated() (Request, bool) {
	for _, earlier := range r.Replaced {
		if earlier.Decision == r.Decision && earlier.Outcome != Done {
			return earlier, true
		}
	}
	return Request{}, false
}

func (f followUp) carried(standing map[string][]Request, register []Row) []Request {
	carried := []Request{}
	for _, id := range slices.Sorted(maps.Keys(standing)) {
		i, hasRow := slices.BinarySearchFunc(register, id, func(row Row, id string) int { return cmp.Compare(row.Account.ID, id) })
		for _, request := range standing[id] {
			isReplaced := hasRow && register[i].replaces(request)
			isDropped := isSurelyGone(f.Snapshot, id) && request.Outcome == Done
			if !isReplaced && !isDropped {
				carried = append(carried, request)
			}
		}
	}
	return carried
}
