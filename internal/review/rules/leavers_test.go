package rules

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/staff"
)

// reviewOf reviews one account with the address a@example.com against rows of that address, which " / " separates.
func reviewOf(t expect.T, dir, accountName, header, rows string, options staff.Options) Result {
	t.Helper()
	content := "E-mail;" + header + "\na@example.com;" + strings.ReplaceAll(rows, " / ", "\na@example.com;")
	return againstStaffFile(t, dir, content, Policy{StaffFile: &options}, people{account("a", named(accountName))})
}

func isClean(result Result) bool { return len(result.Findings)+len(result.Caveats) == 0 }

// job is one row. A year of 0 is an empty cell.
type job struct {
	hired, ended      int
	hasLeft, isSecond bool
}

func (j job) String() string {
	day := func(year int) string { return strings.TrimPrefix(fmt.Sprint(year, "-06-01"), "0-06-01") }
	kind := map[bool]string{false: "Основное", true: "Внутреннее совместительство"}[j.isSecond]
	status := map[bool]string{false: "Работа", true: "Уволен"}[j.hasLeft]
	return strings.Join([]string{day(j.hired), day(j.ended), kind, status}, ";")
}

// isAnsweredBy is the manual's evidence against a row that says "left". A column headed as the hire date needs no end to show another job.
func (j job) isAnsweredBy(current job, isHireDateSure bool) bool {
	beganAfter := current.hired > max(j.hired, j.ended) && max(j.hired, j.ended) > 0
	isBeforeItsEnd := j.hired < j.ended || j.ended == 0 && isHireDateSure
	isAnotherJob := j.hired != 0 && current.hired != 0 && j.hired != current.hired && isBeforeItsEnd
	return beganAfter || isAnotherJob || j.isSecond && !current.isSecond
}

func TestRowThatSaysLeftIsOutweighedOnlyByEvidence(outer *testing.T) {
	dir := outer.TempDir()
	year := rapid.SampledFrom([]int{0, 2019, 2021, 2023, 2025})
	rapid.Check(outer, func(t *rapid.T) {
		var left, current []job
		for range rapid.IntRange(1, 2).Draw(t, "rows that say left") {
			left = append(left, job{hired: year.Draw(t, "hired"), ended: year.Draw(t, "ended"), hasLeft: true, isSecond: rapid.Bool().Draw(t, "second")})
		}
		for range rapid.IntRange(1, 2).Draw(t, "current rows") {
			current = append(current, job{hired: year.Draw(t, "hired"), isSecond: rapid.Bool().Draw(t, "second")})
		}
		start := rapid.SampledFrom([]string{"Дата приёма", "Start date"}).Draw(t, "header")
		hasEvidence := slices.ContainsFunc(current, func(c job) bool {
			return !slices.ContainsFunc(left, func(l job) bool { return !l.isAnsweredBy(c, start == "Дата приёма") })
		})
		var rows []string
		for _, row := range rapid.Permutation(slices.Concat(left, current)).Draw(t, "order") {
			rows = append(rows, row.String())
		}
		options := staff.Options{StatusColumn: "Состояние", EmployedStatuses: list{"Работа"}}
		result := reviewOf(t, dir, "Анна Ёлкина", start+";Дата увольнения;Вид;Состояние", strings.Join(rows, " / "), options)
		if isClean(result) != hasEvidence {
			t.Fatalf("evidence: %t, but %v %v for %q", hasEvidence, result.Findings, result.Caveats, rows)
		}
	})
}

