package rules

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/staff"
)

// workbookOf takes sheets such as "Name: header / row / row", whose cells are divided by ";".
func workbookOf(t expect.T, sheets ...string) string {
	t.Helper()
	file := excelize.NewFile()
	for _, sheet := range sheets {
		name, rows, _ := strings.Cut(sheet, ": ")
		_, err := file.NewSheet(name)
		expect.NoError(t, err)
		for i, row := range strings.Split(rows, " / ") {
			expect.NoError(t, file.SetSheetRow(name, fmt.Sprint("A", i+1), new(strings.Split(row, ";"))))
		}
	}
	expect.NoError(t, file.DeleteSheet("Sheet1"))
	var saved strings.Builder
	expect.NoError(t, file.Write(&saved))
	return saved.String()
}

const (
	staffByAddress = "Сотрудники: ФИО;E-mail;Дата увольнения / Ёлкина Анна;a@example.com / Лаптев Глеб;b@example.com / Черновиков Фёдор;c@example.com"
	staffByName    = "Сотрудники: ФИО;Дата увольнения / Ёлкина Анна / Лаптев Глеб / Черновиков Фёдор"
)

func reviewOfSheets(t *testing.T, policy Policy, sheets ...string) Result {
	t.Helper()
	accounts := people{account("a", named("Анна Ёлкина")), account("b", named("Глеб Лаптев")), account("c", named("Фёдор Черновиков"), blocked)}
	return againstStaffFile(t, t.TempDir(), workbookOf(t, sheets...), policy, accounts)
}

// withEitherStaff reviews one more sheet beside the staff's, when those are known by address and when by name.
func withEitherStaff(t *testing.T, other string, check func(Result)) {
	t.Helper()
	check(reviewOfSheets(t, Policy{StaffFile: &staff.Options{Sheet: "Сотрудники", CurrentStaffOnly: true}}, other, staffByAddress))
	check(reviewOfSheets(t, Policy{StaffFile: &staff.Options{Sheet: "Сотрудники", NameColumn: "ФИО"}}, staffByName, other))
}

func TestLeaverOnAnotherSheetIsDoubtful(t *testing.T) {
	for name, other := range map[string]string{
		"by the sheet's name":            "Уволенные: ФИО;Отдел / Лаптев Глеб;ИТ",
		"by its name in English":         "Leavers: Name;E-mail;End date / Gleb Laptev;b@example.com;15.03.2024",
		"by a title":                     "Лист2: Список уволенных / ФИО;Отдел / Лаптев Глеб;ИТ",
		"by a heading":                   "Лист2: ФИО;Отдел / Ёлкина Анна;ИТ / Уволенные / Лаптев Глеб;ИТ",
		"by the header of the names":     "Лист2: ФИО уволенного;Отдел / Лаптев Глеб;ИТ",
		"by a dismissal date":            "Лист2: ФИО;Дата увольнения / Ёлкина Анна / Лаптев Глеб Ильич;15.03.2024",
		"by one that cannot be read":     "Лист2: ФИО;Дата увольнения / Лаптев Глеб;в марте",
		"by a last day":                  "Лист2: Employee;Last working day / Глеб Лаптев;2024-03-15",
		"by the end of a contract":       "Лист2: Employee;Contract termination date / Глеб Лаптев;2024-03-15",
		"by a status":                    "Лист2: E-mail;Status / a@example.com;Active / b@example.com;Terminated",
		"with no header":                 "Уволенные: Лаптев Глеб;15.03.2024 / Макетова Ольга;01.04.2024",
		"with no header, and a remark":   "Лист2: Лаптев Глеб;уволен / Ёлкина Анна;работает",
		"under headers in capitals":      "Sheet2: Team Member;Exit Date / Глеб Лаптев;2024-03-15",
		"in a bare list of names":        "Уволенные: Лаптев Глеб",
		"in a bare list of addresses":    "Уволенные: b@example.com",
		"under an unknown header":        "Уволенные: Кто;Когда / Лаптев Глеб;15.03.2024",
		"with the name in parts":         "Уволенные: Фамилия;Имя / Лаптев;Глеб",
		"with a private address":         "Уволенные: ФИО;Почта / Лаптев Глеб;gleb@home.example",
		"with a date beyond the header":  "Уволенные: ФИО;Отдел / Лаптев Глеб;ИТ;15.03.2024",
		"beside their manager's name":    "Уволенные: Руководитель;Кто / Ёлкина Анна;Лаптев Глеб",
		"beside their manager's address": "Leavers: Manager e-mail;Work e-mail / a@example.com;b@example.com",
	} {
		t.Run(name, func(t *testing.T) {
			withEitherStaff(t, other, func(result Result) {
				expect.Equal(t, brief(result), list{"unjudged b"})
				sheet, _, _ := strings.Cut(other, ":")
				expect.Phrases(t, result.Findings[0].Detail.String(), `the sheet "`+sheet+`"`, "hired again", "waiver")
				expect.Phrases(t, result.Findings[0].Detail.In(phrase.Russian), "на листе «"+sheet+"»")
				expect.Equal(t, len(result.Caveats), 0)
			})
		})
	}
}

