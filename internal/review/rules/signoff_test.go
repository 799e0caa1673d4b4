package rules

import (
	"cmp"
	"fmt"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/slclient"
)

type decided = map[string][]signoff.Entry

func by(reviewer string, decisions ...signoff.Decision) (entries []signoff.Entry) {
	for _, d := range decisions {
		entries = append(entries, signoff.Entry{Decision: d, Reviewer: reviewer})
	}
	return entries
}

const boss = "Пётр Тестов"

func signedInput(then, now directory.Snapshot, decisions decided) Input {
	return Input{
		Snapshot: now,
		Policy:   Policy{SignOff: &signoff.Options{}},
		Signed:   &Signed{Earlier{Snapshot: then, Started: day(1)}, signoff.Folder{ByAccount: decisions}},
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
		"a new link":                     {decisions: by(boss, change), now: []option{linked("sso", "1")}},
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
	expect.Equal(t, findingLines(run(t, signedInput(short, whole, decided{"b": decisions["b"]}))), list{"unjudged not_signed_off a"})
}

func TestHolderIsKnownHoweverTheySign(t *testing.T) {
	anna := account("a", email("elkina@example.com"), ad(`EXAMPLE\ae`), func(p *directory.Person) { p.FullName = "Анна Ёлкина" })
	for reviewer, isOwn := range map[string]bool{
		"Анна Ёлкина": true, "ЕЛКИНА АННА СЕРГЕЕВНА": true, "Ёлкина А.С.": true, "А. Ёлкина": true, "Ёлкина": true, "Ёлкина, Анна": true,
		"Анна Ёлкина, главный бухгалтер": true, "Анна <Elkina@example.com>": true, "elkina": true, `example\ae`: true, "Анна Ёлкина (сама)": true,
		"Пётр Тестов": false, "Анна Тестова": false, "Ёлкина П.": false, "Ёлкина Мария": false, "Тестов А.": false, "elkina@other.example": false,
		"Анна Ёлкина; Пётр Тестов": false, "elkina@example.com, testov@example.com": false,
	} {
		both := snapshot(people{anna})
		if result := run(t, signedInput(both, both, decided{"a": by(reviewer, signoff.Keep)})); result.Passed() == isOwn {
			t.Errorf("%q: %v", reviewer, result.Findings)
		}
	}
}

func TestCountsAddUpAndNewAccountsWait(t *testing.T) {
	then := snapshot(people{account("a"), account("b"), account("c"), account("d"), account("e"), account("f", blocked), account("g", blocked)})
	now := snapshot(people{account("a"), account("b", blocked), account("c", ends(20)), account("d"), account("f"), account("g", blocked), account("h")})
	signOff := run(t, signedInput(then, now, decided{
		"a": by(boss, signoff.Keep), "b": by(boss, signoff.Revoke), "c": by(boss, signoff.Change), "d": by("", signoff.Keep), "g": by(boss, signoff.Keep),
	})).SignOff
	expect.Equal(t, signOff.Counts, map[signoff.Decision]int{signoff.Keep: 1, signoff.Change: 1, signoff.Revoke: 1, signoff.Undecided: 2})
	expect.Equal(t, signOff.ToReview(), 5)
	expect.Equal(t, signOff.Requests[1].Explanation.String(), "end date: never → 2030-06-20")
	var newcomers list
	for _, c := range signOff.Newcomers {
		newcomers = append(newcomers, c.Account.ID+" "+c.Kind.Name)
	}
	expect.Equal(t, newcomers, list{"f unblocked", "h added"})
}

func TestDueDateAgeWaiversAndOtherRules(t *testing.T) {
	both := snapshot(people{account("a"), account("b"), account("c", ends(1))})
	in := signedInput(both, both, decided{"a": {{Decision: signoff.Revoke, Reviewer: boss, Comment: "left"}}, "c": by(boss, signoff.Keep)})
	in.Policy.SignOff = &signoff.Options{Due: "2030-06-10", MaxAgeDays: new(9)}
	result := run(t, in)
	expect.Equal(t, findingLines(result), list{"warning decision_not_carried_out a", "warning not_signed_off b"})
	expect.Equal(t, result.Findings[0].Detail.String(), `was marked Revoke by Пётр Тестов with the comment "left", and may still log in`)

	in.Policy.SignOff.MaxAgeDays = new(8)
	expect.Equal(t, findingLines(run(t, in))[1], "violation not_signed_off -")

	in.Policy.SignOff = &signoff.Options{Due: "2030-06-09"}
	in.Policy.ForbidExpiredLogins = true
	in.Policy.Waivers = []Waiver{waiver("not_signed_off", "b", "a robot", "2031-01-01")}
	expect.Equal(t, findingLines(run(t, in)), list{"violation decision_not_carried_out a", "violation expired_login c", "waived not_signed_off b"})
}
