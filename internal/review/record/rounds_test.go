package record

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/slclient"
)

func TestMain(m *testing.M) {
	expect.SeedProperties()
	m.Run()
}

var licenses = []string{"Resource", "Executor", "Supervisor", "Director"}

// access is all that the model knows of an account.
type access struct {
	isBlocked, inGroup bool
	license            int
}

// wish is a decision that the model holds, with the access that the reviewer saw.
type wish struct {
	decision signoff.Decision
	saw      access
}

// isMet is the plain meaning of the two decisions.
func (w wish) isMet(now access) bool {
	if w.decision == signoff.Revoke {
		return now.isBlocked
	}
	lostSomething := now.license < w.saw.license || w.saw.inGroup && !now.inGroup || now.isBlocked && !w.saw.isBlocked
	return lostSomething && now.license <= w.saw.license
}

// company plays round after round. Each passes through review.json, as it does for users.
type company struct {
	accounts map[string]access
	hired    int
	day      time.Time
	// written is the latest review.json, and signed the one of the round in force.
	written string
	signed  *rules.Signed

	// The model: the accounts as the round saw them, its decisions, and the earlier ones.
	atRound  map[string]access
	current  map[string]wish
	approved map[string]bool
	standing map[string][]wish
}

func newCompany(t *rapid.T) *company {
	c := &company{accounts: map[string]access{}, day: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC), standing: map[string][]wish{}}
	for range 4 {
		c.hire(t)
	}
	c.plan(t, "")
	return c
}

func (c *company) hire(t *rapid.T) {
	c.hired++
	c.accounts[fmt.Sprintf("p%03d", c.hired)] = access{license: rapid.IntRange(0, 3).Draw(t, "licence"), inGroup: rapid.Bool().Draw(t, "in the group")}
}

func (c *company) plan(t *rapid.T, due string) rules.Result {
	c.day = c.day.AddDate(0, 0, 1)
	people := []directory.Person{{LoginAllowed: slclient.No, Person: slclient.Person{ID: "admin", License: "Administrator"}}}
	for _, id := range slices.Sorted(maps.Keys(c.accounts)) {
		a := c.accounts[id]
		p := slclient.Person{
			ID: id, FullName: id, Email: id + "@example.com", License: licenses[a.license], NeverExpires: slclient.Yes,
			OIDCLinks: []slclient.OIDCLink{}, GroupIDs: []string{"all"},
		}
		if a.inGroup {
			p.GroupIDs = append(p.GroupIDs, "group")
		}
		people = append(people, directory.Person{Person: p, LoginAllowed: slclient.FlagOf(!a.isBlocked)})
	}
	input := rules.Input{Snapshot: directory.NewSnapshot(people, [][]directory.Person{people}, nil), Signed: c.signed, Now: c.day}
	if c.signed != nil {
		input.Policy.SignOff = &signoff.Options{Due: due}
	}
	result, err := rules.Run(input)
	expect.NoError(t, err)
	var written strings.Builder
	expect.NoError(t, Finished{Origin{Started: c.day}, input, result}.Write(&written, Stamp{}))
	c.written = written.String()
	return result
}

// startRound follows a plan, as copying the report folder does.
func (c *company) startRound(t *rapid.T) {
	stored, err := Read(strings.NewReader(c.written))
	expect.NoError(t, err)
	c.signed = &rules.Signed{Round: stored.Round}
	c.signed.ByAccount = map[string][]signoff.Entry{}

	standing := map[string][]wish{}
	for id := range c.accounts {
		standing[id] = c.wishesOn(id)
	}
	c.standing, c.atRound = standing, maps.Clone(c.accounts)
	c.current, c.approved = map[string]wish{}, map[string]bool{}
}

func (c *company) decide(id string, decision signoff.Decision, byAnother bool) {
	reviewer := id + "@example.com"
	if byAnother {
		reviewer = "Sample Reviewer"
	}
	c.signed.ByAccount[id] = append(c.signed.ByAccount[id], signoff.Entry{Decision: decision, Reviewer: reviewer, Date: c.signed.Date(), FileSHA256: c.signed.ID})
	c.current[id] = wish{max(decision, c.current[id].decision), c.atRound[id]}
	c.approved[id] = c.approved[id] || byAnother
}

// wishesOn gives the decisions in force on an account, the oldest first.
func (c *company) wishesOn(id string) []wish {
	latest := c.current[id]
	wishes := slices.DeleteFunc(slices.Clone(c.standing[id]), func(earlier wish) bool {
		return latest.decision == signoff.Revoke || !c.atRound[id].isBlocked && (c.approved[id] || latest.decision >= earlier.decision)
	})
	if latest.decision > signoff.Keep {
		wishes = append(wishes, latest)
	}
	return wishes
}