func TestSheetThatMarksNoLiveAccountChangesNothing(t *testing.T) {
	for name, other := range map[string]string{
		"departments":                             "Отделы: Отдел;Руководитель;Статус / Склад;Лаптев Глеб;закрыт",
		"birthdays":                               "Дни рождения: ФИО;E-mail;Дата рождения / Лаптев Глеб;b@example.com;01.01.1990",
		"birthdays beyond the header":             "Дни рождения: ФИО / Лаптев Глеб;01.01.1990",
		"holidays":                                "Отпуска: ФИО;Дата начала;Дата окончания / Лаптев Глеб;01.03.2024;15.03.2024",
		"contacts":                                "Контакты: ФИО;Почта / Ёлкина Анна;a@example.com / Лаптев Глеб;b@example.com, gleb@home.example",
		"everyone":                                "Все, включая уволенных: ФИО;Отдел / Лаптев Глеб;ИТ",
		"leavers with no live account":            "Уволенные: ФИО;Дата увольнения / Черновиков Фёдор;15.03.2024 / Макетова Ольга;15.03.2024",
		"a leaver's manager":                      "Уволенные: ФИО;Руководитель;Почта руководителя / Макетова Ольга;Лаптев Глеб;b@example.com",
		"a namesake who is blocked":               "Уволенные: ФИО;E-mail / Лаптев Глеб;c@example.com",
		"a last day that is ahead":                "Уволенные: ФИО;Дата увольнения / Лаптев Глеб;15.03.2035",
		"no leavers yet":                          "Уволенные: ФИО;Дата увольнения",
		"numbers of people who work":              "Данные: Таб. №;Отдел;Статус;Уволен / 1001;Склад;Работает;Нет / 1002;Склад;Отпуск;Нет",
		"holidays by number":                      "Отпуска: Таб. №;Дата начала;Дата окончания / 1002;01.03.2024;15.03.2024",
		"closed projects":                         "Проекты: Проект;Статус;Дата окончания / Альфа;Закрыт;15.03.2024 / П-2;Архив;15.03.2024",
		"numbered projects":                       "Projects: No;Project;Status;Archived;Expired / 1;Alpha;Closed;Yes;Yes",
		"closed departments":                      "Отделы: Отдел;Статус / Склад;закрыт",
		"turnover in money":                       "Sales: Emp_ID;Turnover / 1001;45000 / 1002;1 / 1003;0",
		"a surname alone is of someone who works": "Лист2: ФИО;Статус / Макетова Ольга;Уволен / Ёлкина;Работает",
		"instructions":                            "Памятка: Шаг;Срок / 1;день / если сотрудник уволен, укажите дату",
		"a total of leavers":                      "Данные: Таб. №;Отдел;Статус / 1001;Склад;Работает / Итого;уволено;0",
		"several rows for each name":              "Лист2: ФИО;Статус / Макетова Ольга;Уволен / Макетова Ольга;Уволен",
		"nothing":                                 "Лист3: ",
	} {
		t.Run(name, func(t *testing.T) {
			withEitherStaff(t, other, func(result Result) {
				expect.Equal(t, []string{fmt.Sprint(brief(result)), fmt.Sprint(result.Caveats)}, []string{"[]", "[]"})
			})
		})
	}
}

