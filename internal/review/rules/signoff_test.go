package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/slclient"
)

type decided = map[string][]signoff.Entry

func by(reviewer string, decisions ...signoff.Decision) (entries []signoff.Entry) {
	for _, d := range decisions {
		entries = append(entries, signoff.Entry{Decision: d, Reviewer: reviewer, Date: day(1), Place: inCell})
	}
	return entries
}

var inCell = signoff.Place{File: "sales.xlsx", Sheet: "Accounts", Cell: "C2"}

const boss = "Пётр Тестов"

func signedInput(then, now directory.Snapshot, decisions decided) Input {
	return Input{
		Snapshot: now,
		Policy:   Policy{SignOff: &signoff.Options{}},
		Signed:   &Signed{Round: Round{Earlier: Earlier{Snapshot: then, Run: signoff.Run{Started: day(1)}}, Folder: signoff.Folder{ByAccount: decisions}}},
		Now:      day(10),
	}
}

func findingLines(result Result) (lines list) {
	for _, f := range result.Findings {
		lines = append(lines, fmt.Sprintf("%s %s %s", f.Status, f.Rule, cmp.Or(f.PersonID, "-")))
	}
	return lines
}

func TestEachDecisionIsCheckedAgainstTheServer(t *testing.T) {
	const open, unknown, unsigned = "violation decision_not_carried_out a", "unjudged decision_not_carried_out a", "violation not_signed_off a"
	keep, change, revoke := signoff.Keep, signoff.Change, signoff.Revoke
	for name, tc := range map[string]struct {
		decisions []signoff.Entry
		then, now []option
		want      list
	}{
		"kept":                           {decisions: by(boss, keep)},
		"revoked":                        {decisions: by(boss, revoke), now: []option{blocked}},
		"not revoked":                    {decisions: by(boss, revoke), want: list{open}},
		"changed in place of revoked":    {decisions: by(boss, revoke), now: []option{license("Resource")}, want: list{open}},
		"revoked, then unblocked":        {decisions: by(boss, revoke), then: []option{blocked}, want: list{open}},
		"Revoke outweighs":               {decisions: by(boss, keep, revoke, change), now: []option{ends(20)}, want: list{open}},
		"Change outweighs":               {decisions: by(boss, change, keep), want: list{open}},
		"Revoke by nobody":               {decisions: append(by("", revoke), by(boss, keep)...), want: list{open}},
		"a new licence":                  {decisions: by(boss, change), now: []option{license("Resource")}},
		"a new end date":                 {decisions: by(boss, change), now: []option{ends(20)}},
		"a group left":                   {decisions: by(boss, change), then: []option{in("f")}},
		"one more link":                  {decisions: by(boss, change), now: []option{linked("sso", "1")}, want: list{unknown}},
		"a link replaced":                {decisions: by(boss, change), then: []option{linked("sso", "1")}, now: []option{linked("sso", "2")}},
		"an AD link replaced":            {decisions: by(boss, change), now: []option{ad("other")}},
		"made an Administrator":          {decisions: by(boss, change), now: []option{admin}, want: list{unknown}},
		"a group left and a rise":        {decisions: by(boss, change), then: []option{in("f")}, now: []option{license("Director")}, want: list{unknown}},
		"the end date removed":           {decisions: by(boss, change), then: []option{ends(20)}, want: list{unknown}},
		"a later end date":               {decisions: by(boss, change), then: []option{ends(20)}, now: []option{ends(21)}, want: list{unknown}},
		"an earlier end date":            {decisions: by(boss, change), then: []option{ends(20)}, now: []option{ends(19)}},
		"only a group joined":            {decisions: by(boss, change), now: []option{in("f")}, want: list{unknown}},
		"moved between groups":           {decisions: by(boss, change), then: []option{in("f")}, now: []option{in("g")}},
		"blocked all along":              {decisions: by(boss, change), then: []option{blocked}, now: []option{blocked}, want: list{open}},
		"only unblocked":                 {decisions: by(boss, change), then: []option{blocked}, want: list{unknown}},
		"a rise under Russian names":     {decisions: by(boss, change), now: []option{license("Директор")}, want: list{unknown}},
		"to a type that is not listed":   {decisions: by(boss, change), now: []option{license("Archived")}},
		"from one to Director":           {decisions: by(boss, change), then: []option{license("Archived")}, now: []option{license("Director")}},
		"from one to Administrator":      {decisions: by(boss, change), then: []option{license("Archived")}, now: []option{admin}, want: list{unknown}},
		"blocked in place of changed":    {decisions: by(boss, change), now: []option{blocked}},
		"only a new e-mail":              {decisions: by(boss, change), now: []option{email("new@example.com")}, want: list{open}},
		"the licence is hidden now":      {decisions: by(boss, change), now: []option{license("")}, want: list{unknown}},
		"the groups were hidden then":    {decisions: by(boss, change), then: []option{noGroups}, now: []option{in("f")}, want: list{unknown}},
		"one hidden, and another is new": {decisions: by(boss, change), now: []option{license(""), ends(20)}},
		"no decision":                    {want: list{unsigned}},
		"no decision, and blocked now":   {now: []option{blocked}},
		"no decision, and blocked then":  {then: []option{blocked}},
		"no reviewer":                    {decisions: by("", keep), want: list{unsigned}},
		"its own holder":                 {decisions: by("A@example.com", keep), want: list{unsigned}},
		"its holder under a new address": {decisions: by("new@example.com", keep), now: []option{email("new@example.com")}, want: list{unsigned}},
		"its holder and another":         {decisions: append(by("a@example.com", keep), by(boss, keep)...)},
		"Revoke by nobody, and no more":  {decisions: by("", revoke), want: list{open, unsigned}},
	} {
		t.Run(name, func(t *testing.T) {
			other := account("z", admin, blocked)
			in := signedInput(snapshot(people{account("a", tc.then...), other}), snapshot(people{account("a", tc.now...), other}), decided{"a": tc.decisions})
			expect.Equal(t, findingLines(run(t, in)), tc.want)
		})
	}
}

