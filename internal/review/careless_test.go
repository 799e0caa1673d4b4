package review

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/slclient"
)

// company plays rounds in real folders. To stay quick it is its own server, and of the reports it writes only review.json.
type company struct {
	t        *rapid.T
	root     string
	now      time.Time
	accounts map[string]sampleAccess
	waivers  []rules.Waiver
	plans    []sentPlan
	rounds   []sampleRound
	answers  []sampleAnswer
}

type sampleAccess struct{ isBlocked, isDirector bool }

// sentPlan is a report, with the accounts that its workbooks have.
type sentPlan struct {
	record.Origin
	json string
	ids  []string
}

type sampleRound struct {
	dir    string
	signed sentPlan
}

type sampleAnswer struct {
	id, decision string
	plan         time.Time
	round        int
	isByAnother  bool
}

func newCompany(t *rapid.T, root string) *company {
	expect.NoError(t, os.RemoveAll(root))
	c := &company{t: t, root: root, now: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC), accounts: map[string]sampleAccess{}}
	for range 3 {
		c.hire()
	}
	return c
}

func (c *company) hire() {
	c.accounts[sltest.PersonUID(len(c.accounts)+1)] = sampleAccess{isDirector: true}
}

func mailboxOf(id string) string { return "user" + id[len(id)-3:] + "@example.com" }

func (c *company) Snapshot(context.Context, bool, bool) (directory.Snapshot, error) {
	people := []directory.Person{{LoginAllowed: slclient.No, Person: slclient.Person{ID: "a", License: "Administrator"}}}
	for _, id := range slices.Sorted(maps.Keys(c.accounts)) {
		p := slclient.Person{ID: id, Email: mailboxOf(id), License: "Executor", NeverExpires: slclient.Yes, GroupIDs: []string{}}
		if c.accounts[id].isDirector {
			p.License = "Director"
		}
		people = append(people, directory.Person{Person: p, LoginAllowed: slclient.FlagOf(!c.accounts[id].isBlocked)})
	}
	return directory.NewSnapshot(people, [][]directory.Person{people}, nil), nil
}

func (c *company) plan(hasBlock bool) *report.Review {
	c.now = c.now.Add(time.Hour)
	settings := newRun("")
	settings.Started = c.now
	settings.Policy = rules.Policy{ExpiryWarningDays: new(1), Waivers: c.waivers}
	if hasBlock && c.rounds != nil {
		settings.Policy.SignOff = &signoff.Options{Dir: c.rounds[len(c.rounds)-1].dir, Due: "2099-01-01"}
	}
	outcome, err := Run(context.Background(), c, settings)
	expect.NoError(c.t, err)
	r := outcome.Review
	var written strings.Builder
	expect.NoError(c.t, record.Finished{Origin: r.Origin, Input: r.Input, Result: r.Result}.Write(&written, record.Stamp{}))
	ids := slices.DeleteFunc(slices.Sorted(maps.Keys(c.accounts)), func(id string) bool { return c.accounts[id].isBlocked })
	c.plans = append(c.plans, sentPlan{r.Origin, written.String(), ids})
	return r
}

func (c *company) startRound(from sentPlan) {
	dir := filepath.Join(c.root, fmt.Sprint("q", len(c.rounds)+1))
	expect.NoError(c.t, errors.Join(
		os.MkdirAll(filepath.Join(dir, "reviewers"), 0o700),
		os.WriteFile(filepath.Join(dir, "review.json"), []byte(from.json), 0o600),
	))
	c.rounds = append(c.rounds, sampleRound{dir, from})
}

// answer saves a workbook of one plan into a round's folder. It takes the decisions by id.
func (c *company) answer(from sentPlan, round int, decisions map[string]string, signer string) {
	rows := [][]string{{"E-mail", "Decision", "Reviewer", "Comment", "Account id", "Review id"}}
	for _, id := range slices.Sorted(maps.Keys(decisions)) {
		rows = append(rows, []string{mailboxOf(id), decisions[id], signer, fmt.Sprint(len(c.answers)), id, from.RunID()})
		c.answers = append(c.answers, sampleAnswer{id, decisions[id], from.Started, round, signer != "" && signer != mailboxOf(id)})
	}
	subfolder := rapid.SampledFrom([]string{"", "reviewers"}).Draw(c.t, "subfolder")
	expect.NoError(c.t, reviewer.SaveRows(filepath.Join(c.rounds[round].dir, subfolder, fmt.Sprint(len(c.answers), ".xlsx")), rows))
}

// recentPlan draws the latest plan most often.
func (c *company) recentPlan(label string) sentPlan {
	return c.plans[len(c.plans)-1-rapid.IntRange(0, min(len(c.plans)-1, 5)).Draw(c.t, label)]
}

