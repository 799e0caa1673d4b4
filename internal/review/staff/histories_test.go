package staff

import (
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/sheet"
)

func TestDatesTellAnEndedEmploymentFromARehireAndASecondJob(t *testing.T) {
	const (
		byDismissal = "Дата приема;Дата увольнения"
		byEvent     = "Effective Date;Status"
		byBoth      = "Hire Date;Effective Date;Status"
	)
	for name, tc := range map[string]struct{ header, rows, want string }{
		"the same hire date":             {byDismissal, "03.06.2019; / 03.06.2019;15.03.2024", "doubtful"},
		"the same, spelt otherwise":      {byDismissal, "2019-06-03; / 3 июня 2019 г.;15.03.2024", "doubtful"},
		"the same, as Excel's number":    {byDismissal, "43619; / 43619;15.03.2024", "doubtful"},
		"a dismissal with no hire date":  {byDismissal, "03.06.2019; / ;15.03.2024", "doubtful"},
		"a rehire who left again":        {byDismissal, "03.06.2019;01.02.2020 / 01.09.2021; / 01.09.2021;15.03.2024", "doubtful"},
		"a move before the dismissal":    {"Дата приема;Дата приказа;Дата увольнения", "03.06.2019;10.01.2022; / 03.06.2019;03.06.2019;15.03.2024", "doubtful"},
		"a later event":                  {byEvent, "2020-02-01;Active / 2024-03-15;Terminated", "doubtful"},
		"a later event after a move":     {byBoth, "2020-02-01;2020-02-01;Active / 2020-02-01;2022-01-10;Active / 2020-02-01;2024-03-15;Terminated", "doubtful"},
		"a date that may be later":       {byEvent, "03/20/2024;Active / 03/04/2024;Terminated", "doubtful"},
		"a start that is an event's":     {"Start Date;Status", "2020-02-01;Active / 2024-03-15;Terminated", "doubtful"},
		"a header in another language":   {"Stichtag;Status", "01.02.2020;Active / 15.03.2024;Terminated", "doubtful"},
		"beside a birth date":            {"Birth date;Hire Date;Status", "1990-01-01;2020-02-01;Active / 1990-01-01;;Terminated", "not shown"},
		"a remark on one of two jobs":    {"Дата приема;Примечание", "03.06.2019;уволен / 01.09.2021;", "doubtful"},
		"a start after its own end":      {"Start Date;Status;Termination date", "2019-02-01;Active; / 2024-03-16;Terminated;2024-03-15", "doubtful"},
		"a start with no end in its row": {"Start Date;End date;Status", "2019-02-01;;Active / 2024-03-16;;Terminated", "doubtful"},
		"the main job, beside a second":  {byDismissal + ";Вид", "03.06.2019;15.03.2024;Основное / 03.06.2019;;Совместительство", "doubtful"},
		"the manager has a second job":   {byDismissal + ";Руководитель", "03.06.2019;15.03.2024;Петров (совместитель) / 03.06.2019;;Тестов", "doubtful"},
		"a second job, twice":            {byDismissal + ";Вид", "03.06.2019;15.03.2024;Совместительство / 03.06.2019;;Совместительство", "doubtful"},
		"a Russian event":                {"Дата;Событие", "03.06.2019;Приём / 15.03.2024;Увольнение", "doubtful"},

		"a rehire":                        {byDismissal, "03.06.2019;01.02.2020 / 01.09.2021;", "current"},
		"a rehire, event by event":        {byDismissal, "03.06.2019; / 03.06.2019;01.02.2020 / 01.09.2021;", "current"},
		"a rehire after a bare date":      {byDismissal, ";01.02.2020 / 01.09.2021;", "current"},
		"a rehire with a birth date":      {"Дата рождения;Дата увольнения", "01.01.1990;01.02.2020 / 01.01.1990;", "current"},
		"a rehire by events":              {byEvent, "2019-06-03;Active / 2020-02-01;Terminated / 2021-09-01;Active", "current"},
		"a rehire with the first date":    {byBoth, "2019-06-03;2020-02-01;Terminated / 2019-06-03;2021-09-01;Active", "current"},
		"a rehire with two hire dates":    {"Hire date;Rehire date;Termination date", "2019-06-03;;2020-02-01 / 2019-06-03;2021-09-01;", "current"},
		"a rehire by Russian events":      {"Дата;Событие", "03.06.2019;Приём / 01.02.2020;Увольнение / 01.09.2021;Приём", "current"},
		"a second job that ended":         {byDismissal, "03.06.2019; / 01.09.2021;15.03.2024", "current"},
		"a second job, event by event":    {byBoth, "2019-06-03;2019-06-03;Active / 2021-09-01;2021-09-01;Active / 2021-09-01;2024-03-15;Terminated", "current"},
		"a second job by its start":       {"Start date;End date", "2019-06-03; / 2021-09-01;2024-03-15", "current"},
		"a second job with the same date": {byDismissal + ";Вид", "03.06.2019;;Основное / 03.06.2019;15.03.2024;Внутреннее совместительство", "current"},
		"a second job with no end date":   {"Hire Date;Status", "2019-06-03;Active / 2021-09-01;Terminated", "current"},
		"a first job that ended":          {byDismissal, "03.06.2019;15.03.2024 / 01.09.2021;", "current"},
		"a dismissal that is still ahead": {byDismissal, "03.06.2019; / 03.06.2019;31.12.2026", "current"},
	} {
		rows := strings.Split(tc.rows, " / ")
		for range 2 {
			slices.Reverse(rows)
			content := "Почта;" + tc.header + "\na@example.com;" + strings.Join(rows, "\na@example.com;")
			t.Run(name, func(t *testing.T) {
				// Where the dates show nothing, a sign outweighs a current row, and a former row does not.
				beforePasting := strings.Replace(tc.want, "not shown", "doubtful", 1)
				afterPasting := strings.Replace(tc.want, "not shown", "current", 1)
				wantPeople(t, content, Options{}, standings{"a@example.com": beforePasting})
				if strings.HasSuffix(tc.header, "Status") {
					options := Options{StatusColumn: "Status", EmployedStatuses: []string{"Active"}}
					wantPeople(t, content, options, standings{"a@example.com": afterPasting})
				}
			})
		}
	}
}

func TestEndedEmploymentNamesTheCellThatEndsIt(t *testing.T) {
	content := spelledOut("Почта;Дата приема;Дата увольнения / A;03.06.2019; / A;03.06.2019;15.03.2024")
	roster := wantPeople(t, content, Options{}, standings{"a@example.com": "doubtful"})
	expect.Phrases(t, whyOf(roster, "a@example.com"), `cell C3 is "2024-03-15", and by the dates that ends the employment`, "correct the file")

	wantPeople(t, strings.Replace(content, "03.06.2019;\n", "01.09.2025;\n", 1), Options{}, standings{"a@example.com": "current"})
}

func BenchmarkEightThousandRowsOfOnePerson(b *testing.B) {
	content := "Почта;Дата;Статус\n"
	for day := range 8000 {
		content += "a@example.com;" + today.AddDate(0, 0, day-8001).Format(time.DateOnly) + []string{";Работа\n", ";Уволен\n"}[day%2]
	}
	for b.Loop() {
		roster, err := parse(sheet.FromBytes([]byte(content)), Options{StatusColumn: "Статус", EmployedStatuses: []string{"Работа"}}, "2026-06-15")
		expect.NoError(b, err)
		expect.Equal(b, roster.ByEmail["a@example.com"].State, Doubtful)
	}
}
