package directory

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"testing"
	"testing/synctest"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

// Withhold or fail any one answer, and every data source gives what it gave before, or null, a warning or an error.
//
// compatibility.md names the exceptions too. Each looks just like a healthy server:
//   - A side of a group is lost in one of the ways of losesASideQuietly. The other side then decides.
//   - A listing lacks a row, with no sign of it. The person can then look missing or blocked, so that is not among the withholdings.
//   - On a server that leaves blocked people out, GetPerson denies one of them twice and gives others. That takes two answers.

// losesASideQuietly reports whether the mishap means that this reader never gets that side, if the session works.
func losesASideQuietly(operation, mishap string) bool {
	refusals := []string{"errors", "errors with rows", "401", "403", "an empty answer", "an empty response"}
	switch operation {
	case "GetGroups":
		return slices.Contains(refusals, mishap) || mishap == "no members"
	case "GetPersons":
		return slices.Contains(refusals, mishap) || mishap == "no groups" || mishap == "too large"
	}
	return false
}

func withholdings(operation string, subject *sltest.Person) map[string]intercept {
	all := mishaps(operation, subject)
	delete(all, "the row is gone")
	all["no members"] = sltest.Rewrite(operation, "<Members>.*?</Members>", "")
	all["no groups"] = sltest.Rewrite(operation, "<Groups>.*?</Groups>", "")
	all["no licences"] = sltest.Rewrite(operation, "<LicenseType>.*?</ExpireDate>", "")
	all["too large"] = sltest.On(operation, sltest.XML("").With("Content-Length", fmt.Sprint(1<<30)))
	return all
}

// withholdOne ends the session, or spoils the answer to one operation, either once or for good.
func (w *world) withholdOne(dice *rand.Rand) {
	if dice.IntN(3) == 0 {
		call := 1 + dice.IntN(pick(dice, 4, len(w.steps)))
		w.note("the session ends after call %d", call)
		w.sessionEnds[call] = true
		return
	}
	operation := pick(dice, "GetPersons", "GetPersons", "GetGroups", "GetGroups", "GetAllowedPersons", "GetPersonsXml", "GetPerson")
	all := withholdings(operation, new(pick(dice, w.server.Directory.People...)))
	name := pick(dice, append(slices.Sorted(maps.Keys(all)), "a fault", "a fault")...)
	isLasting := dice.IntN(2) == 0
	w.note("%s gets %s, lasting: %t", operation, name, isLasting)
	w.mayLoseASide = losesASideQuietly(operation, name)
	w.lastingFault = func(call sltest.Call, answer sltest.Answer) http.Handler {
		if isLasting || call.Nth == 1 {
			return all[name](call, answer)
		}
		return answer
	}
}

// drawWorldOfEveryRead has each kind of read, in any order.
func drawWorldOfEveryRead(seed uint64) *world {
	w := drawWorld(rand.New(rand.NewPCG(seed, 0))) //nolint:gosec // The worlds must repeat.
	w.hasGivenSession = w.falls("with session_id", 2)
	w.steps = w.steps[:min(len(w.steps), pick(w.dice, 0, 3, 20))]
	for _, draw := range w.bulkReads() {
		w.steps = slices.Insert(w.steps, w.dice.IntN(len(w.steps)+1), step{bulk: new(draw())})
	}
	return w
}

func (w *world) runOnItsOwnClock(t *testing.T) (outcomes []outcome) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) { outcomes = w.run(t) })
	return outcomes
}

// differsQuietly gives what a read says now and did not say before, unless it failed or gained a warning on that.
func (w *world) differsQuietly(before, now outcome) string {
	isNewWarning := func(warning *failure.Error) bool {
		// Hidden licences excuse no answer on who exists or is a member.
		return warning.Kind != failure.HiddenLicenses && !slices.ContainsFunc(before.warnings, func(old *failure.Error) bool { return old.Cause == warning.Cause })
	}
	switch {
	case now.err != nil, slices.ContainsFunc(now.warnings, isNewWarning):
		return ""
	case now.bulk == nil && now.verdict != before.verdict && !w.allows(now.after, now):
		return fmt.Sprintf("%+v gave %+v, and before %+v", now.lookup, now.verdict, before.verdict)
	}
	for _, c := range now.claims {
		wasSaid := before.err == nil && slices.ContainsFunc(before.claims, func(old claim) bool { return old.text == c.text })
		if !wasSaid && !c.isTrueOf(now.after) && (!c.leavesOutOfAGroup || !w.mayLoseASide) {
			return now.bulk.name + " says " + c.text
		}
	}
	return ""
}

func TestWithoutAnyOneAnswerNoReadChangesInSilence(t *testing.T) {
	t.Parallel()
	const withholdingsInAWorld = 6
	for seed := range uint64(*seeds) { //nolint:gosec // A count is not negative.
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			before := drawWorldOfEveryRead(seed).runOnItsOwnClock(t)
			dice := rand.New(rand.NewPCG(seed, 1)) //nolint:gosec // The withholdings must repeat.
			for range withholdingsInAWorld {
				w := drawWorldOfEveryRead(seed)
				w.withholdOne(dice)
				for i, now := range w.runOnItsOwnClock(t) {
					if difference := w.differsQuietly(before[i], now); difference != "" {
						t.Fatalf("%s\nin %s", difference, w)
					}
				}
			}
		})
	}
}
