package review

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/slclient"
)

// company does each act of a history both in the model and in the product. An act gives a new company and leaves the old one as it was.
type company struct {
	history
	t expect.T
	// hasComeback is true once a third account has taken the first one's e-mail. The model knows nothing of it.
	hasComeback bool
	// records has the review.json of each plan.
	records []string
	// review runs the product on the company's rounds.
	review func(c company, settings Settings) record.Finished
}

// newCompany has started its first round.
func newCompany(t expect.T, review func(company, Settings) record.Finished) company {
	return company{t: t, review: review}.plan(false).startRound(0)
}

func (c company) plan(hasBlock bool) company {
	plan := pastPlan{accounts: c.accounts}
	if hasBlock {
		l := c.look()
		plan.read, plan.ended, plan.plansRead = l.read, l.ended, l.plansRead
	}
	var written strings.Builder
	expect.NoError(c.t, c.review(c, c.settings(hasBlock)).Write(&written, record.Stamp{}))
	c.records = append(slices.Clip(c.records), written.String())
	c.plans = append(slices.Clip(c.plans), plan)
	return c
}

func (c company) latestPlan() int { return len(c.plans) - 1 }

func (c company) startRound(plan int) company {
	c.rounds = append(slices.Clip(c.rounds), plan)
	return c
}

// copyAfresh deletes the current round's folder, and copies the latest report in its place.
func (c company) copyAfresh() company {
	round := len(c.rounds) - 1
	c.answers = slices.Clone(c.answers)
	for i, a := range c.answers {
		c.answers[i].isDeleted = a.isDeleted || a.round == round
	}
	c.rounds = append(slices.Clone(c.rounds[:round]), c.latestPlan())
	return c
}

func (c company) answer(a pastAnswer) company {
	c.answers = append(slices.Clip(c.answers), a)
	return c
}

// pointTo makes another round sign_off.dir, by swapping it with the last.
func (c company) pointTo(round int) company {
	last := len(c.rounds) - 1
	c.rounds = slices.Clone(c.rounds)
	c.rounds[round], c.rounds[last] = c.rounds[last], c.rounds[round]
	c.answers = slices.Clone(c.answers)
	for i, a := range c.answers {
		switch a.round {
		case round:
			c.answers[i].round = last
		case last:
			c.answers[i].round = round
		}
	}
	return c
}

func originOf(plan int) record.Origin {
	return record.Origin{Started: time.Date(2030, 1, 1+plan, 0, 0, 0, 0, time.UTC)}
}

func idOf(account int) string { return sltest.PersonUID(account + 1) }

func nameOf(account int) string { return []string{"First Holder", "Second Holder"}[account] }

func licenseOf(a access) string {
	if a.isExecutor {
		return "Executor"
	}
	return "Director"
}

var modelGroups = []slclient.Group{{ID: "everyone", Name: "Все пользователи"}, {ID: "sales", Name: "Продажи"}}

func groupsOf(a access) (ids, names []string) {
	for _, g := range modelGroups {
		if g.ID == "everyone" || !a.isOutOfGroup {
			ids = append(ids, g.ID)
			names = append(names, g.Name)
		}
	}
	return ids, names
}

func (c company) settings(hasBlock bool) Settings {
	settings := newRun("")
	settings.Origin = originOf(len(c.plans))
	settings.Policy = rules.Policy{ExpiryWarningDays: new(1)}
	for account, a := range c.accounts {
		if a.isWaived {
			waiver := rules.Waiver{Rule: "decision_not_carried_out", Person: idOf(account), Reason: "Sample", Until: "2099-01-01"}
			settings.Policy.Waivers = append(settings.Policy.Waivers, waiver)
		}
	}
	if hasBlock {
		settings.Policy.SignOff = &signoff.Options{Dir: folderOf(len(c.rounds) - 1)}
	}
	return settings
}

func folderOf(round int) string { return fmt.Sprint("q", round+1) }

func fileOf(answer int) string { return fmt.Sprint("answer-", answer, ".xlsx") }

// Snapshot makes the company its own server.
func (c company) Snapshot(context.Context, bool, bool) (directory.Snapshot, error) {
	people := []directory.Person{{LoginAllowed: slclient.No, Person: slclient.Person{ID: "a", License: "Administrator"}}}
	for account, a := range c.accounts {
		p := slclient.Person{
			ID:           idOf(account),
			FullName:     nameOf(account),
			License:      licenseOf(a),
			NeverExpires: slclient.Yes,
			Email:        fmt.Sprint("holder", account, "@example.com"),
		}
		p.GroupIDs, _ = groupsOf(a)
		people = append(people, directory.Person{Person: p, LoginAllowed: slclient.FlagOf(!a.isBlocked)})
	}
	if c.hasComeback {
		newAccount := slclient.Person{ID: idOf(modelAccounts), Email: people[1].Email, License: "Executor", NeverExpires: slclient.Yes, GroupIDs: []string{"everyone"}}
		people = append(people, directory.Person{Person: newAccount, LoginAllowed: slclient.Yes})
	}
	return directory.NewSnapshot(people, [][]directory.Person{people}, modelGroups), nil
}

// caveatsOnAccounts has words of each caveat that the model knows.
var caveatsOnAccounts = map[string]string{
	"not filed":                 "while its file is in report_dir",
	"overruled":                 "overrules it",
	"measured from its row":     "is measured from its row",
	"waiver for something else": "Remove the waiver",
}

// alarms words what the product says as the model does. A caveat that the model does not know stays as it is.
func (c company) alarms() []string {
	result := c.review(c, c.settings(true)).Result
	var alarms []string
	for _, f := range result.Findings {
		alarm := "finding"
		if f.Status == rules.Waived {
			alarm = "waived"
		}
		switch {
		case f.Rule != "decision_not_carried_out":
		case f.PersonID == "":
			alarms = append(alarms, c.alarmIn(f.Detail.String()))
		default:
			alarms = append(alarms, alarmOn(alarm, slices.Index([]string{idOf(0), idOf(1)}, f.PersonID)))
		}
	}
	for _, caveat := range result.Caveats {
		// That a workbook is from an earlier plan is no ending, and excuses no request in it.
		if !strings.Contains(caveat.String(), "is from a plan before") {
			alarms = append(alarms, c.alarmIn(caveat.String()))
		}
	}
	slices.Sort(alarms)
	return slices.Compact(alarms)
}

func (c company) alarmIn(text string) string {
	for alarm, words := range caveatsOnAccounts {
		for account := range c.accounts {
			if strings.Contains(text, words) && strings.Contains(text, nameOf(account)) {
				return alarmOn(alarm, account)
			}
		}
	}
	for i := range c.answers {
		if strings.Contains(text, "which is no decision") && strings.Contains(text, fileOf(i)) {
			return alarmOn("spoiled file", i)
		}
	}
	if strings.Contains(text, "has a newer review") {
		return alarmOn("newer round", 0)
	}
	return text
}

// wantAgreement compares both ways: a request that is lost, and an alarm that the model does not give.
func (c company) wantAgreement() {
	c.t.Helper()
	if got, want := c.alarms(), c.look().alarms; !slices.Equal(got, want) {
		c.t.Fatalf("the product says %q, and the model %q, with\n%s", got, want, c.history)
	}
}
