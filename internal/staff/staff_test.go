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
)

var today = time.Date(2026, 6, 15, 0, 0, 0, 0, time.UTC)

const clean = "ФИО;E-mail;Дата увольнения\nЁлкина Анна;anna@example.com;\nТестов Пётр;ёж@пример.example;\nМакетова Ольга;olga@example.com;04.03.2024\n"

var (
	onStaff = map[string]Standing{"anna@example.com": {Employed: true}, "ёж@xn--e1afmkfd.example": {Employed: true}}
	all     = map[string]Standing{"anna@example.com": {Employed: true}, "ёж@xn--e1afmkfd.example": {Employed: true}, "olga@example.com": {LastDay: "2024-03-04"}}
)

func read(t *testing.T, content string, options Options) (Roster, error) {
	t.Helper()
	options.Path = filepath.Join(t.TempDir(), "staff.any")
	expect.NoError(t, os.WriteFile(options.Path, []byte(content), 0o600))
	return Read(options, today)
}

func wantPeople(t *testing.T, content string, options Options, want map[string]Standing) {
	t.Helper()
	roster, err := read(t, content, options)
	expect.NoError(t, err)
	expect.Equal(t, roster.People, want)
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
		"clean":               clean,
		"mark and CRLF":       "\uFEFF" + edited("\n", "\r\n"),
		"CR":                  edited("\n", "\r"),
		"windows-1251":        expect.Encoded(t, "windows-1251", clean),
		"UTF-16 with tabs":    expect.Encoded(t, "utf-16le", "\uFEFF"+edited(";", "\t")),
		"UTF-16LE unmarked":   expect.Encoded(t, "utf-16le", clean),
		"UTF-16BE unmarked":   expect.Encoded(t, "utf-16be", clean),
		"commas":              edited(";", ", "),
		"pipes":               edited(";", "|"),
		"sep line":            "sep=^\r\n" + edited(";", "^"),
		"all quoted":          `"` + strings.TrimSuffix(edited(";", `";"`, "\n", "\"\n\""), `"`),
		"bare quotes":         edited("Тестов Пётр", `ООО "Пример", Тестов`),
		"title and totals":    "Работники, включая уволенных;;\nОтбор:;Дата увольнения;любая\n;;\n" + clean + "\nИтого;3;\n;Вопросы: hr@example.com\n",
		"contact in a title":  "hr@example.com\n" + clean,
		"empty columns":       ";" + edited(";", ";;", "\n", ";\n;"),
		"header on each page": edited("Макетова", "ФИО;E-mail;Дата увольнения\nМакетова"),
		"header in two lines": edited("Дата увольнения", "\"DISMISSAL\nDate:\""),
		"stray characters":    edited("anna@example.com", "\u200B'mailto:Anna@Example.com.\u00A0", "ёж@пример.example", "Пётр <ЁЖ@xn--e1afmkfd.example>") + "\x1A",
		"ISO with a time":     edited("04.03.2024", "2024-03-04T18:00:00+03:00"),
		"1C's dates":          edited("04.03.2024", "4.3.2024 0:00:00", "com;\n", "com;  .  .\n", "example;\n", "example;01.01.0001 0:00:00\n"),
		"hired again":         clean + "Ёлкина Анна;anna@example.com;01.01.2020\nМакетова;olga@example.com;01.01.2020\n",
		"leaving today":       edited("com;\n", "com;15.06.2026\n", "example;\n", "example;31.12.9999\n"),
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
		"'anna@example.com' <anna@example.com>\n<ёж@пример.example>\n",
		"Уволенко Анна;anna@example.com;замещает уволенного\nТестов;ёж@пример.example\n",
	} {
		wantPeople(t, content, Options{}, onStaff)
	}
}

func TestRosterSaysWhatWasRead(t *testing.T) {
	roster, err := read(t, "Список\nИмя;Почта;Termination date\nБез почты;нет;\nА;a@example.com;14.06.2026\nБ;b@example.com;\nИтого;;\n", Options{})
	expect.NoError(t, err)
	roster.People = nil
	expect.Equal(t, roster, Roster{Name: "staff.any", SHA256: "74411b496d10e7d2fa30d2390de28dbee83a2d350a69389f185a6cdc36d5a95e", Rows: 2, Current: 1, Skipped: 2})
}

func TestColumnsAreChosenByHeader(t *testing.T) {
	const content = "Почта;Руководитель;Состояние;Уволен с\nanna@example.com;boss@example.com;РАБОТАЕТ;\n" +
		"b@example.com;boss@example.com;Рабоатет;\nc@example.com;;;\nd@example.com;;Отпуск;01.02.2026\n"
	wantPeople(t, content, Options{EmailColumn: " почта", StatusColumn: "состояние", DismissalColumn: "УВОЛЕН С", EmployedStatuses: []string{"Работает", "Отпуск"}},
		map[string]Standing{"anna@example.com": {Employed: true}, "b@example.com": {Status: "Рабоатет"}, "c@example.com": {}, "d@example.com": {LastDay: "2026-02-01"}})
}