func TestRowsWithNothingToCompareAreACaveatUntilHireDatesCome(t *testing.T) {
	byStatus := staff.Options{StatusColumn: "Состояние", EmployedStatuses: list{"Работа"}}
	for name, tc := range map[string]struct {
		header, rows string
		options      staff.Options
	}{
		"events":          {"Action;Status;Termination date", "Hire;Active; / Termination;Terminated;2024-03-15", staff.Options{}},
		"statuses":        {"Состояние", "Работа / Уволен", byStatus},
		"under a heading": {"Дата увольнения", "\nУволенные / 15.03.2024", staff.Options{}},
	} {
		t.Run(name, func(t *testing.T) {
			result := reviewOf(t, t.TempDir(), "Анна Ёлкина", tc.header, tc.rows, tc.options)
			expect.Equal(t, brief(result), nil)
			expect.Phrases(t, fmt.Sprint(result.Caveats), "may log in: Анна Ёлкина.", "export the hire date")
		})
	}
	const withDates = "Состояние;Дата приёма;Дата увольнения"
	expect.Equal(t, isClean(reviewOf(t, t.TempDir(), "Анна Ёлкина", withDates, "Работа;01.09.2025; / Уволен;03.06.2019;15.03.2024", byStatus)), true)
	expect.Equal(t, brief(reviewOf(t, t.TempDir(), "Анна Ёлкина", withDates, "Работа;03.06.2019; / Уволен;03.06.2019;15.03.2024", byStatus)), list{"unjudged a"})
}

func TestAddressThatWasHandedOnDoesNotExcuseTheLeaversAccount(t *testing.T) {
	for name, tc := range map[string]struct {
		account, currentName string
		want                 list
	}{
		"the leaver's account":             {"Денис Карпов", "Лукина Ольга", list{"unjudged a"}},
		"the newcomer has his first name":  {"Денис Карпов", "Лукин Денис", list{"unjudged a"}},
		"the account was renamed":          {"Ольга Лукина", "Лукина Ольга", nil},
		"a rehire":                         {"Денис Карпов", "Карпов Денис Петрович", nil},
		"a rehire with initials":           {"Денис Карпов", "Карпов Д. П.", nil},
		"the current row has no name":      {"Денис Карпов", "", nil},
		"the account has no name to go by": {"", "Лукина Ольга", nil},
	} {
		t.Run(name, func(t *testing.T) {
			rows := "Карпов Денис;01.03.2021;30.09.2024 / " + tc.currentName + ";05.10.2024;"
			result := reviewOf(t, t.TempDir(), tc.account, "ФИО;Дата приёма;Дата увольнения", rows, staff.Options{})
			expect.Equal(t, brief(result), tc.want)
			if tc.want != nil {
				expect.Phrases(t, result.Findings[0].Detail.String(), `cell A2 was that of "Карпов Денис"`, "rename it")
			}
		})
	}
}

func TestRehireWithHundredsOfRowsIsCurrentInEitherOrder(t *testing.T) {
	rows := append(slices.Repeat(list{"03.06.2019;"}, 300), "03.06.2019;15.03.2024", "01.09.2025;")
	for range 2 {
		slices.Reverse(rows)
		expect.Equal(t, isClean(reviewOf(t, t.TempDir(), "Анна Ёлкина", "Дата приёма;Дата увольнения", strings.Join(rows, " / "), staff.Options{})), true)
	}
}

func TestTurnoverMarksLeaversAsAttritionDoesUnlessItIsMoney(t *testing.T) {
	review := func(header, first, second string) Result {
		content := fmt.Sprintf("E-mail;%s\na@example.com;%s\nb@example.com;%s", header, first, second)
		return againstStaffFile(t, t.TempDir(), content, Policy{StaffFile: &staff.Options{CurrentStaffOnly: true}}, people{account("a"), account("b")})
	}
	for _, values := range [][2]string{{"No", "Yes"}, {"0", "1"}, {"", "TRUE"}} {
		got, want := review("Turnover", values[0], values[1]), review("Attrition", values[0], values[1])
		expect.Equal(t, brief(got), list{"unjudged b"})
		expect.Equal(t, got.Findings[0].Detail.String(), strings.ReplaceAll(want.Findings[0].Detail.String(), "Attrition", "Turnover"))
	}
	expect.Equal(t, brief(review("Employee turnover", "No", "Yes")), list{"unjudged b"})
	expect.Equal(t, isClean(review("Turnover risk", "No", "Yes")), true)
	for _, sums := range [][2]string{{"45000", "500"}, {"0", "500"}, {"1", "1 200,50"}, {"0", "0"}} {
		expect.Equal(t, isClean(review("Turnover", sums[0], sums[1])), true)
	}
}