func TestAccountThatMayOnlyBeHiddenIsNotTakenForRemoved(t *testing.T) {
	whole := snapshot(people{account("a"), account("b")})
	short := snapshot(people{account("b")}, slclient.Group{ID: "f", MemberIDs: list{"a"}})
	decisions := decided{"a": by(boss, signoff.Revoke), "b": by(boss, signoff.Keep)}
	expect.Equal(t, findingLines(run(t, signedInput(whole, snapshot(people{account("b")}), decisions))), nil)
	expect.Equal(t, findingLines(run(t, signedInput(whole, short, decisions))), list{"unjudged decision_not_carried_out a"})
	expect.Equal(t, findingLines(run(t, signedInput(whole, short, decided{"b": decisions["b"]}))), list{"unjudged not_signed_off a"})
	expect.Equal(t, findingLines(run(t, signedInput(short, whole, decided{"b": decisions["b"]}))), list{"unjudged not_signed_off a"})
}

func TestCountsAddUpAndNewAccountsWait(t *testing.T) {
	then := snapshot(people{account("a"), account("b"), account("c"), account("d"), account("e"), account("f", blocked), account("g", blocked)})
	now := snapshot(people{account("a"), account("b", blocked), account("c", ends(20)), account("d"), account("f"), account("g", blocked), account("h")})
	signOff := run(t, signedInput(then, now, decided{
		"a": by(boss, signoff.Keep), "b": by(boss, signoff.Revoke), "c": by(boss, signoff.Change), "d": by("", signoff.Keep), "g": by(boss, signoff.Keep),
	})).SignOff
	expect.Equal(t, signOff.Counts(), map[signoff.Decision]int{signoff.Keep: 1, signoff.Change: 1, signoff.Revoke: 1, signoff.Undecided: 2})
	expect.Equal(t, len(signOff.Register), 5)
	expect.Equal(t, signOff.Requests()[1].Explanation.String(), "end date: never → 2030-06-20")
	var newcomers list
	for _, c := range signOff.Newcomers {
		newcomers = append(newcomers, c.Account.ID+" "+c.Kind.Name)
	}
	expect.Equal(t, newcomers, list{"f unblocked", "h added"})
}