func TestLeaverWithAnotherWorkAddressIsANamesake(t *testing.T) {
	const leavers = "Уволенные: ФИО;E-mail / Лаптев Глеб;laptev1@example.com"
	expect.Equal(t, brief(reviewOfSheets(t, Policy{StaffFile: &staff.Options{Sheet: "Сотрудники"}}, staffByAddress, leavers)), nil)
	// An account that is matched by name may have had that address.
	byNameToo := Policy{StaffFile: &staff.Options{Sheet: "Сотрудники", NameColumn: "ФИО"}}
	expect.Equal(t, brief(reviewOfSheets(t, byNameToo, strings.Replace(staffByAddress, "b@example.com", "", 1), leavers)), list{"unjudged b"})
}

func TestSettingsForTheStaffsSheetHelpOnAnother(t *testing.T) {
	staffSheet := strings.NewReplacer("Дата увольнения", "Austritt;Vorgesetzter", "E-mail", "Post").Replace(staffByAddress)
	options := staff.Options{Sheet: "Сотрудники", EmailColumn: "Post", DismissalColumn: "Austritt", ReviewerColumn: "Vorgesetzter"}
	for _, other := range []string{
		"Alt: Privat;Post;Austritt / x@home.example;b@example.com;15.03.2024",
		"Alt: Vorgesetzter;Wer;Austritt / Ёлкина Анна;Лаптев Глеб;15.03.2024",
	} {
		expect.Equal(t, brief(reviewOfSheets(t, Policy{StaffFile: &options}, staffSheet, other)), list{"unjudged b"})
	}

	ignoring := Policy{StaffFile: &staff.Options{Sheet: "Сотрудники", IgnoreColumns: list{"Принял дела", "Termination date"}}}
	for _, other := range []string{
		"Уволенные: Принял дела;ФИО / b@example.com;Макетова Ольга",
		"Leases: Name;Termination date / Лаптев Глеб;15.03.2024",
	} {
		expect.Equal(t, brief(reviewOfSheets(t, ignoring, staffByAddress, other)), nil)
	}

	// The same header may be the last day on one sheet, and the end of a holiday on another.
	byTerm := Policy{StaffFile: &staff.Options{DismissalColumn: "Дата окончания"}}
	staffSheet = strings.Replace(staffByAddress, "Дата увольнения", "Дата окончания", 1)
	expect.Equal(t, brief(reviewOfSheets(t, byTerm, staffSheet, "Отпуска: ФИО;Дата окончания / Лаптев Глеб;15.03.2024")), nil)
}

func TestWaysOutOfALeaversSheetAreNoWiderThanOnePerson(t *testing.T) {
	const rehired, nextMonth = "Уволенные: ФИО;Дата увольнения / Лаптев Глеб;15.03.2024", " / Ёлкина Анна;15.03.2030"
	policy := Policy{StaffFile: &staff.Options{}}
	expect.Equal(t, lineToPaste.FindString(reviewOfSheets(t, policy, staffByAddress, rehired).Findings[0].Detail.String()), "")
	expect.Equal(t, brief(reviewOfSheets(t, policy, staffByAddress, "Уволенные: ФИО;Дата увольнения"+nextMonth)), list{"unjudged a"})

	policy.Waivers = []Waiver{waiver("not_on_staff", "b", "hired again", "2031-01-01")}
	expect.Equal(t, brief(reviewOfSheets(t, policy, staffByAddress, rehired+nextMonth)), list{"unjudged a", "waived b"})

	listed := reviewOfSheets(t, Policy{StaffFile: &staff.Options{}, StaffEmails: list{"b@example.com"}}, staffByAddress, rehired)
	expect.Phrases(t, fmt.Sprint(listed.Caveats), "staff_emails excuses them: Глеб Лаптев")
}