func TestAmbiguousTextNamesThePlaceAndTheWayOut(t *testing.T) {
	for name, tc := range map[string]struct {
		content string
		options Options
		phrases []string
	}{
		"two address columns":      {"Почта;Руководитель\na@example.com;b@example.com\n", Options{}, []string{`A ("Почта"), B ("Руководитель")`, "email_column"}},
		"no such column":           {clean, Options{EmailColumn: "Почта"}, []string{`B ("E-mail")`, "email_column"}},
		"two date columns":         {edited("ФИО", "Termination date"), Options{}, []string{"A (", "C (", "dismissal_column"}},
		"two tables":               {"a@example.com\nb@example.com\nПочта;Дата увольнения\nc@example.com;01.01.2020\n", Options{}, []string{"row 3", "one table"}},
		"slashes":                  {edited("04.03.2024", "04/03/2024"), Options{}, []string{"C4", "04/03/2024", "DD.MM.YYYY"}},
		"a short year":             {edited("04.03.2024", "04.03.24"), Options{}, []string{"C4"}},
		"no such day":              {edited("04.03.2024", "30.02.2024"), Options{}, []string{"C4"}},
		"a mistyped year":          {edited("04.03.2024", "04.03.2204"), Options{}, []string{"C4"}},
		"a number in text":         {edited("04.03.2024", "45355"), Options{}, []string{"C4"}},
		"a word for a date":        {"sep=;\n" + edited("04.03.2024", "да"), Options{}, []string{"C5", "status_column"}},
		"an unknown header":        {edited("Дата увольнения", "Приказ об увольнении"), Options{}, []string{"C (", "dismissal_column"}},
		"a header in 2 levels":     {edited("ФИО;E-mail;Дата увольнения", "ФИО;E-mail;Дата\n;;увольнения"), Options{}, []string{"C2"}},
		"a status":                 {"Почта;Статус\na@example.com;Работает\nb@example.com;Уволена 01.02.2024\n", Options{}, []string{`B ("Статус")`, "B3", "status_column"}},
		"a section of leavers":     {"a@example.com\nУволенные:\nb@example.com\n", Options{}, []string{"A2"}},
		"a mark in a name":         {"a@example.com\nОльга (уволена) <b@example.com>\n", Options{}, []string{"A2"}},
		"dismissed, no date":       {edited("Ёлкина Анна", "Уволена"), Options{}, []string{"A2", "no dismissal date"}},
		"two in a cell":            {edited("anna@example.com", "anna@example.com a@example.com"), Options{}, []string{"B2", "one address"}},
		"text in the cell":         {edited("anna@example.com", "раньше anna@example.com"), Options{}, []string{"B2"}},
		"an open quote":            {edited("Тестов", `"Тестов`), Options{}, []string{"row 3", "quote"}},
		"an open quote at the end": {"Почта;Отдел;Дата увольнения\na@example.com;\"Альфа\" ООО;01.01.2020", Options{}, []string{"row 2", "quote"}},
		"DOS code page":            {expect.Encoded(t, "ibm866", clean), Options{}, []string{"row 1", "code page", "UTF-8"}},
		"KOI8-R":                   {expect.Encoded(t, "koi8-r", clean), Options{}, []string{"code page"}},
		"Chinese code page":        {expect.Encoded(t, "gbk", clean), Options{}, []string{"code page"}},
		"Mac code page":            {expect.Encoded(t, "x-mac-cyrillic", clean), Options{}, []string{"C1"}},
		"mixed encodings":          {clean + "\xC0;a@example.com;\n", Options{}, []string{"row 1", "UTF-8"}},
		"lost Cyrillic":            {edited("Дата увольнения", "???? ??????????"), Options{}, []string{"C1"}},
		"half a character":         {expect.Encoded(t, "utf-16le", "\uFEFF"+clean) + "x", Options{}, []string{"row 5", "damaged"}},
		"empty":                    {"", Options{}, []string{"no one is on staff"}},
		"everyone left":            {"Почта;Дата увольнения\na@example.com;01.01.2020\n", Options{}, []string{"no one is on staff"}},
		"a misspelt status":        {"Почта;Статус\na@example.com;Работает\n", Options{StatusColumn: "Статус", EmployedStatuses: []string{"Работа"}}, []string{"no one is on staff", "employed_statuses"}},
		"a sheet of text":          {clean, Options{Sheet: "Лист1"}, []string{"Remove staff_file.sheet"}},
		"a page named .xls":        {"<html><table><tr><td>\na@example.com\n</td></tr></table>", Options{}, []string{"save it as XLSX"}},
		"an old workbook":          {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", Options{}, []string{".xls or an encrypted", "save it as XLSX"}},
		"too many cells":           {"a@example.com" + strings.Repeat(";", maxCells+1), Options{}, []string{"20 million"}},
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
	for _, seeds := range []map[string]string{tablesAsSaved(f), workbooksAsSaved(f)} {
		for _, content := range seeds {
			f.Add([]byte(content))
		}
	}
	f.Add([]byte(cleanRows))
	f.Fuzz(func(t *testing.T, data []byte) {
		// A changed zip fails its checksum, so the bytes are also tried as the rows of a sound one.
		for _, content := range [][]byte{data, []byte(zipped(t, book(string(data))))} {
			roster, failed := parse(content, Options{}, "2026-06-15")
			if failed != nil {
				expect.Equal(t, failed.NextStep != "" && roster.People == nil, true)
				continue
			}
			expect.Equal(t, roster.Current > 0 && roster.Current <= roster.Rows && len(roster.People) <= roster.Rows, true)
			for address, standing := range roster.People {
				if !strings.Contains(address, "@") || standing.LastDay >= "2026-06-15" || standing.Employed && standing.LastDay != "" {
					t.Fatalf("%q: %+v", address, standing)
				}
			}
		}
	})
}
