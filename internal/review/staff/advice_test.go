package staff

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/review/phrase"
)

func adviceOf(roster Roster) Advice {
	var signs []*Sign
	for _, address := range slices.Sorted(maps.Keys(roster.ByEmail)) {
		if sign := roster.ByEmail[address].Sign; sign != nil {
			signs = append(signs, sign)
		}
	}
	return roster.Advise(signs)
}

func whyOf(roster Roster, address string) string {
	return adviceOf(roster).Why(roster.ByEmail[address].Sign).String()
}

var offeredLine = regexp.MustCompile(`\w+ = .*`)

func TestOnlyWhatIsSafeNextMonthIsOffered(t *testing.T) {
	for rows, want := range map[string][]string{
		"Почта;Прочее / A;уволен в запас / B;Уволен в запас":                     nil,
		"Почта;Прочее / A;уволен в запас / B;уволена":                            nil,
		"Почта;Прочее / Архив / A;уволен в запас":                                nil,
		"Почта / A / Архив / B":                                                  nil,
		"Почта / A / Отдел по работе с уволенными / B":                           nil,
		"Почта;Прочее / A;уволена по собственному желанию / B;Resigned":          nil,
		"Почта;Прочее / A;уволена, на место принят Тестов / B;уволен 15 мая":     nil,
		"Почта;Прочее / A;переехал и уволен 15.03.2024 / B;Terminated for cause": nil,
		"ФИО;Почта / Макетова Ольга уволена;A":                                   nil,
		"Почта / Уволенные / A / Отдел продаж: уволенные / B":                    nil,
		"Работники, включая уволенных / ФИО;Почта / x;A":                         nil,
		"mail;DN / A;CN=a,OU=Disabled Users":                                     nil,

		"Email;Status / A;Active / B;Terminated / C;On leave / d@example.com;Odd": {`status_column = "Status", employed_statuses = ["Active", "On leave"]`},
		"Почта;Статус / A;Работает / B;Отпуск с последующим увольнением":          {`status_column = "Статус", employed_statuses = ["Работает"]`},
		"Email;Status;Enabled / A;Active;False / B;Terminated;True":               {`status_column = "Status", employed_statuses = ["Active"]`},
		"Почта;Уволен / A;Нет / B;Да":                                             {`status_column = "Уволен", employed_statuses = ["Нет"]`},
		"Почта;Уволен / A; / B;Да / C;Нет":                                        nil,
		"Email;Status / A;R / B;T":                                                nil,

		"Email;End date;Date of termination / A;2025-12-31; / B;;2026-03-15":            {`dismissal_column = "Date of termination"`},
		"Почта;Дата окончания договора;Дата увольнения / A;31.12.2025; / B;;15.03.2026": nil,
		"Email;End date;End date / A;2025-12-31; / B;;":                                 nil,
	} {
		roster, err := read(t, spelledOut(rows), Options{})
		expect.NoError(t, err)
		messages := phrase.InEnglish(adviceOf(roster).UnknownStatuses())
		for address, entry := range roster.ByEmail {
			if entry.Sign != nil {
				messages = append(messages, whyOf(roster, address))
			}
		}
		all := strings.Join(messages, "\n")
		if got := slices.Compact(offeredLine.FindAllString(all, -1)); !slices.Equal(got, want) || all == "" || strings.Contains(all, "staff_emails") {
			t.Errorf("%s:\n%s", rows, all)
		}
	}
}

func TestIgnoredTextExcusesOnlyItself(t *testing.T) {
	options := Options{IgnoreTexts: []string{"Уволен в запас", "Архив", "unused"}}
	content := spelledOut("Почта;Прочее;Статус;Дата увольнения / A;уволен в запас;; / B;уволен в запас, уволен;; / C;уволен в запас;;15.03.2026 / " +
		"d@example.com;;;уволен в запас / e@example.com;;Архив; / Архив;;; / f@example.com;;; / Склад;;; / g@example.com;;; / " +
		"Уволенные;;; / h@example.com;;; / Архив;;; / i@example.com;;;")
	roster := wantPeople(t, content, options, standings{
		"a@example.com": "current", "b@example.com": "doubtful", "c@example.com": "left 2026-03-15", "d@example.com": "doubtful",
		"e@example.com": "doubtful", "f@example.com": "current", "g@example.com": "current", "h@example.com": "doubtful", "i@example.com": "doubtful",
	})
	expect.Equal(t, roster.IgnoredTexts, []IgnoredText{{"Уволен в запас", 2}, {"Архив", 2}, {"unused", 0}})

	options.StatusColumn, options.EmployedStatuses = "Статус", []string{"Работает"}
	roster = wantPeople(t, spelledOut("Почта;Статус;Прочее / A;Уволен в запас; / B;Работает;уволен из армии"), options,
		standings{"a@example.com": "left Уволен в запас", "b@example.com": "doubtful"})
	expect.Phrases(t, whyOf(roster, "b@example.com"), "only if this text is not about leaving at all, add it to ignore_texts")
}

