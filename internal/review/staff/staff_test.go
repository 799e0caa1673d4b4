package staff

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/sheet"
)

var today = time.Date(2026, 6, 15, 0, 0, 0, 0, time.UTC)

const clean = "ФИО;E-mail;Дата увольнения\nЁлкина Анна;anna@example.com;\nТестов Пётр;ёж@пример.example;\nМакетова Ольга;olga@example.com;04.03.2024\n"

// standings has "current", "doubtful", or "left" with the reason, by address.
type standings = map[string]string

var (
	onStaff = standings{"anna@example.com": "current", "ёж@xn--e1afmkfd.example": "current"}
	all     = standings{"anna@example.com": "current", "ёж@xn--e1afmkfd.example": "current", "olga@example.com": "left 2024-03-04"}
)

func standingOf(e Entry) string {
	words := map[State]string{NotListed: "not listed", Former: "left " + e.LastDay + e.Status, Current: "current", Doubtful: "doubtful"}
	return strings.TrimSpace(words[e.State])
}

func read(t *testing.T, content string, options Options) (Roster, error) {
	t.Helper()
	options.Path = filepath.Join(t.TempDir(), "staff.any")
	expect.NoError(t, os.WriteFile(options.Path, []byte(content), 0o600))
	return Read(options, today)
}

func wantPeople(t *testing.T, content string, options Options, want standings) Roster {
	t.Helper()
	roster, err := read(t, content, options)
	expect.NoError(t, err)
	got := standings{}
	for address, entry := range roster.ByEmail {
		got[address] = standingOf(entry)
	}
	expect.Equal(t, got, want)
	return roster
}

// wantProblem looks for the phrases in the cause and the next step.
func wantProblem(t *testing.T, content string, options Options, phrases ...string) {
	t.Helper()
	_, err := read(t, content, options)
	expect.Failure(t, err, failure.StaffFile, "staff.any")
	failed, _ := failure.As(err, failure.StaffFile)
	expect.Phrases(t, err.Error()+" "+failed.NextStep, phrases...)
}

func edited(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }

func tablesAsSaved(t expect.T) map[string]string {
	return map[string]string{
		"clean":                        clean,
		"windows-1251":                 expect.Encoded(t, "windows-1251", clean),
		"commas":                       edited(";", ", "),
		"sep line":                     "sep=^\r\n" + edited(";", "^"),
		"all quoted":                   `"` + strings.TrimSuffix(edited(";", `";"`, "\n", "\"\n\""), `"`),
		"bare quotes":                  edited("Тестов Пётр", `ООО "Пример", Тестов`),
		"title and totals":             "Работники, включая уволенных;;\nОтбор:;Дата увольнения;любая\n;;\n" + clean + "\nИтого;3;\n;Вопросы: hr@example.com\n",
		"contact in a title":           "hr@example.com\n" + clean,
		"empty columns":                ";" + edited(";", ";;", "\n", ";\n;"),
		"header on each page":          edited("Макетова", "ФИО;E-mail;Дата увольнения\nМакетова"),
		"header in two lines":          edited("Дата увольнения", "\"DISMISSAL\nDate:\""),
		"stray characters":             edited("anna@example.com", "\u200B'mailto:Anna@Example.com.\u00A0", "ёж@пример.example", "Пётр <ЁЖ@xn--e1afmkfd.example>") + "\x1A",
		"ISO with a time":              edited("04.03.2024", "2024-03-04T18:00:00+03:00"),
		"1C's dates":                   edited("04.03.2024", "4.3.2024 0:00:00", "com;\n", "com;  .  .\n", "example;\n", "example;01.01.0001 0:00:00\n"),
		"hired again":                  clean + "Ёлкина Анна;anna@example.com;01.01.2020\nМакетова;olga@example.com;01.01.2020\n",
		"a remark on the last address": edited("olga@example.com", "olga@example.com (рабочая)"),
		"a web page":                   "<meta charset=utf-8><table><tr><td>" + edited(";", "<td>", "\n", "<tr><td>") + "</table>",
		"leaving today":                edited("com;\n", "com;15.06.2026\n", "example;\n", "example;31.12.9999\n"),
	}
}

func TestTableReadsTheSameHoweverItIsSaved(t *testing.T) {
	for name, content := range tablesAsSaved(t) {
		t.Run(name, func(t *testing.T) { wantPeople(t, content, Options{}, all) })
	}
}

