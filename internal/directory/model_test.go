package directory

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

// The model draws a company, a server and a plan from a seed, and compares each read with what is true of the company.
// world_test.go draws and runs them. This file judges streamline_person, and claims_test.go the other data sources.
// withheld_test.go compares a run with the same run less one answer.

var seeds = flag.Int("seeds", 300, "how many worlds each property of the model tries")

// verdict is the part of a read's outcome on which a resource or a gate depends. The zero value is found = false.
type verdict struct {
	ID           string
	LoginAllowed slclient.Flag
	IsError      bool
}

// truth gives the right verdict for a company at one moment.
func (w *world) truth(company []sltest.Person, lookup Lookup) verdict {
	holders := slices.DeleteFunc(slices.Clone(company), func(p sltest.Person) bool {
		hasKey := p.UID == lookup.UID || p.Email == lookup.Email || p.Login == lookup.Username
		// No operation gives the address of a blocked account that GetPersons leaves out. keys.md says so.
		isBeyondReach := p.Blocked && w.server.LeavesBlockedOut && lookup.Email != ""
		return !hasKey || p.Deleted || p.Blocked && lookup.IgnoreBlocked || isBeyondReach
	})
	switch {
	case len(holders) == 0 && lookup.IgnoreMissing:
		return verdict{}
	case len(holders) != 1:
		return verdict{IsError: true}
	case lookup.Extras.LoginAllowed:
		return verdict{ID: holders[0].UID, LoginAllowed: slclient.FlagOf(!holders[0].Blocked)}
	}
	return verdict{ID: holders[0].UID}
}

// allows also takes the one holder of an address who may log in, where the server hid that a blocked account has it too.
func (w *world) allows(company []sltest.Person, o outcome) bool {
	passingOver := o.lookup
	passingOver.IgnoreBlocked = true
	return o.verdict == w.truth(company, o.lookup) || o.verdict.ID != "" && o.verdict == w.truth(company, passingOver)
}

// wantTrueClaims fails if a bulk read claims what was at no time true of the company.
func (w *world) wantTrueClaims(t *testing.T, o outcome) {
	t.Helper()
	if o.err != nil {
		if !w.readsMayFail {
			t.Fatalf("%s failed: %v\nin %s", o.bulk.name, o.err, w)
		}
		return
	}
	if o.bulk.mustFail {
		t.Fatalf("%s did not fail\nin %s", o.bulk.name, w)
	}
	// On a server of 2019, an account that is newer than GetGroups makes its lists look partial.
	mayLookPartial := w.server.Version == sltest.V2019 && len(w.history) > 1
	if len(o.nulls) > 0 && w.listsShowMembers() && !mayLookPartial {
		t.Fatalf("%s gives null for %s\nin %s", o.bulk.name, o.nulls, w)
	}
	isOneSided := w.mayLoseASide || slices.ContainsFunc(o.warnings, func(e *failure.Error) bool { return e.Kind == failure.OneSided })
	for _, c := range o.claims {
		if isOneSided && c.leavesOutOfAGroup {
			continue
		}
		if !slices.ContainsFunc(w.history, c.isTrueOf) {
			t.Fatalf("%s says %s\nin %s", o.bulk.name, c.text, w)
		}
	}
}

// forEveryWorld reports the seeds with a false claim, or a lookup that check finds wrong.
func forEveryWorld(t *testing.T, prepare func(*world), check func(*world, outcome) bool) {
	t.Helper()
	for seed := range uint64(*seeds) { //nolint:gosec // A count is not negative.
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				w := drawWorld(rand.New(rand.NewPCG(seed, 0))) //nolint:gosec // The worlds must repeat.
				prepare(w)
				for _, o := range w.run(t) {
					if o.bulk != nil {
						w.wantTrueClaims(t, o)
					} else if !check(w, o) {
						t.Fatalf("%+v gave %+v (%v), and the truth is %+v\nin %s", o.lookup, o.verdict, o.err, w.truth(o.after, o.lookup), w)
					}
				}
			})
		})
	}
}

func TestWithAnyFaultsAndChangesNoAnswerIsWrong(t *testing.T) {
	t.Parallel()
	forEveryWorld(t, func(w *world) {
		w.readsMayFail = true
		w.addFaults(w.dice.IntN(12))
		w.addChanges()
	}, func(w *world, o outcome) bool {
		// One provider block shares its answers, so what was true earlier in the run is a right answer too.
		return o.verdict.IsError || slices.ContainsFunc(w.history, func(company []sltest.Person) bool { return w.allows(company, o) })
	})
}

func TestWithOneEndedSessionAndOneRefusedCallNoReadFails(t *testing.T) {
	t.Parallel()
	forEveryWorld(t, func(w *world) {
		w.keepReadsThatCanSucceed()
		w.endSessionOnce()
		w.turnOneCallAway()
	}, func(w *world, o outcome) bool {
		return o.verdict == w.truth(o.after, o.lookup) && w.logins <= 2
	})
}

func TestAccountThatIsCreatedDuringARunIsFoundByUID(t *testing.T) {
	t.Parallel()
	forEveryWorld(t, func(w *world) {
		w.front = nil
		w.readsMayFail = true // A list may meet the new account in GetAllowedPersons alone, which says too little to filter by.
		w.keepReadsThatCanSucceed()
		w.addChanges()
	}, func(w *world, o outcome) bool {
		return !o.isOfNewAccount || o.lookup.UID == "" || o.verdict == w.truth(o.after, o.lookup)
	})
}

func pick[T any](dice *rand.Rand, choices ...T) T { return choices[dice.IntN(len(choices))] }

func pickName[T any](dice *rand.Rand, byName map[string]T) string {
	return pick(dice, slices.Sorted(maps.Keys(byName))...)
}

func (w *world) String() string {
	return fmt.Sprintf("%d people, %d reads at once, %s", len(w.server.Directory.People), w.parallelism, strings.Join(w.notes, ", "))
}