// expected gives each rule and account that must have a finding.
func (c *company) expected() map[string]bool {
	expected := map[string]bool{}
	for id, now := range c.accounts {
		if slices.ContainsFunc(c.wishesOn(id), func(w wish) bool { return !w.isMet(now) }) {
			expected["decision_not_carried_out "+id] = true
		}
		if then, existed := c.atRound[id]; existed && !then.isBlocked && !now.isBlocked && !c.approved[id] {
			expected["not_signed_off "+id] = true
		}
	}
	return expected
}

func (c *company) act(t *rapid.T) {
	if len(c.accounts) == 0 {
		c.hire(t)
	}
	id := rapid.SampledFrom(slices.Sorted(maps.Keys(c.accounts))).Draw(t, "account")
	a := c.accounts[id]
	switch rapid.SampledFrom([]string{"decide", "decide", "decide", "block", "block", "licence", "group", "remove", "hire"}).Draw(t, "act") {
	case "decide":
		if _, existed := c.atRound[id]; existed {
			c.decide(id, rapid.SampledFrom(signoff.Choices).Draw(t, "decision"), rapid.Bool().Draw(t, "by another"))
		}
	case "block":
		a.isBlocked = !a.isBlocked
	case "licence":
		a.license = rapid.IntRange(0, 3).Draw(t, "licence")
	case "group":
		a.inGroup = !a.inGroup
	case "hire":
		c.hire(t)
	case "remove":
		delete(c.accounts, id)
		return
	}
	c.accounts[id] = a
}

func (c *company) wantRegisterToAddUp(t *rapid.T) {
	var stored struct {
		SignOff struct {
			ToReview        int `json:"to_review"`
			ToChange        int `json:"to_change"`
			ToRevoke        int `json:"to_revoke"`
			Kept, Undecided int
			Register        []struct{ Result string }
		} `json:"sign_off"`
	}
	expect.NoError(t, json.Unmarshal([]byte(c.written), &stored))
	s := stored.SignOff
	rows, modelled := map[string]int{}, map[string]int{}
	for _, row := range s.Register {
		rows[row.Result]++
	}
	for id, then := range c.atRound {
		switch decision := c.current[id].decision; {
		case decision > signoff.Keep:
			modelled[decisionNames[decision]]++
		case then.isBlocked:
		case c.approved[id]:
			modelled["keep"]++
		default:
			modelled["undecided"]++
		}
	}
	expect.Equal(t, rows, modelled)
	expect.Equal(t, []int{s.ToReview, s.Kept, s.ToChange, s.ToRevoke, s.Undecided},
		[]int{len(s.Register), rows["keep"], rows["change"], rows["revoke"], rows["undecided"]})
}

func TestManyRoundsAgreeWithAPlainModel(outer *testing.T) {
	rapid.Check(outer, func(t *rapid.T) {
		c := newCompany(t)
		for range 6 {
			c.startRound(t)
			for range rapid.IntRange(3, 10).Draw(t, "acts") {
				c.act(t)
			}
			c.wantStandingRevokesToFailBeforeDue(t)
			found := map[string]bool{}
			for _, f := range c.plan(t, "").Findings {
				found[f.Rule+" "+f.PersonID] = f.Status.Fails()
			}
			expect.Equal(t, found, c.expected())
			c.wantRegisterToAddUp(t)
		}
	})
}

func (c *company) wantStandingRevokesToFailBeforeDue(t *rapid.T) {
	findings := c.plan(t, "2099-01-01").Findings
	isRevoke := func(w wish) bool { return w.decision == signoff.Revoke }
	for id, now := range c.accounts {
		isStillRevoked := slices.ContainsFunc(c.standing[id], isRevoke) && slices.ContainsFunc(c.wishesOn(id), isRevoke)
		fails := slices.ContainsFunc(findings, func(f rules.Finding) bool { return f.PersonID == id && f.Status.Fails() })
		if isStillRevoked && !now.isBlocked && !fails {
			t.Fatalf("%s passes: %v", id, findings)
		}
	}
}

func TestCompanyThatDoesAllItIsAskedGetsNoFinding(outer *testing.T) {
	rapid.Check(outer, func(t *rapid.T) {
		c := newCompany(t)
		for range 6 {
			c.startRound(t)
			for _, id := range slices.Sorted(maps.Keys(c.accounts)) {
				if !c.accounts[id].isBlocked {
					c.obey(t, id, rapid.SampledFrom(signoff.Choices).Draw(t, "decision"))
				}
			}
			c.hire(t)
			result := c.plan(t, "")
			expect.Equal(t, fmt.Sprint(result.Findings, result.Caveats), "[] []")
		}
	})
}

func (c *company) obey(t *rapid.T, id string, decision signoff.Decision) {
	c.decide(id, decision, true)
	a := c.accounts[id]
	switch {
	case decision == signoff.Keep:
	case decision == signoff.Change && a.inGroup:
		a.inGroup = false
	case decision == signoff.Change && a.license > 0:
		a.license--
		a.inGroup = true
	case rapid.Bool().Draw(t, "removes"):
		delete(c.accounts, id)
		return
	default:
		a.isBlocked = true
	}
	c.accounts[id] = a
}