func TestListReadsTheSameHoweverItIsPasted(t *testing.T) {
	for _, content := range []string{
		"anna@example.com\nёж@пример.example",
		"Почта\n\n\"anna@example.com\";\nТестов Пётр <ёж@пример.example>\n\u00A0\n",
		"\"Ёлкина, Анна\" <anna@example.com>,\nТестов, Пётр, мл. <ёж@пример.example>,\n",
		"anna@example.com (work)\nёж@пример.example (рабочая)",
		"'anna@example.com' <anna@example.com>\n<ёж@пример.example>\n",
		"Уволенко Анна;anna@example.com;замещает уволенного\nТестов;ёж@пример.example\n",
	} {
		wantPeople(t, content, Options{}, onStaff)
	}
}

func TestRosterSaysWhatWasRead(t *testing.T) {
	roster, err := read(t, "Список\nИмя;Почта;Termination date\nБез почты;нет;\nА;a@example.com;14.06.2026\nБ;b@example.com;\nИтого;;\n", Options{})
	expect.NoError(t, err)
	expect.Equal(t, []string{roster.Name, roster.SHA256}, []string{"staff.any", "74411b496d10e7d2fa30d2390de28dbee83a2d350a69389f185a6cdc36d5a95e"})
	expect.Equal(t, roster.Rows, map[State]int{Current: 1, Former: 1})
	expect.Equal(t, roster.SkippedRows, []int{3, 6})
	expect.Equal(t, roster.Columns, []Column{
		{Letter: "A", Header: "Имя", Role: Unused},
		{Letter: "B", Header: "Почта", Role: EmailRole},
		{Letter: "C", Header: "Termination date", Role: DismissalRole},
	})
}

func TestAgeIsCountedFromTheGivenDayOrElseTheModificationTime(t *testing.T) {
	path := filepath.Join(t.TempDir(), "staff.csv")
	expect.NoError(t, os.WriteFile(path, []byte(clean), 0o600))
	expect.NoError(t, os.Chtimes(path, time.Time{}, time.Date(2024, 8, 1, 22, 0, 0, 0, time.UTC)))
	for given, want := range map[string]string{"": "2024-08-02", "2026-01-01": "2026-01-01"} {
		roster, err := Read(Options{Path: path, ExportedOn: given}, today.In(time.FixedZone("MSK", 3*3600)))
		expect.NoError(t, err)
		expect.Equal(t, roster.ExportedOn, want)
	}
}

func TestRehiredEmployeeIsOnStaffOnceTheOldDateIsIgnored(t *testing.T) {
	const content = "Email;Status;Termination date\na@example.com;Active;\nb@example.com;Active;2020-01-31\n"
	options := Options{StatusColumn: "Status", EmployedStatuses: []string{"Active"}}
	wantPeople(t, content, options, standings{"a@example.com": "current", "b@example.com": "left 2020-01-31"})
	options.IgnoreColumns = []string{"termination date"}
	wantPeople(t, content, options, standings{"a@example.com": "current", "b@example.com": "current"})
}

func TestColumnsAreChosenByHeader(t *testing.T) {
	const content = "Почта;Руководитель;Состояние;Уволен с\nanna@example.com;boss@example.com;РАБОТАЕТ;\n" +
		"b@example.com;boss@example.com;Рабоатет;\nc@example.com;;;\nd@example.com;;Отпуск;01.02.2026\n"
	wantPeople(t, content, Options{EmailColumn: " почта", StatusColumn: "состояние", DismissalColumn: "УВОЛЕН С", EmployedStatuses: []string{"Работает", "Отпуск"}},
		standings{"anna@example.com": "current", "b@example.com": "left Рабоатет", "c@example.com": "left", "d@example.com": "left 2026-02-01"})
}