func (c *company) answerCarelessly() {
	from := c.recentPlan("plans ago")
	round := max(len(c.rounds)-1-rapid.SampledFrom([]int{0, 0, 1}).Draw(c.t, "rounds ago"), 0)
	decisions := map[string]string{}
	for _, id := range from.ids {
		decisions[id] = rapid.SampledFrom([]string{"Keep", "Keep", "Keep", "Keep", "Revoke", "Revoke", "Change", "", ""}).Draw(c.t, "decision")
	}
	if len(from.ids) > 0 && rapid.IntRange(0, 9).Draw(c.t, "spoils") == 9 {
		decisions[from.ids[0]] = "да"
	}
	signer := rapid.SampledFrom([]string{"Sample Reviewer", "Sample Reviewer", "", mailboxOf(sltest.PersonUID(1))}).Draw(c.t, "signer")
	c.answer(from, round, decisions, signer)
}

// signEveryone keeps all the accounts of the signed review. It takes away the findings behind which a lost Revoke could hide.
func (c *company) signEveryone() {
	round := len(c.rounds) - 1
	decisions := map[string]string{}
	for _, id := range c.rounds[round].signed.ids {
		decisions[id] = "Keep"
	}
	c.answer(c.rounds[round].signed, round, decisions, "Sample Deputy")
}

func (c *company) actCarelessly() {
	id := rapid.SampledFrom(slices.Sorted(maps.Keys(c.accounts))).Draw(c.t, "account")
	switch rapid.SampledFrom([]string{"answer", "answer", "answer", "plan", "plan with no block", "block", "hire", "waive"}).Draw(c.t, "act") {
	case "answer":
		c.answerCarelessly()
	case "plan":
		c.plan(true)
	case "plan with no block":
		c.plan(false)
	case "block":
		c.accounts[id] = sampleAccess{isBlocked: !c.accounts[id].isBlocked}
	case "hire":
		c.hire()
	case "waive":
		c.waivers = []rules.Waiver{{Rule: "decision_not_carried_out", Person: id, Reason: "Sample", Until: "2099-01-01"}}
	}
}

// wantNoRevokeLost asks for a finding on the very account, or else for a word on a file or a folder that was not counted.
func (c *company) wantNoRevokeLost() {
	r := c.plan(true)
	said := r.Text() + r.CaveatDigest()
	namesWhatWasNotCounted := strings.Contains(said, "which is no decision") || strings.Contains(said, "has a newer review")
	for _, revoke := range c.answers {
		overrules := func(keep sampleAnswer) bool {
			return keep.id == revoke.id && keep.decision != "Revoke" && keep.decision != "" && keep.isByAnother && keep.plan.After(revoke.plan)
		}
		isInForce := revoke.decision == "Revoke" && revoke.round >= len(c.rounds)-2 && !slices.ContainsFunc(c.answers, overrules)
		isFound := slices.ContainsFunc(r.Findings, func(f rules.Finding) bool {
			return f.PersonID == revoke.id && f.Rule == "decision_not_carried_out"
		})
		if isInForce && !c.accounts[revoke.id].isBlocked && !isFound && !namesWhatWasNotCounted {
			c.t.Fatalf("%+v is lost:\n%s", revoke, said)
		}
	}
}

func TestNoRevokeIsLostInACarelessCompany(outer *testing.T) {
	root := outer.TempDir()
	rapid.Check(outer, func(t *rapid.T) {
		c := newCompany(t, root)
		c.plan(false)
		for range 3 {
			c.startRound(c.recentPlan("age of the report"))
			for range rapid.IntRange(1, 6).Draw(t, "acts") {
				c.actCarelessly()
			}
			c.wantNoRevokeLost()
			c.signEveryone()
			c.wantNoRevokeLost()
		}
	})
}

// obey has each account of the signed review decided on, in its workbook or in a reminder, and carries the decision out.
func (c *company) obey() {
	round := len(c.rounds) - 1
	signed := c.rounds[round].signed
	c.hire()
	c.plan(true)
	reminder := c.plans[len(c.plans)-1]
	for _, id := range reminder.ids {
		isInReview := slices.Contains(signed.ids, id)
		choices := []string{"Keep", "Revoke"}
		if isInReview && c.accounts[id].isDirector {
			choices = append(choices, "Change")
		}
		decision := rapid.SampledFrom(choices).Draw(c.t, "decision")
		from := reminder
		if isInReview && rapid.Bool().Draw(c.t, "on time") {
			from = signed
		}
		c.answer(from, round, map[string]string{id: decision}, "Sample Reviewer")
		c.accounts[id] = sampleAccess{isBlocked: decision == "Revoke", isDirector: c.accounts[id].isDirector && decision != "Change"}
	}
}

func TestCompanyThatDoesAllItIsAskedGetsNoFindingAndNoCaveat(outer *testing.T) {
	root := outer.TempDir()
	rapid.Check(outer, func(t *rapid.T) {
		c := newCompany(t, root)
		for range 4 {
			c.plan(rapid.Bool().Draw(t, "with the block"))
			c.startRound(c.plans[len(c.plans)-1])
			c.obey()
			r := c.plan(true)
			expect.Equal(t, fmt.Sprint(r.Findings, r.Caveats), "[] []")
		}
	})
}
