package rules

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/staff"
)

const (
	headerRow = "Сотрудники: ФИО;E-mail"
	annasRow  = " / Ёлкина Анна;a@example.com"
	glebsRow  = " / Лаптев Глеб;b@example.com"
)

func reviewOfCurrentStaff(t *testing.T, sheets ...string) Result {
	t.Helper()
	return reviewOfSheets(t, Policy{StaffFile: &staff.Options{CurrentStaffOnly: true}}, sheets...)
}

func TestHeadingThatCountsLeaversIsAHeading(t *testing.T) {
	for _, heading := range []string{"Количество уволенных: 1", "Кол-во уволенных: 1", "Count of leavers", "Количество уволенных;1"} {
		expect.Equal(t, brief(reviewOfCurrentStaff(t, headerRow+annasRow+" / "+heading+glebsRow)), list{"unjudged b"})
	}
	expect.Equal(t, brief(reviewOfCurrentStaff(t, headerRow+" / Уволенные"+annasRow+" / Количество работающих: 1"+glebsRow)), list{"unjudged a"})
}

func TestTotalThatNamesLeaversOverPeopleIsACaveat(t *testing.T) {
	for total, cell := range map[string]string{
		"Всего уволенных: 1": "A3", "Итого уволено: 1": "A3", "Всего увольнений;1": "A3", "Total leavers: 1": "A3", "Subtotal former": "A3",
		"Итого;уволенных;1": "B3", "Всего, включая уволенных: 2": "A3", "Всего уволенных: 1 / Отдел продаж": "A3", "Всего уволенных: 1 / ФИО;E-mail": "A3",
		"Уволенные;1 чел.": "A3", "Количество уволенных: 1;;see the order": "A3",
	} {
		t.Run(total, func(t *testing.T) {
			result := reviewOfCurrentStaff(t, headerRow+annasRow+" / "+total+glebsRow)
			expect.Equal(t, []int{len(result.Findings), len(result.Caveats)}, []int{0, 1})
			expect.Phrases(t, result.Caveats[0].String(), "that names leavers", "in cell "+cell+`, on the sheet "Сотрудники"`)
			expect.Phrases(t, result.Caveats[0].In(phrase.Russian), "в ячейке "+cell+", на листе «Сотрудники»")
		})
	}
}

func TestTotalThatCanHideNobodyIsQuiet(t *testing.T) {
	for name, content := range map[string]string{
		"nobody is below it":                  headerRow + annasRow + glebsRow + " / Всего уволенных: 1",
		"it names no leavers":                 headerRow + annasRow + " / Итого по отделу: 2" + glebsRow,
		"it leaves them out":                  headerRow + annasRow + " / Итого без уволенных: 1 / Всего без увольнений: 1" + glebsRow,
		"a leaver has no address":             headerRow + ";Отдел" + annasRow + " / Петров (уволенный);;ИТ" + glebsRow,
		"their department comes first":        "Сотрудники: Отдел;ФИО;E-mail / ИТ;Ёлкина Анна;a@example.com / Уволенные;Петров Иван / ИТ;Лаптев Глеб;b@example.com",
		"their status comes first":            "Сотрудники: Status;Login;E-mail / Active;a;a@example.com / Terminated;petrov / Active;b;b@example.com",
		"a row says whom the list leaves out": headerRow + annasRow + " / Кроме уволенных;;на 1 июня" + glebsRow,
		"a department has such a word":        headerRow + annasRow + " / Отдел приёма и увольнения;;2 чел." + glebsRow,
		"a heading says who is below":         headerRow + annasRow + " / Всего уволенных: 0 / Работающие" + glebsRow,
		"a column says who has left":          headerRow + ";Дата увольнения" + annasRow + " / Всего, включая уволенных: 1" + glebsRow,
		"those below it have left, too":       headerRow + ";Дата увольнения" + annasRow + glebsRow + " / Всего уволенных: 1 / Черновиков Фёдор;c@example.com;15.03.2024",
	} {
		t.Run(name, func(t *testing.T) { expect.Equal(t, isClean(reviewOfCurrentStaff(t, content)), true) })
	}
}

func TestStatusInUseIsNoHeadingUnderAnyHeader(t *testing.T) {
	options := staff.Options{StatusColumn: "Lage", EmployedStatuses: list{"Active"}}
	const rows = "Staff: Lage;Login;E-mail / Active;a;a@example.com / Terminated;petrov / Active;b;b@example.com"
	expect.Equal(t, isClean(reviewOfSheets(t, Policy{StaffFile: &options}, rows)), true)
}

func TestAdviceOnATotalWorksEitherWay(t *testing.T) {
	withRow := func(text string) Result { return reviewOfCurrentStaff(t, headerRow+annasRow+text+glebsRow) }
	caveat := withRow(" / Всего уволенных: 1").Caveats[0]
	expect.Phrases(t, caveat.String(), `the heading "Leavers"`, "remove it")
	expect.Phrases(t, caveat.In(phrase.Russian), "заголовком «Уволенные»")
	expect.Equal(t, brief(withRow(" / Leavers")), list{"unjudged b"})
	expect.Equal(t, brief(withRow(" / Уволенные")), list{"unjudged b"})
	expect.Equal(t, isClean(withRow("")), true)
	// No setting was changed, so next month's total is seen too.
	expect.Equal(t, len(withRow(" / Всего уволенных: 2").Caveats), 1)
}

func TestTotalsOfOneSheetShareABoundedCaveat(t *testing.T) {
	result := reviewOfCurrentStaff(t, headerRow+annasRow+strings.Repeat(" / Итого уволенных: 1"+glebsRow, 100))
	expect.Equal(t, len(result.Caveats), 1)
	expect.Equal(t, strings.Count(result.Caveats[0].String(), "in cell"), 10)
}

func TestTotalOnAnotherSheetIsACaveatToo(t *testing.T) {
	withEitherStaff(t, "Лист2: ФИО;Отдел / Ёлкина Анна;ИТ / Всего уволенных: 1 / Лаптев Глеб;ИТ", func(result Result) {
		expect.Equal(t, brief(result), nil)
		expect.Phrases(t, fmt.Sprint(result.Caveats), `"Всего уволенных: 1" in cell A3, on the sheet "Лист2"`)
	})
}
