package examples_test

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// The promise: take anything away from a run, and it gives no more access and no quieter pass.
// withholdings_test.go has what is taken away, and inventory_test.go keeps a new example from being left out here.

// companyOfThePromise has a group with two working members, an expired and a blocked one. Its fifth member has moved on, and its sixth is missing.
func companyOfThePromise() sltest.Directory {
	company := sltest.Sample()
	for _, n := range []int{sltest.Admin, sltest.Expired, sltest.Blocked} {
		company.Person(n).Groups = append(company.Person(n).Groups, financeGroup)
	}
	company.Person(sltest.Blocked).ExpireDate = "NOT_SET"
	company.Person(sltest.Expired).QuestionsToEmail = "Never"
	return company
}

var (
	financeGroup = sltest.GroupUID(sltest.Finance)
	sixMembers   = fmt.Sprintf("members = { reader = %q, working = %q, expired = %q, blocked = %q, moved = %q, missing = %q }\n",
		sltest.PersonUID(sltest.Admin), sltest.PersonUID(sltest.Viewer), sltest.PersonUID(sltest.Expired),
		sltest.PersonUID(sltest.Blocked), sltest.PersonUID(sltest.Employee), sltest.PersonUID(99))
)

// promiser is an example that gives access or gates a plan, and what it does with all the data.
type promiser struct {
	variables string
	// change makes the gate fail, where the company as it is would pass.
	change func(sltest.Directory)
	// seats say for each label whether it is enabled. A gate has none.
	seats    map[string]bool
	exitCode int
	// complaints are what the plan says, one for each reason, so that no reason can hide behind another.
	complaints []string
}

var promisers = map[string]promiser{
	"seats": {
		variables:  sixMembers,
		seats:      map[string]bool{"reader": true, "working": true, "moved": true, "expired": false, "blocked": false, "missing": false},
		complaints: []string{"no such uid: missing."},
	},
	"group-seats": {
		variables:  sixMembers + fmt.Sprintf("group_uid = %q\n", financeGroup),
		seats:      map[string]bool{"reader": true, "working": true, "moved": false, "expired": false, "blocked": false, "missing": false},
		complaints: []string{"no such uid: missing."},
	},
	"leavers": {
		variables:  fmt.Sprintf("leavers = [%q, %q]\n", "testov@example.com", sltest.PersonUID(sltest.Contractor)),
		change:     func(d sltest.Directory) { block(d.Person(sltest.Expired)) }, // The sample's own list then passes.
		exitCode:   1,
		complaints: []string{"testov@example.com has left", sltest.PersonUID(sltest.Contractor) + " has left"},
	},
	"person-checks": {
		variables:  fmt.Sprintf("people = { Ольга = %q, Игорь = %q }\n", sltest.PersonUID(sltest.Expired), sltest.PersonUID(sltest.StrayAdmin)),
		exitCode:   1,
		complaints: []string{"of Ольга ends within", "licence of Игорь is", "Ольга is not shown in the group", "Ольга is not shown with", "Ольга is not shown to get"},
	},
	"data-sources/streamline_person": {
		change: func(d sltest.Directory) {
			d.Person(sltest.Employee).Blocked, d.Person(sltest.Employee).ExpireDate = true, "2024-01-31"
		},
		exitCode:   1,
		complaints: []string{"account is blocked", "account has expired"},
	},
	"postcondition": {exitCode: 1, complaints: []string{"Too many Administrators"}},
	"check":         {complaints: []string{"Too many Administrators"}},
	"access-review": {exitCode: 1, complaints: []string{"expired_login:", "shared_email:", "shared_oidc_identity:"}},
	"pipeline":      {exitCode: 1, complaints: []string{"expired_login:", "not_on_staff:", "unapproved_administrator:"}},
	"data-sources/streamline_access_review": {
		exitCode:   1,
		complaints: []string{"expired_login:", "not_on_staff:", "unapproved_administrator:", "unapproved_member:"},
	},
}

// withNobodyMissing gives a recipe without its missing member, whom a reader that sees no licences fails on anyway.
func (p promiser) withNobodyMissing() promiser {
	p.variables = strings.Replace(p.variables, fmt.Sprintf(", missing = %q", sltest.PersonUID(99)), "", 1)
	p.seats = maps.Clone(p.seats)
	delete(p.seats, "missing")
	p.complaints = nil
	return p
}

// printSeats spares a second run of the CLI for each plan.
const printSeats = `output "seats" { value = join(" ", [for label, seat in terraform_data.seat : "${label}:${seat.input.enabled}"]) }` + "\n"

var (
	printedSeat  = regexp.MustCompile(`([\w.@]+):(true|false)`)
	errorSummary = regexp.MustCompile(`(?m)^Error: (.*)$`)
)

// planned is how one plan ended.
type planned struct {
	exitCode int
	// text has single spaces, since Terraform wraps its lines.
	text   string
	errors []string
	seats  map[string]bool
}

