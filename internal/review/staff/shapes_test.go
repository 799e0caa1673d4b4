package staff

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/phrase"
)

// caveatsOf reads the rows with current_staff_only, which clears none of these caveats.
func caveatsOf(t *testing.T, rows string, options Options) []string {
	t.Helper()
	options.CurrentStaffOnly = true
	roster, err := read(t, spelledOut(rows), options)
	expect.NoError(t, err)
	return phrase.InEnglish(slices.Concat(adviceOf(roster).UnknownStatuses(), roster.ShapeCaveats(adviceOf(roster))))
}

func TestShapeThatMayHideALeaverIsACaveat(t *testing.T) {
	for rows, want := range map[string]string{
		"Email;Active Status / A;Yes / B;":               "an empty cell",
		"Email;Status / A;Active / B;":                   "have its empty cells filled in",
		"Email;Status / A;Active / B;n/a":                `"n/a"`,
		"Email;Enabled;Termination date / A;1; / B;;":    "an empty cell",
		"Email;Disabled / A;No / B;D":                    `"D"`,
		"Email;Active / A;J / B;F":                       `"J", "F"`,
		"Почта;Работает / A;+ / B;-":                     `status_column = "Работает", employed_statuses = ["+"]`,
		"Email;Status Code / A;A / B;T":                  `"A", "T"`,
		"Email;EmplStatusCode / A;1 / B;0":               `"0"`,
		"Почта;Код статуса / A;Р / B;У":                  "name it in status_column",
		"Почта;Дата ув. / A; / B;15.03.2024":             `"Дата ув." of the staff file is empty for most people`,
		"Email;fire_date / A;NULL / B;2024-03-15 / C;-":  `dismissal_column = "fire_date"`,
		"Email;Quit Date / A;2030-01-01 / B;3/4/2024":    `"Quit Date"`,
		"Email;Quit Date / A; / B;45366":                 `"Quit Date"`,
		"Email;Austritt / A;31.12.9999 / B;20240315":     `"Austritt"`,
		"A; / B;15.03.2024 / C;":                         "The column B ",
		"mail,DN / A,OU=???? / B,OU=?????????":           "first in cell B2",
		"mail / A / ????????? / B":                       "-Encoding UTF8",
		"mail;Termination date;?????? / A;;?? / B;;????": "first in cell C1",
	} {
		if got := caveatsOf(t, rows, Options{}); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%s: want %q in one caveat, got %q", rows, want, got)
		}
	}
}

func TestOrdinaryShapesAreNoCaveat(t *testing.T) {
	for _, rows := range []string{
		"Почта;Дата рождения;Дата приёма / A;; / B;01.01.1990;03.06.2019 / C;;",
		"Email;DOB;Start date;Date of Joining / A;;; / B;1990-01-01;2019-06-03;2019-06-03",
		"Email;Eintritt / A;03.06.2019 / B;01.09.2021 / C;",
		"Email;Manager since;Review / A;; / B;2024-03-15;2030-01-01",
		"Email;Bonus;Phone / A;; / B;45000;8-900-000-00-00",
		"Почта;Дата увольнения;Аттестация / A;; / B;;15.03.2024",
		"Почта;Статус / A; / B;Отпуск / C;Совместитель",
		"Почта;Уволен / A; / B;Нет / C;-",
		"Email;Disabled / A; / B;- / C;",
		"Email;Status;Termination date / A;Active; / B;;2024-03-15",
		"Email;Current position;State code / A;Engineer;NY / B;;TX / C;-;-",
		"Email;Notes / A;??? / B;Really????",
	} {
		if got := caveatsOf(t, rows, Options{}); len(got) != 0 {
			t.Errorf("%s: %q", rows, got)
		}
	}
}

func TestAdviceOnAShapeWorksNowAndNextMonth(t *testing.T) {
	const sparse = "Почта;Дата ув.;Аттестация / A;;01.02.2025 / B;15.03.2024; / C;;"
	expect.Equal(t, len(caveatsOf(t, sparse, Options{})), 2)
	expect.Equal(t, len(caveatsOf(t, sparse, Options{IgnoreColumns: []string{"Аттестация"}})), 1)
	named := Options{DismissalColumn: "Дата ув."}
	expect.Equal(t, len(caveatsOf(t, sparse, named)), 0)
	wantPeople(t, spelledOut(strings.Replace(sparse, "C;;", "C;01.06.2026;", 1)), named,
		standings{"a@example.com": "current", "b@example.com": "left 2024-03-15", "c@example.com": "left 2026-06-01"})

	flag := Options{StatusColumn: "Работает", EmployedStatuses: []string{"+"}}
	expect.Equal(t, len(caveatsOf(t, "Почта;Работает / A;+ / B;-", flag)), 0)
	wantPeople(t, spelledOut("Почта;Работает / A;+ / B;- / C;"), flag,
		standings{"a@example.com": "current", "b@example.com": "left -", "c@example.com": "left"})

	const inUTF8 = "mail,DN / A,OU=Штат / B,OU=Уволенные"
	expect.Equal(t, len(caveatsOf(t, inUTF8, Options{})), 0)
	wantPeople(t, spelledOut(inUTF8), Options{}, standings{"a@example.com": "current", "b@example.com": "doubtful"})
}

