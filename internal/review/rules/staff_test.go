package rules

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/staff"
)

// withStaffFile reviews the accounts a, b and c, of which c is blocked.
func withStaffFile(t expect.T, dir, content string, policy Policy) Result {
	t.Helper()
	return againstStaffFile(t, dir, content, policy, people{account("a"), account("b"), account("c", blocked)})
}

func againstStaffFile(t expect.T, dir, content string, policy Policy, accounts people) Result {
	t.Helper()
	policy.StaffFile.Path = filepath.Join(dir, "staff.csv")
	expect.NoError(t, os.WriteFile(policy.StaffFile.Path, []byte(content), 0o600))
	in := input(policy, accounts)
	var err error
	in.Staff, err = staff.Read(*policy.StaffFile, in.Now)
	expect.NoError(t, err)
	return run(t, in)
}

func TestDoubtfulRowIsUnjudgedUntilSomeoneVouchesForIt(t *testing.T) {
	const content = "mail;Дата увольнения\na@example.com;\nb@example.com;в марте\nc@example.com;в марте"
	policy := Policy{StaffFile: &staff.Options{}}
	expect.Equal(t, brief(withStaffFile(t, t.TempDir(), content, policy)), list{"unjudged b"})
	policy.Waivers = []Waiver{waiver("not_on_staff", "b", "asked HR", "2031-01-01")}
	expect.Equal(t, brief(withStaffFile(t, t.TempDir(), content, policy)), list{"waived b"})
	policy.StaffEmails = list{"b@example.com"}
	expect.Equal(t, brief(withStaffFile(t, t.TempDir(), content, policy)), nil)
}

func TestStaffFileOlderThanItsLimitIsUnjudged(t *testing.T) {
	for exported, want := range map[string]int{"2030-05-11": 0, "2030-05-10": 1} {
		result := withStaffFile(t, t.TempDir(), "a@example.com\nb@example.com", Policy{StaffFile: &staff.Options{MaxAgeDays: new(30), ExportedOn: exported}})
		expect.Equal(t, len(result.Findings), want)
		expect.Equal(t, result.Passed(), want == 0)
	}
}

func TestCaveatShowsUnusedColumnsButNothingPersonal(t *testing.T) {
	const content = "Name;E-Mail;Beschäftigt;Gehalt;Leer;Ort;\n" +
		"Anna;a@example.com;ja;50000;;x;\nBert;b@example.com;nein;50000;;x;?\nCarl;c@example.com;ja;50000;;x;"
	options := &staff.Options{IgnoreColumns: list{"Ort"}}
	caveats := phrase.InEnglish(withStaffFile(t, t.TempDir(), content, Policy{StaffFile: options}).Caveats)
	expect.Phrases(t, caveats[0], `unused: "Name", "Beschäftigt" (ja: 2, nein: 1), "Gehalt", G (empty: 2, ?: 1). `,
		"current_staff_only = true")

	for _, cleared := range []*staff.Options{
		{IgnoreColumns: list{"Ort", "Name", "Beschäftigt", "Gehalt", "G"}},
		{IgnoreColumns: list{"Beschäftigt", "Gehalt", "G"}, NameColumn: "Name", ShowColumns: list{"Ort"}},
		{CurrentStaffOnly: true},
		{StatusColumn: "Beschäftigt", EmployedStatuses: list{"ja"}},
	} {
		expect.Equal(t, len(withStaffFile(t, t.TempDir(), content, Policy{StaffFile: cleared}).Caveats), 0)
	}
}

func TestHiddenRowsAreNamedIfTheirPeopleMayLogIn(t *testing.T) {
	page := func(style string) string {
		return "<table><tr><td>a@example.com<tr style='" + style + "'><td>b@example.com<tr hidden><td>c@example.com</table>"
	}
	result := withStaffFile(t, t.TempDir(), page("display: none"), Policy{StaffFile: &staff.Options{}})
	expect.Equal(t, result.Passed(), true)
	expect.Phrases(t, fmt.Sprint(result.Caveats), "may log in: B. Show the rows")
	expect.Equal(t, len(withStaffFile(t, t.TempDir(), page(""), Policy{StaffFile: &staff.Options{}}).Caveats), 0)
}