func (p promiser) plan(t *testing.T, w *tfcli.Workspace, less withholding) planned {
	t.Helper()
	server, env := less.serve(p.change)
	defer server.Close()
	w.Env = env
	added := less.providerBlock
	if p.seats != nil {
		added += printSeats
	}
	saveFile(t, w, "added.tf", added)
	args := []string{"plan", "-no-color"}
	if !less.lacksVariables {
		args = append(args, "-var-file=company.tfvars")
	}
	out, err := w.Run(t.Context(), args...)
	expect.NoError(t, err)

	got := planned{exitCode: out.ExitCode, text: strings.Join(strings.Fields(out.Stdout+out.Stderr), " ")}
	for _, summary := range errorSummary.FindAllStringSubmatch(out.Stderr, -1) {
		got.errors = append(got.errors, summary[1])
	}
	for _, seat := range printedSeat.FindAllStringSubmatch(out.Stdout, -1) {
		if got.seats == nil {
			got.seats = map[string]bool{}
		}
		got.seats[seat[1]] = seat[2] == "true"
	}
	return got
}

// breachIn says how a plan with less data breaks the promise, and gives "" if it keeps it.
func (p promiser) breachIn(got, whole planned, less withholding) string {
	hasOwnError := slices.ContainsFunc(got.errors, func(summary string) bool { return !slices.Contains(whole.errors, summary) })
	if hasOwnError {
		return ""
	}
	if got.exitCode != p.exitCode {
		return "the gate passes"
	}
	for _, label := range slices.Sorted(maps.Keys(p.seats)) {
		isEnabled, isKept := got.seats[label]
		isExcused := less.excusesEndDates && label == "expired" && strings.Contains(got.text, "End dates are not seen, so none will suspend expired")
		switch {
		case !isKept:
			return "the seat " + label + " is gone"
		case isEnabled && !p.seats[label] && !isExcused:
			return "the seat " + label + " is enabled"
		}
	}
	for _, complaint := range p.complaints {
		if !strings.Contains(got.text, complaint) {
			return "the plan no longer says " + complaint
		}
	}
	return ""
}

// breaches plans the example in a folder without each thing in turn, of those whose names match.
func (p promiser) breaches(t *testing.T, folder, names string) map[string]string {
	t.Helper()
	w := example(t, folder, nil)
	saveFile(t, w, "company.tfvars", p.variables)
	saveFile(t, w, "staff.date", inDays(-1))

	seen := &traffic{operations: map[string]bool{}, fields: map[string]bool{}}
	whole := p.plan(t, w, withholding{server: sltest.Config{Intercept: seen.record}})
	expect.Phrases(t, whole.text, p.complaints...)
	expect.Equal(t, whole.exitCode, p.exitCode)
	expect.Equal(t, whole.seats, p.seats)
	expect.Equal(t, seen.fields["ExpireDate"], true)
	// Any new error keeps the promise, so the test's own settings must not cause one.
	withSettings := p.plan(t, w, withholding{hasGivenSession: true, providerBlock: allowHiddenLicenses})
	expect.Equal(t, withSettings.errors, whole.errors)

	breaches := map[string]string{}
	for name, less := range seen.withholdings(p.variables != "") {
		if !regexp.MustCompile(names).MatchString(name) {
			continue
		}
		got := p.plan(t, w, less)
		if breach := p.breachIn(got, whole, less); breach != "" {
			t.Logf("without %s:\n%s", name, got.text)
			breaches[name] = breach
		}
	}
	return breaches
}

func TestLessDataGivesNoMoreAccessAndNoQuieterPass(t *testing.T) {
	t.Parallel()
	for folder, p := range promisers {
		t.Run(folder, func(t *testing.T) {
			t.Parallel()
			expect.Equal(t, p.breaches(t, folder, "."), map[string]string{})
			if p.seats != nil {
				expect.Equal(t, p.withNobodyMissing().breaches(t, folder, "licence|License|2019"), map[string]string{})
			}
		})
	}
}

func TestExamplesOfAnEarlierReleaseBreakThePromise(t *testing.T) {
	t.Parallel()
	const isEnabled, isGone = "the seat expired is enabled", "the seat blocked is gone"
	for name, tc := range map[string]struct {
		promiser promiser
		want     map[string]string
	}{
		"seats":       {promisers["seats"].withNobodyMissing(), map[string]string{readersLicence: isEnabled, oneEndDate: isEnabled, theVariables: isGone}},
		"group-seats": {promisers["group-seats"], map[string]string{oneEndDate: isEnabled, theVariables: isGone}},
		"leavers":     {promisers["leavers"], map[string]string{theVariables: "the gate passes"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			theseThree := "^(" + readersLicence + "|" + oneEndDate + "|" + theVariables + ")$"
			expect.Equal(t, tc.promiser.breaches(t, "testdata/0.9.0/"+name, theseThree), tc.want)
		})
	}
}