// The remarks are model-written.
func TestEverydayWaysOfSayingThatSomeoneLeft(t *testing.T) {
	for want, remarks := range map[string]string{
		"doubtful": "последний рабочий день 30.09.2025|Последний день: 30 сентября 2025 г.|работала до 15.03.2024|ушёл от нас в мае|" +
			"ушла в другую компанию|ушёл по собственному желанию|покинула компанию|сократили в апреле|вышел на пенсию|уже не работает|" +
			"не прошла испытательный срок|отключена администратором 15.03.2024|попал под сокращение|договор закончился 31.12.2025|" +
			"quit without notice|Disabled 2024-03-15 by admin|Last day was Sep 30, 2025|she quit last month|left for another job|" +
			"was let go in May|made redundant|retired last year|no longer an employee|deactivated per HR request",
		"current": "последний рабочий день 30.09.2026|отчёт в последний рабочий день месяца|последний день отпуска 15.03.2024|" +
			"ушла в декрет 15.03.2024|ушёл в отпуск|сокращён рабочий день|вышла на пенсию мама|отключен VPN администратором|" +
			"Last day 2030-01-31|last day of training 2024-03-15|quit smoking|left early on Friday|retired army officer|" +
			"MFA disabled 2024-03-15 by admin|let go of the old laptop|no termination|departed for a site visit",
	} {
		for remark := range strings.SplitSeq(remarks, "|") {
			t.Run(remark, func(t *testing.T) {
				wantPeople(t, "Почта;Примечание\na@example.com;"+remark, Options{}, standings{"a@example.com": want})
			})
		}
	}
}

func TestOfferedColumnOfNamesMatchesEveryone(t *testing.T) {
	for content, offered := range map[string]string{
		"Legal First Name;Legal Last Name\nAnna;Sample\nMario;De Luca\nJohn;Doe":                "Legal First Name",
		"GivenName;sn\nAnna;Sample\nMario;De Luca\nJohn;Doe":                                    "GivenName",
		"Employee #,First Name,Last Name\nE 1,Anna,Sample\nE 2,Mario,De Luca\nE 3,John,Doe":     "First Name",
		"Табельный;Фамилия работника;Имя работника\n1;Sample;Anna\n2;De Luca;Mario\n3;Doe;John": "Фамилия работника",
	} {
		wantProblem(t, content, Options{}, fmt.Sprintf("name_column = %q", offered))
		roster, err := read(t, content, Options{NameColumn: offered})
		expect.NoError(t, err)
		for _, entry := range roster.Match([]Account{{Name: "Anna Sample"}, {Name: "Mario De Luca"}, {Name: "John Doe"}}) {
			expect.Equal(t, entry.State, Current)
		}
	}
}

func TestNamesOfWhichMostCannotMatchAreRefused(t *testing.T) {
	for content, cause := range map[string]string{
		"Vorname;Nachname\nAnna;Sample\nMario;De Luca\nJohn;Doe": "have one word",
		"Nachname\nSample\nDe Luca\nDoe":                         "have one word",
		"Nachname\nSample A.\nDe Luca Mario\nDoe J.":             "surnames with initials",
	} {
		wantProblem(t, content, Options{NameColumn: "Nachname"}, "most of the names in", cause)
	}
	wantPeople(t, "ФИО\nБухгалтерия\nЁлкина Анна\nСклад\nТестов Пётр", Options{NameColumn: "ФИО"}, standings{})
	wantPeople(t, "ФИО;Почта\nЁлкина;a@example.com\nТестов;\nОбразцов;", Options{NameColumn: "ФИО"}, standings{"a@example.com": "current"})
}

func TestExportThatWentWrongIsToldByItsCause(t *testing.T) {
	const noRows, quotes, formulas = "there are no rows", "wrapped in quotes", "formulas with no stored value"
	withLinks := func(f *excelize.File) error {
		_, err := f.NewSheet("Обложка")
		return errors.Join(err, f.SetCellFormula(firstSheet, "B2", `HYPERLINK("mailto:a@example.com","a@example.com")`))
	}
	for name, tc := range map[string]struct{ content, cause string }{
		"an empty file":         {"", noRows},
		"a byte-order mark":     {"\uFEFF\r\n", noRows},
		"only a header":         {"ФИО;Почта;Дата увольнения\n", noRows},
		"a header of one cell":  {"Почта\n", noRows},
		"a title and a header":  {"Работники\nФИО;Почта\n", noRows},
		"an empty workbook":     {workbookOf(t, "", nil), noRows},
		"rows in quotes":        {"\"Name,Почта,Status\"\n\"Anna,a@example.com,Active\"\n", quotes},
		"quotes within quotes":  {"\"Name;\"\"Почта\"\"\"\n\"Anna;\"\"a@example.com\"\"\"\n", quotes},
		"rows in one column":    {workbookOf(t, "Name,Почта\nAnna,a@example.com", nil), quotes},
		"links":                 {workbookOf(t, "ФИО;Почта\nЁлкина Анна", withLinks), formulas},
		"links stored as zeros": {workbookOf(t, "ФИО;Почта\nЁлкина Анна;0", nil), formulas},
	} {
		t.Run(name, func(t *testing.T) {
			wantProblem(t, tc.content, Options{}, tc.cause)
			wantProblem(t, tc.content, Options{EmailColumn: "Почта"}, tc.cause)
		})
	}
}