func TestEndOfAContractIsNoNotice(t *testing.T) {
	for header, want := range map[string]string{
		"Contract end date": "doubtful", "Дата окончания договора": "doubtful", "accountExpires": "doubtful", "End date": "doubtful",
		"Last working day": "current", "Дата расторжения договора": "current", "Termination date": "current",
	} {
		wantPeople(t, "Email;"+header+";Status\na@example.com;2030-01-31;Terminated", Options{DismissalColumn: header}, standings{"a@example.com": want})
	}
}

func TestStatusThatTheReviewDoesNotKnowIsACaveat(t *testing.T) {
	for rows, want := range map[string]int{
		"Email;Status;Termination Date / A;R; / B;T;":                1,
		"Почта;Состояние / A;Работа / B;Аннулирован":                 1,
		"Email;State / A;Active / B;T":                               1,
		"Email;State;Termination Date / A;MA; / B;OH;2024-03-15":     0,
		"Email;State / A;NY / B;Texas":                               0,
		"Email;Status;Termination Date / A;Active; / B;T;2026-03-15": 0,
		"Email;Status / A; / B;Maternity leave / C;Leave of absence": 0,
		"Почта;Статус / A;В отпуске по уходу за ребёнком / B;Больничный / C;Отпуск за свой счёт": 0,
		"Email;Marital status / A;M / B;S": 0,
	} {
		roster, err := read(t, spelledOut(rows), Options{CurrentStaffOnly: true})
		expect.NoError(t, err)
		if got := adviceOf(roster).UnknownStatuses(); len(got) != want {
			t.Errorf("%s: %v", rows, got)
		}
	}
}

func TestPlaceholderIsWhatCurrentRowsShareAndFormerOnesDoNot(t *testing.T) {
	for rows, want := range map[string]string{
		"A;;Zzz / B;;Zzz / C;2026-03-15;Moved":     "current",
		"A;;ZZZ / B;;Zzz. / C;;Zzz":                "current",
		"A;;Moved / B;;Moved / C;2026-03-15;Moved": "doubtful",
		"A;;Moved / B;;Moved / C;;":                "doubtful",
		"A;;Voluntary / B;;Voluntary":              "doubtful",
		"A;;Yes / B;;Yes / C;2026-03-15;Moved":     "doubtful",
		"A;;Zzz / B;; / C;2026-03-15;Moved":        "doubtful",
	} {
		roster, err := read(t, spelledOut("Email;termination_date;Termination Type / "+rows), Options{})
		expect.NoError(t, err)
		if got := standingOf(roster.ByEmail["a@example.com"]); got != want {
			t.Errorf("%s: %s", rows, got)
		}
	}
}

func TestDefaultHeaderInAnySpelling(t *testing.T) {
	for _, header := range []string{"termination_date", "TerminationDate", "TERMINATIONDATE", "ДатаУвольнения"} {
		wantPeople(t, edited("Дата увольнения", header), Options{}, all)
	}
}

func TestNameInSeveralColumnsIsJoined(t *testing.T) {
	for header, nameColumn := range map[string]string{
		"Фамилия;Имя;Отчество": "Фамилия", "Фамилия;Имя;Отчество;Фамилия руководителя": "Имя", "last_name;FirstName;middlename": "last_name",
	} {
		roster, err := read(t, header+"\nЁлкина;Анна;Сергеевна\nЁлкина;Анна;Петровна\nSample;John;-", Options{NameColumn: nameColumn})
		expect.NoError(t, err)
		var rows []int
		for _, entry := range roster.Match([]Account{{Name: "Анна Петровна Ёлкина"}, {Name: "John Sample"}, {Name: "Мария Ёлкина"}}) {
			rows = append(rows, entry.Row)
		}
		expect.Equal(t, rows, []int{3, 4, 0})
		expect.Equal(t, roster.Columns[2].Role, NameRole)
	}
	wantProblem(t, "Фамилия;Отдел\nЁлкина;ИТ", Options{NameColumn: "Фамилия"}, `the names in A ("Фамилия") have one word`)
}

func TestColumnOfNamesThatIsOfferedCanMatch(t *testing.T) {
	wantProblem(t, "Имя;ФИО\nТестов П.;Тестов Пётр", Options{}, `name_column = "ФИО"`)
	wantProblem(t, "Имя;ФИО\nТестов П.;Тестов Пётр", Options{NameColumn: "Имя"}, `surnames with initials, such as "Тестов П."`)
	wantPeople(t, "Имя;Почта\nТестов П.;a@example.com", Options{NameColumn: "Имя"}, standings{"a@example.com": "current"})
}

func TestThreadedCommentIsQuotedByItsAuthorsWords(t *testing.T) {
	const comment = "[Threaded comment]\n\nSome words of the program: https://go.microsoft.com/fwlink/?linkid=870924\n\nКомментарий:\n    уволена"
	content := workbookOf(t, "Почта\na@example.com", func(f *excelize.File) error {
		return f.AddComment(firstSheet, excelize.Comment{Cell: "A2", Text: comment})
	})
	roster := wantPeople(t, content, Options{}, standings{"a@example.com": "doubtful"})
	expect.Phrases(t, whyOf(roster, "a@example.com"), `the note on cell A2 says "уволена";`)
}