func TestDueDateAgeWaiversAndOtherRules(t *testing.T) {
	both := snapshot(people{account("a"), account("b"), account("c", ends(1))})
	in := signedInput(both, both, decided{"a": {{Decision: signoff.Revoke, Reviewer: boss, Comment: "left", Place: inCell}}, "c": by(boss, signoff.Keep)})
	in.Policy.SignOff = &signoff.Options{Due: "2030-06-10", MaxAgeDays: new(9)}
	result := run(t, in)
	expect.Equal(t, findingLines(result), list{"warning decision_not_carried_out a", "warning not_signed_off b"})
	expect.Equal(t, result.Findings[0].Detail.String(), `was marked Revoke by Пётр Тестов with the comment "left", and may still log in (sales.xlsx, Accounts!C2)`)

	in.Policy.SignOff.MaxAgeDays = new(8)
	expect.Equal(t, findingLines(run(t, in))[1], "violation not_signed_off -")

	in.Policy.SignOff = &signoff.Options{Due: "2030-06-09"}
	in.Policy.ForbidExpiredLogins = true
	in.Policy.Waivers = []Waiver{waiver("not_signed_off", "b", "a robot", "2031-01-01")}
	expect.Equal(t, findingLines(run(t, in)), list{"violation decision_not_carried_out a", "violation expired_login c", "waived not_signed_off b"})
}

func TestChangeSaysWhatGrewAndAWaiverSettlesIt(t *testing.T) {
	in := signedInput(snapshot(people{account("a")}), snapshot(people{account("a", admin)}), decided{"a": by(boss, signoff.Change)})
	expect.Phrases(t, run(t, in).Findings[0].Detail.String(), "access grew (licence: Executor → Administrator)", "sales.xlsx, Accounts!C2", "add a waiver")
	in.Policy.Waivers = []Waiver{waiver("decision_not_carried_out", "a", "as asked", "2031-01-01")}
	expect.Equal(t, run(t, in).Passed(), true)
}

func TestChangeOfALicenseThatCannotBeRankedIsDoneWithACaveat(t *testing.T) {
	for name, tc := range map[string]struct {
		then, now string
		caveats   int
	}{
		"hidden now":                       {"Executor", "", 1},
		"from an unknown type to Director": {"Archived", "Director", 1},
		"to an unknown type":               {"Executor", "Archived", 1},
		"from Administrator to an unknown": {"Administrator", "Archived", 0},
		"the same unknown type":            {"Archived", "Archived", 0},
	} {
		t.Run(name, func(t *testing.T) {
			other := account("z", admin, blocked)
			then := snapshot(people{account("a", license(tc.then)), other})
			now := snapshot(people{account("a", license(tc.now), ends(20)), other})
			result := run(t, signedInput(then, now, decided{"a": by(boss, signoff.Change)}))
			expect.Equal(t, findingLines(result), nil)
			expect.Equal(t, strings.Count(fmt.Sprint(result.Caveats), "assumed not to have risen: A."), tc.caveats)
		})
	}
}

func TestRevokeAfterAnOverdueChangeBuysNoTime(t *testing.T) {
	both := snapshot(people{account("a")})
	in := signedInput(both, both, decided{"a": by(boss, signoff.Revoke)})
	in.Policy.SignOff.Due = "2099-01-01"
	in.Signed.Standing = []Request{{Account: both.Accounts[0], Decision: signoff.Change, Round: day(-90)}}
	result := run(t, in)
	expect.Equal(t, findingLines(result), list{"violation decision_not_carried_out a"})
	expect.Phrases(t, result.Findings[0].Detail.String(), "was marked Revoke", "asked for a Change, which is still open")

	in.Snapshot = snapshot(people{account("a", ends(20))})
	expect.Equal(t, findingLines(run(t, in)), list{"warning decision_not_carried_out a"})
}

