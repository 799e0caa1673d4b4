package rules

import (
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
)

// Waiver accepts one person's findings under one rule, through the day Until (YYYY-MM-DD).
type Waiver struct {
	Rule   string `json:"rule"`
	Person string `json:"person"`
	Reason string `json:"reason"`
	Until  string `json:"until"`
	// Group narrows a waiver of unapproved_member to the group of this name.
	Group string `json:"group,omitzero"`
}

// WaiverState is what became of a waiver.
type WaiverState struct {
	Waiver
	// Used is true when it matched a finding, in force or not.
	Used   bool
	RanOut bool
}

type waiverKey struct{ rule, personID string }

func (j *judge) resolveWaivers() error {
	j.waivers = map[waiverKey][]*WaiverState{}
	j.result.Waivers = make([]WaiverState, len(j.Policy.Waivers))
	var named []string
	for i, w := range j.Policy.Waivers {
		j.result.Waivers[i] = WaiverState{Waiver: w, RanOut: w.Until < j.today()}
		id, err := j.idOf(w)
		if err != nil {
			return err
		}
		target := waiverKey{w.Rule, id}
		j.waivers[target] = append(j.waivers[target], &j.result.Waivers[i])
		named = append(named, w.Person)
	}
	j.warnOfStrayEntries("waivers", named, "")
	return nil
}

// idOf gives "" when nobody has the waiver's e-mail.
func (j *judge) idOf(w Waiver) (string, error) {
	if !isEmail(w.Person) {
		return key.ID(w.Person), nil
	}
	holders := j.byEmail()[key.Email(w.Person)]
	switch len(holders) {
	case 0:
		return "", nil
	case 1:
		return holders[0].ID, nil
	}
	return "", failure.New(failure.Policy, "The waiver of %s for %q could be for %d accounts: %s",
		w.Rule, w.Person, len(holders), failure.NameAll(holders)).
		Advising("Give the id of the one account in person.")
}

func (c check) waiversOf(p person) []*WaiverState {
	var waivers []*WaiverState
	for _, w := range c.waivers[waiverKey{c.rule.Name, p.ID}] {
		if w.Group == "" || key.Fold(w.Group) == key.Fold(c.group) {
			waivers = append(waivers, w)
		}
	}
	return waivers
}

// applyWaivers goes by the waiver that lasts longest, since a renewed one may stand beside the old.
func applyWaivers(f Finding, waivers []*WaiverState) Finding {
	if len(waivers) == 0 {
		return f
	}
	longest := waivers[0]
	for _, w := range waivers {
		w.Used = true
		if w.Until > longest.Until {
			longest = w
		}
	}
	wording := phrase.New("%s; its waiver ran out on %s", "%s; срок исключения истёк %s")
	if !longest.RanOut {
		f.Status = Waived
		wording = phrase.New("%s; waived until %s", "%s; исключение действует по %s")
	}
	until := phrase.Text(longest.Until)
	f.Detail = phrase.Text("%s: %s").With(wording.With(f.Detail, until), phrase.Text(longest.Reason))
	f.ForReviewer = wording.With(f.ForReviewer, until)
	return f
}

func (j *judge) noteUnusedWaivers() {
	for _, w := range j.result.Waivers {
		if w.Used {
			continue
		}
		line := phrase.New("waivers: %s has no finding under %s", "waivers: по пользователю %s нет замечаний по правилу %s").
			With(phrase.Text(w.Person), phrase.Text(w.Rule))
		if w.Group != "" {
			line = phrase.New("%s for the group %s", "%s для группы «%s»").With(line, phrase.Text(w.Group))
		}
		j.result.Unused = append(j.result.Unused, line)
	}
}
