package review

import (
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/phrase"
)

// WaiverState is what became of a waiver.
type WaiverState struct {
	Waiver
	// Findings counts those that it matched, in force or not.
	Findings int
	RanOut   bool
}

type waiverKey struct{ rule, personID string }

func (a *audit) resolveWaivers() error {
	if len(a.Policy.Waivers) == 0 {
		return nil
	}
	holders := map[string][]person{}
	for _, p := range a.people {
		holders[p.email] = append(holders[p.email], p)
	}
	a.waivers = map[waiverKey][]int{}
	var named []string
	for i, w := range a.Policy.Waivers {
		named = append(named, w.Person)
		a.result.Waivers = append(a.result.Waivers, WaiverState{Waiver: w, RanOut: w.Until < a.Now.Format(time.DateOnly)})
		k := waiverKey{w.Rule, key.ID(w.Person)}
		if isEmail(w.Person) {
			people := holders[key.Email(w.Person)]
			if len(people) > 1 {
				return failure.New(failure.Policy, "The waiver of %s for %q could be for %d accounts: %s", w.Rule, w.Person, len(people), failure.NameAll(people)).
					Advising("Give the id of the one account in person.")
			}
			if len(people) == 0 {
				continue
			}
			k.personID = people[0].ID
		}
		a.waivers[k] = append(a.waivers[k], i)
	}
	a.doubtEntries("waivers", named, "")
	return nil
}

func (a *audit) hasWaiver(p person) bool { return a.waivers[waiverKey{a.rule.Name, p.ID}] != nil }

// applyWaivers goes by the waiver that lasts longest, since a renewed one may stand beside the old.
func (a *audit) applyWaivers(f Finding) Finding {
	var longest WaiverState
	for _, i := range a.waivers[waiverKey{f.Rule, f.PersonID}] {
		state := &a.result.Waivers[i]
		if state.Findings++; state.Until > longest.Until {
			longest = *state
		}
	}
	until, reason := phrase.Text(longest.Until), phrase.Text(longest.Reason)
	switch {
	case longest.RanOut:
		f.Detail = phrase.New("%s; its waiver ran out on %s: %s", "%s; срок исключения истёк %s: %s").With(f.Detail, until, reason)
	case longest.Findings > 0:
		f.Status, f.Detail = Waived, phrase.New("%s; waived until %s: %s", "%s; согласовано исключение по %s: %s").With(f.Detail, until, reason)
	}
	return f
}

func (a *audit) noteUnusedWaivers() {
	for _, w := range a.result.Waivers {
		if w.Findings == 0 {
			a.result.Unused = append(a.result.Unused, phrase.New("waivers: %s has no finding under %s", "waivers: у %s нет замечаний по правилу %s").
				With(phrase.Text(w.Person), phrase.Text(w.Rule)))
		}
	}
}