func TestRevokedPersonIsKnownUnderANewID(t *testing.T) {
	const back = "unjudged decision_not_carried_out n"
	revoked := account("a", linked("sso", "1"))
	gone := account("a", blocked, email(""), ad(""))
	for name, tc := range map[string]struct {
		then, now people
		want      list
	}{
		"by e-mail":           {now: people{account("n", email("A@example.com"))}, want: list{back}},
		"by AD link":          {now: people{account("n", ad("A"))}, want: list{back}},
		"by OIDC":             {now: people{account("n", linked("SSO", "1"))}, want: list{back}},
		"the old one cleared": {now: people{gone, account("n", email("a@example.com"))}, want: list{back}},
		"a spare unblocked":   {then: people{account("n", ad("a"), blocked)}, now: people{account("n", ad("a"))}, want: list{back}},
		"a spare revoked":     {then: people{account("n", ad("a"))}, now: people{gone, account("n", ad("a"))}},
		"made, but blocked":   {now: people{account("n", ad("a"), blocked)}},
		"nothing in common":   {now: people{gone, account("n", email(""), ad(""), linked("other", "1"))}},
	} {
		t.Run(name, func(t *testing.T) {
			decisions := decided{"a": by(boss, signoff.Revoke), "n": by(boss, signoff.Keep)}
			result := run(t, signedInput(snapshot(append(people{revoked}, tc.then...)), snapshot(tc.now), decisions))
			expect.Equal(t, findingLines(result), tc.want)
			if tc.want != nil {
				expect.Phrases(t, result.Findings[0].Detail.String(), "N (n)", "A (a)", "waiver for the id n")
				expect.Equal(t, result.SignOff.Requests()[0].Outcome, Unknown)
			}
		})
	}
}

func TestStandingRevokeYieldsOnlyToAnotherPersonsDecision(t *testing.T) {
	const stands, unsigned = "violation decision_not_carried_out a", "warning not_signed_off a"
	for name, tc := range map[string]struct {
		decisions []signoff.Entry
		then      []option
		want      list
	}{
		"no decision yet":            {want: list{stands, unsigned}},
		"kept":                       {decisions: by(boss, signoff.Keep)},
		"kept by its holder":         {decisions: by("a@example.com", signoff.Keep), want: list{stands, unsigned}},
		"kept while it was blocked":  {decisions: by(boss, signoff.Keep), then: []option{blocked}, want: list{stands}},
		"kept under its surname":     {decisions: by("Bob Sample", signoff.Keep), then: []option{named("Robert Sample")}, want: list{stands}},
		"a Change":                   {decisions: by(boss, signoff.Change), want: list{"warning decision_not_carried_out a"}},
		"a Change by its holder":     {decisions: by("a@example.com", signoff.Change), want: list{stands, "warning decision_not_carried_out a", unsigned}},
		"revoked again, to buy time": {decisions: by(boss, signoff.Revoke), want: list{stands}},
	} {
		t.Run(name, func(t *testing.T) {
			in := signedInput(snapshot(people{account("a", tc.then...)}), snapshot(people{account("a")}), decided{"a": tc.decisions})
			in.Policy.SignOff.Due = "2099-01-01"
			in.Signed.Standing = []Request{{Account: in.Signed.Accounts[0], Decision: signoff.Revoke, Reviewer: "Мария", Round: day(-90)}}
			result := run(t, in)
			expect.Equal(t, findingLines(result), tc.want)
			if slices.Contains(tc.want, stands) {
				expect.Phrases(t, result.Findings[0].Detail.String(), "the round of 2030-03-02")
			}
		})
	}
}

func TestRegisterExplainsWhatTheCountsCannot(t *testing.T) {
	then := snapshot(people{account("a"), account("b"), account("c"), account("d")})
	now := snapshot(people{account("a", ends(20)), account("b", blocked), account("c"), account("d")})
	signOff := run(t, signedInput(then, now, decided{
		"a": by("a@example.com", signoff.Change),
		"c": append(by(boss+" 15.01.2027", signoff.Keep), by("Мария", signoff.Revoke)...),
		"d": by("Тестов Петр, директор", signoff.Keep, signoff.Keep),
	})).SignOff
	var rows, signers list
	for _, row := range signOff.Register {
		rows = append(rows, fmt.Sprintf("%s %d %t %s", row.Decision.Word(), len(row.Entries), row.IsWaiting(), row.WhyUnsigned()))
	}
	expect.Equal(t, rows, list{"Change 1 true was reviewed only by its own holder", " 0 false no reviewer has decided on it", "Revoke 2 false ", "Keep 2 false "})
	for _, signer := range signOff.Signers {
		signers = append(signers, fmt.Sprint(signer.Name, " ", signer.Accounts, " ", signer.Counts[signoff.Keep]))
	}
	expect.Equal(t, signers, list{boss + " 15.01.2027 2 2", "a@example.com 1 0", "Мария 1 0"})
}