func TestCellThatMarksALeaverOnAnotherSheetIsCitedWithAWayPastItsColumn(t *testing.T) {
	const benefits = "Benefits: Email;Plan;Status / b@example.com;Dental;Inactive"
	options := staff.Options{Sheet: "Сотрудники"}
	result := reviewOfSheets(t, Policy{StaffFile: &options}, staffByAddress, benefits)
	expect.Equal(t, brief(result), list{"unjudged b"})
	detail := result.Findings[0].Detail
	expect.Phrases(t, detail.String(), `the sheet "Benefits"`, `"Inactive" in cell C2`, "not about employment", "ignore_columns", "no other sheet has its header")
	expect.Phrases(t, detail.In(phrase.Russian), "«Inactive» стоит в ячейке C2", "ignore_columns")
	expect.Equal(t, lineToPaste.FindString(detail.String()), "")

	options.IgnoreColumns = list{"Status"}
	result = reviewOfSheets(t, Policy{StaffFile: &options}, staffByAddress, benefits)
	expect.Equal(t, []string{fmt.Sprint(brief(result)), fmt.Sprint(result.Caveats)}, []string{"[]", "[]"})
	const nextMonth = "Leavers: Email;Status / a@example.com;Terminated"
	expect.Equal(t, brief(reviewOfSheets(t, Policy{StaffFile: &options}, staffByAddress, benefits, nextMonth)), list{"unjudged a"})
}

func TestLeaverWhomTheStaffsSheetLacksStaysAViolation(t *testing.T) {
	result := reviewOfSheets(t, Policy{StaffFile: &staff.Options{Sheet: "Hires"}}, "Hires: E-mail / a@example.com", "Leavers: E-mail / b@example.com")
	expect.Equal(t, brief(result), list{"b"})
}

func TestLeaversWhoCannotBeMatchedAreACaveat(t *testing.T) {
	for _, other := range []string{
		"Уволенные: ФИО;Дата увольнения / Лаптев Г. И.;15.03.2024",
		"Лист2: Табельный номер;Дата увольнения / 17;15.03.2024",
		"Увольнения: Месяц;Количество / Январь;3",
		"Уволенные: Месяц;Количество / Январь;1 / Образцова;1",
		"Уволенные: Подразделение;Количество / 1002;1",
		"Увольнения: Месяц;Табельный номер / Январь;17",
		"Увольнения: Табельный номер;Количество / 17;3",
		"Увольнения: Месяц;Количество;Кто / Март;1;Мартынов",
		"Увольнения: Месяц;Количество / Январь;Лаптев",
		"Увольнения: Месяц;Количество / Январь;1 / Табельный номер / 17",
		"Уволенные: ФИО;Дата увольнения / Макетова Ольга;15.03.2024 / Лаптев;15.03.2024",
	} {
		withEitherStaff(t, other, func(result Result) {
			expect.Equal(t, brief(result), nil)
			expect.Phrases(t, fmt.Sprint(result.Caveats), "seems to list leavers", "add e-mails")
		})
	}
}