func TestRowThatDiffersInAnAddedColumnIsNeverPassedOver(outer *testing.T) {
	dir := outer.TempDir()
	text := rapid.OneOf(
		rapid.StringMatching(`[\p{Latin}\p{Cyrillic}\p{Han}\p{Arabic}]{1,8}( [a-zа-я0-9]{1,6})?`),
		rapid.StringMatching(`[0-9]{1,5}|[0-3][0-9]\.0[1-9]\.20[0-4][0-9]|[-+?*]`),
		rapid.SampledFrom(list{"", "Status", "Manager", "Probation end date", "Уволен", "Итого", "mail", "Почта:", "нет", "да"}),
	)
	rapid.Check(outer, func(t *rapid.T) {
		header, usual := text.Draw(t, "header"), text.Draw(t, "usual")
		odd := text.Filter(func(value string) bool { return value != usual }).Draw(t, "odd")
		rows := [][]string{{"E-mail", header}, {"a@example.com", usual}, {"b@example.com", odd}, {"c@example.com", usual}}
		isFirst, letter := rapid.Bool().Draw(t, "the column is first"), "B"
		var content strings.Builder
		for _, row := range rows {
			if isFirst {
				row[0], row[1], letter = row[1], row[0], "A"
			}
			content.WriteString(strings.Join(row, ";") + "\n")
		}

		result := withStaffFile(t, dir, content.String(), Policy{StaffFile: &staff.Options{}})
		caveats := fmt.Sprint(result.Caveats)
		namesPerson := strings.Contains(fmt.Sprint(brief(result)), "b")
		namesColumn := strings.Contains(caveats, `"`+key.Clean(header)+`"`) || header == "" && strings.Contains(caveats, "unused: "+letter)
		if !namesPerson && !namesColumn {
			t.Fatalf("%s\n%v %s", &content, brief(result), caveats)
		}
	})
}

func TestListedPersonWhomTheFileShowsAsFormerIsACaveat(t *testing.T) {
	const content = "mail;Дата увольнения\na@example.com;\nb@example.com;15.03.2024\nc@example.com;15.03.2024"
	policy := Policy{StaffFile: &staff.Options{}, StaffEmails: list{"a@example.com", "b@example.com", "c@example.com"}}
	result := withStaffFile(t, t.TempDir(), content, policy)
	expect.Equal(t, result.Passed(), true)
	expect.Phrases(t, fmt.Sprint(result.Caveats), "staff_emails excuses them: B. Remove their entries")

	policy.StaffEmails = nil
	policy.Waivers = []Waiver{waiver("not_on_staff", "b", "a contractor now", "2031-01-01")}
	result = withStaffFile(t, t.TempDir(), content, policy)
	expect.Equal(t, fmt.Sprint(brief(result), result.Caveats), "[waived b] []")
}

func TestSharedValueTakenForAPlaceholderIsACaveatUntilItIsIgnored(t *testing.T) {
	const content = "mail;Termination Date;Termination Reason\nc@example.com;2024-03-15;Relocation\na@example.com;;New job\nb@example.com;;New job"
	result := withStaffFile(t, t.TempDir(), content, Policy{StaffFile: &staff.Options{}})
	expect.Phrases(t, fmt.Sprint(result.Caveats), `"New job" in column C`, "add it to ignore_texts")

	ignoring := Policy{StaffFile: &staff.Options{IgnoreTexts: list{"New job"}}}
	result = withStaffFile(t, t.TempDir(), content, ignoring)
	expect.Equal(t, fmt.Sprint(result.Findings, result.Caveats), "[] []")
	nextMonth := strings.Replace(content, "b@example.com;;New job", "b@example.com;;Moved away", 1)
	expect.Equal(t, brief(withStaffFile(t, t.TempDir(), nextMonth, ignoring)), list{"unjudged b"})
}

func TestFindingSaysThatRowsLackAddressesAndTheAdviceWorks(t *testing.T) {
	const content = "ФИО;Почта;Дата увольнения\nЁлкина Анна;a@example.com;\nТестов Пётр;;\nМакетова Ольга;;15.03.2024"
	finding := withStaffFile(t, t.TempDir(), content, Policy{StaffFile: &staff.Options{}}).Findings[0]
	expect.Phrases(t, finding.Detail.String(), "may log in and is not on the staff list;", "a name and no address: 1;", "name_column")
	expect.Equal(t, finding.ForReviewer.String(), "may log in and is not on the staff list")

	withAddress := strings.Replace(content, "Пётр;", "Пётр;b@example.com", 1)
	expect.Equal(t, brief(withStaffFile(t, t.TempDir(), withAddress, Policy{StaffFile: &staff.Options{}})), nil)

	nextMonth := strings.Replace(content, "Тестов Пётр;;\n", "", 1)
	finding = withStaffFile(t, t.TempDir(), nextMonth, Policy{StaffFile: &staff.Options{}}).Findings[0]
	expect.Equal(t, finding.Detail.String(), "may log in and is not on the staff list")
}