func TestAmbiguousTextNamesThePlaceAndTheWayOut(t *testing.T) {
	for name, tc := range map[string]struct {
		content string
		options Options
		phrases []string
	}{
		"two address columns": {"Почта;Руководитель\na@example.com;b@example.com\n", Options{}, []string{`A ("Почта"), B ("Руководитель")`, "email_column"}},
		"no such column":      {clean, Options{EmailColumn: "Почта"}, []string{`B ("E-mail")`, "email_column"}},
		"two date columns":    {edited("ФИО", "Termination date"), Options{}, []string{"A (", "C (", "dismissal_column"}},
		"two tables":          {"a@example.com\nb@example.com\nПочта;Дата увольнения\nc@example.com;01.01.2020\n", Options{}, []string{"row 3", "one table"}},
		"no addresses":        {"ФИО;Должность\nЁлкина Анна;Инженер\n", Options{}, []string{`name_column = "ФИО"`}},
		"no column to show":   {clean, Options{ShowColumns: []string{"Отдел"}}, []string{`"Отдел"`, "show_columns"}},
		"used and ignored":    {clean, Options{DismissalColumn: "Дата увольнения", IgnoreColumns: []string{"дата увольнения"}}, []string{"both"}},
		"DOS code page":       {expect.Encoded(t, "ibm866", clean), Options{}, []string{"row 1", "code page", "UTF-8"}},
		"KOI8-R":              {expect.Encoded(t, "koi8-r", clean), Options{}, []string{"code page"}},
		"Chinese code page":   {expect.Encoded(t, "gbk", clean), Options{}, []string{"code page"}},
		"mixed encodings":     {clean + "\xC0;a@example.com;\n", Options{}, []string{"row 1", "UTF-8"}},
		"lost Cyrillic":       {edited("Дата увольнения", "???? ??????????"), Options{}, []string{"C1"}},
		"empty":               {"", Options{}, []string{"no one is on staff"}},
		"everyone left":       {"Почта;Дата увольнения\na@example.com;01.01.2020\nb@example.com;02.02.2020\n", Options{}, []string{"no one is on staff", "all 2 people in the file have left. Give a file that lists the current staff too."}},
		"a misspelt status":   {"Почта;Статус\na@example.com;Работает\n", Options{StatusColumn: "Статус", EmployedStatuses: []string{"Работа"}}, []string{"no one is on staff", `found are "Работает"`, "employed_statuses"}},
		"a sheet of text":     {clean, Options{Sheet: "Лист1"}, []string{"Remove staff_file.sheet"}},
		"an old workbook":     {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", Options{}, []string{".xls or an encrypted", "save it as XLSX"}},
	} {
		t.Run(name, func(t *testing.T) { wantProblem(t, tc.content, tc.options, tc.phrases...) })
	}
}

func TestFileThatIsMissingOrTooLarge(t *testing.T) {
	path := filepath.Join(t.TempDir(), "staff.csv")
	_, err := Read(Options{Path: path}, today)
	expect.Failure(t, err, failure.StaffFile, "staff.csv", "no such file")

	expect.NoError(t, errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, 64<<20+1)))
	_, err = Read(Options{Path: path}, today)
	expect.Failure(t, err, failure.StaffFile, "64 MiB")
}

func FuzzStaffFile(f *testing.F) {
	for _, content := range tablesAsSaved(f) {
		f.Add([]byte(content))
	}
	for _, tc := range leaversUnmarked {
		f.Add([]byte(spelledOut(tc.rows)))
	}
	f.Add([]byte(workbookOf(f, clean, nil)))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, options := range []Options{{}, {NameColumn: "ФИО", ShowColumns: []string{"ФИО"}}} {
			roster, err := parse(sheet.FromBytes(data), options, "2026-06-15")
			if err != nil {
				trouble, isWorded := errors.AsType[*sheet.Error](err)
				expect.Equal(t, isWorded && trouble.NextStep != "", true)
				continue
			}
			expect.Equal(t, roster.People() > roster.Rows[Former], true)
			for address, entry := range roster.ByEmail {
				hasReason := entry.LastDay != "" || entry.Sign != nil
				if !strings.Contains(address, "@") || entry.LastDay >= "2026-06-15" || hasReason == (entry.State == Current) {
					t.Fatalf("%q: %+v", address, entry)
				}
			}
		}
	})
}

func TestPasswordsAreNotTakenForAddresses(t *testing.T) {
	const content = "First Name,Last Name,Password\nAnn,Alder,P@ssw0rd1\nBob,Birch,P@ssw0rd2\n"
	wantProblem(t, content, Options{}, "no cell holds an e-mail address", "name_column")
	roster := wantPeople(t, content, Options{NameColumn: "Last Name"}, standings{})
	expect.Equal(t, roster.Match([]Account{{Name: "Ann Alder"}})[0].State, Current)

	wantPeople(t, "E-mail,Password\nann@example.com,P@ssw0rd1\n", Options{}, standings{"ann@example.com": "current"})
	wantPeople(t, "Почта для сброса пароля\nann@example.com\n", Options{}, standings{"ann@example.com": "current"})
}

func TestDismissalDateThatEveryoneHasIsNamed(t *testing.T) {
	const content = "E-mail;Дата увольнения\na@example.com;1970-01-01\nb@example.com;1970-01-01\nc@example.com;2024-03-15"
	wantProblem(t, content, Options{}, "2 of them have the dismissal date 1970-01-01", "left empty")
	wantPeople(t, strings.ReplaceAll(content, "1970-01-01", ""), Options{},
		standings{"a@example.com": "current", "b@example.com": "current", "c@example.com": "left 2024-03-15"})
}