func TestSheetThatMarksLeaversOnlyByNumberIsACaveat(t *testing.T) {
	for name, other := range map[string]string{
		"a status":                   "Данные: Таб. №;Отдел;Статус / 1001;Склад;Работает / 1002;Склад;Уволен",
		"a status beside any text":   "Данные: Код;Должность;Статус / А-1002;кладовщик;Уволен",
		"a status alone":             "Data: ID;Status / 1002;Terminated / 1001;Active",
		"a column of dismissals":     "Данные: Таб. №;Должность;Уволен / 1001;кладовщик;Нет / 1002;кладовщик;Да",
		"a remark":                   "Данные: Таб. №;Должность;Примечание / 1002;кладовщик;уволилась",
		"a flag":                     "Data: Emp_ID;Role;Attrition / 1002;clerk;Yes",
		"turnover":                   "Profile: Emp_ID;Department;Turnover;Attrition_Year / 1002;Sales;Yes;2021",
		"a last day":                 "Data: Emp_ID;Role;Exit date / 1002;clerk;2024-03-15",
		"a switch":                   "Данные: Таб. №;Отдел;Статус / 1002;Склад;Заблокирован",
		"a flag of the active":       "Данные: Таб. №;Отдел;Работает / 1002;Склад;Нет",
		"a heading that then ends":   "Данные: Таб. №;Отдел;Должность / 1000;Склад;кладовщик / Уволенные / 1002;Склад;кладовщик / Работающие / 1001;Склад;кладовщик",
		"a surname":                  "Данные: ФИО;Статус / Ёлкина Анна;Работает / Лаптев;Уволен",
		"job titles that look named": "Data: ID;Role;Attrition / 1;Sales Executive;No / 2;Sales Executive;Yes / 3;Lab Technician;No / 4;Lab Technician;No",
	} {
		t.Run(name, func(t *testing.T) {
			withEitherStaff(t, other, func(result Result) {
				expect.Equal(t, []int{len(result.Findings), len(result.Caveats)}, []int{0, 1})
				expect.Phrases(t, fmt.Sprint(result.Caveats), "seems to list leavers", "add e-mails")
			})
		})
	}
}

func TestAdviceOnLeaversWhoCannotBeMatchedWorks(t *testing.T) {
	caveat := reviewOfSheets(t, Policy{StaffFile: &staff.Options{}}, staffByAddress, "Данные: Таб. №;Статус / 1002;Уволен").Caveats[0]
	expect.Phrases(t, caveat.String(), "add e-mails", "staff_file.sheet")
	withAddresses := "Данные: Таб. №;Статус;E-mail / 1002;Уволен;b@example.com"
	result := reviewOfSheets(t, Policy{StaffFile: &staff.Options{Sheet: "Сотрудники"}}, staffByAddress, withAddresses)
	expect.Equal(t, []string{fmt.Sprint(brief(result)), fmt.Sprint(result.Caveats)}, []string{"[unjudged b]", "[]"})
}

func TestSheetOfAnyShapeThatNamesNoAccountGivesNoFindingOrError(outer *testing.T) {
	dir := outer.TempDir()
	cell := rapid.SampledFrom(list{"", "", "ФИО", "Фамилия", "E-mail", "Дата увольнения", "Статус", "Руководитель", "Уволенные", "Итого",
		"уволен", "15.03.2024", "17", "Макетова Ольга", "Макетова", "x@example.com", "y@home.example, z@home.example", "Отбор:"})
	row := rapid.Map(rapid.SliceOfN(cell, 0, 4), func(cells list) string { return strings.Join(cells, ";") })
	rapid.Check(outer, func(t *rapid.T) {
		other := rapid.SampledFrom(list{"Уволенные: ", "Лист2: "}).Draw(t, "name") + strings.Join(rapid.SliceOfN(row, 0, 6).Draw(t, "rows"), " / ")
		policy := Policy{StaffFile: &staff.Options{Sheet: "Сотрудники"}}
		result := againstStaffFile(t, dir, workbookOf(t, staffByAddress, other), policy, people{account("a"), account("b")})
		expect.Equal(t, brief(result), nil)
	})
}
