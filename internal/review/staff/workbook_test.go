package staff

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/sheet"
)

const firstSheet = "Sheet1"

// workbookOf takes lines of cells divided by ";". change may be nil.
func workbookOf(t expect.T, table string, change func(*excelize.File) error) string {
	t.Helper()
	file := excelize.NewFile()
	for i, line := range strings.Split(table, "\n") {
		expect.NoError(t, file.SetSheetRow(firstSheet, fmt.Sprint("A", i+1), new(strings.Split(line, ";"))))
	}
	if change != nil {
		expect.NoError(t, change(file))
	}
	var saved strings.Builder
	expect.NoError(t, file.Write(&saved))
	return saved.String()
}

func strike(from, to string) func(*excelize.File) error {
	return func(file *excelize.File) error {
		style, err := file.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
		return errors.Join(err, file.SetCellStyle(firstSheet, from, to, style))
	}
}

func TestWorkbookMarksALeaverAsAPersonWould(t *testing.T) {
	const table = "ФИО;Почта;Должность;Дата увольнения\nЁлкина Анна;a@example.com;Инженер\nМакетова Ольга;b@example.com;Инженер"
	note := func(text string) func(*excelize.File) error {
		return func(f *excelize.File) error {
			return f.AddComment(firstSheet, excelize.Comment{Cell: "A3", Text: text})
		}
	}
	secondRow := func(merged string) func(*excelize.File) error {
		return func(f *excelize.File) error {
			return errors.Join(f.MergeCell(firstSheet, merged+"3", merged+"4"), f.SetCellStr(firstSheet, "D4", "15.03.2024"))
		}
	}
	for name, tc := range map[string]struct {
		change func(*excelize.File) error
		want   string
	}{
		"a date":                  {func(f *excelize.File) error { return f.SetCellValue(firstSheet, "D3", today.Add(-time.Hour)) }, "left 2026-06-14"},
		"a date with no format":   {func(f *excelize.File) error { return f.SetCellInt(firstSheet, "D3", 45355) }, "left 2024-03-04"},
		"a year":                  {func(f *excelize.File) error { return f.SetCellInt(firstSheet, "D3", 2024) }, "doubtful"},
		"a flag":                  {func(f *excelize.File) error { return f.SetCellInt(firstSheet, "D3", 1) }, "doubtful"},
		"a formula with no value": {func(f *excelize.File) error { return f.SetCellFormula(firstSheet, "D3", "A1") }, "doubtful"},
		"a date past the header":  {func(f *excelize.File) error { return f.SetCellValue(firstSheet, "E3", today.Add(-time.Hour)) }, "doubtful"},
		"a struck name":           {strike("A3", "A3"), "doubtful"},
		"a struck address":        {strike("B3", "B3"), "doubtful"},
		"a struck job title":      {strike("C3", "C3"), "current"},
		"a note":                  {note("Кадры:\nУволена"), "doubtful"},
		"another note":            {note("Позвонить в мае"), "current"},
		"a merged address":        {secondRow("B"), "doubtful"},
		"a merged name":           {secondRow("A"), "doubtful"},
		"a merged second job": {func(f *excelize.File) error {
			return errors.Join(f.MergeCell(firstSheet, "B3", "B4"), f.SetCellStr(firstSheet, "C4", "Наладчик"))
		}, "current"},
	} {
		t.Run(name, func(t *testing.T) {
			wantPeople(t, workbookOf(t, table, tc.change), Options{}, standings{"a@example.com": "current", "b@example.com": tc.want})
		})
	}
}

func TestBooleanStatusMayBeNamedAsExcelShowsOrStoresIt(t *testing.T) {
	content := workbookOf(t, "mail;Enabled\na@example.com\nb@example.com", func(f *excelize.File) error {
		return errors.Join(f.SetCellBool(firstSheet, "B2", true), f.SetCellBool(firstSheet, "B3", false))
	})
	for _, status := range []string{"TRUE", "истина", "1"} {
		wantPeople(t, content, Options{StatusColumn: "Enabled", EmployedStatuses: []string{status}}, standings{"a@example.com": "current", "b@example.com": "left FALSE"})
	}
	wantProblem(t, content, Options{StatusColumn: "Enabled", EmployedStatuses: []string{"yes"}}, `found are "FALSE", "TRUE"`)
}

func TestPersonIsHiddenOnlyIfAllTheirRowsAre(t *testing.T) {
	roster, err := read(t, workbookOf(t, "a@example.com\na@example.com\nb@example.com", func(f *excelize.File) error {
		return errors.Join(f.SetRowVisible(firstSheet, 1, false), f.SetRowVisible(firstSheet, 3, false))
	}), Options{})
	expect.NoError(t, err)
	expect.Equal(t, []bool{roster.ByEmail["a@example.com"].Hidden, roster.ByEmail["b@example.com"].Hidden}, []bool{false, true})
}

func TestTheOneSheetWithPeopleIsFound(t *testing.T) {
	with := func(namesAndTexts ...string) string {
		return workbookOf(t, "Титульный лист", func(f *excelize.File) (err error) {
			for i := 0; i < len(namesAndTexts); i += 2 {
				_, sheetErr := f.NewSheet(namesAndTexts[i])
				err = errors.Join(err, sheetErr, f.SetCellStr(namesAndTexts[i], "A1", namesAndTexts[i+1]))
			}
			return err
		})
	}
	wantProblem(t, with("Штат", "никого"), Options{}, "no one is on staff", "no rows")
	wantPeople(t, with("Штат", "a@example.com"), Options{}, standings{"a@example.com": "current"})
	wantPeople(t, with("Уволенные", "b@example.com"), Options{}, standings{"b@example.com": "doubtful"})

	both := with("Штат", "a@example.com", "Подрядчики", "b@example.com")
	wantProblem(t, both, Options{}, `"Штат", "Подрядчики"`, "staff_file.sheet")
	wantProblem(t, both, Options{Sheet: "Люди"}, `no sheet is named "Люди"`, `"Штат"`)
	wantProblem(t, both, Options{Sheet: "Штат", EmailColumn: "Почта"}, `sheet "Штат", no column`)
	wantPeople(t, both, Options{Sheet: "ПОДРЯДЧИКИ"}, standings{"b@example.com": "current"})
}

func TestRefusalOfASheetThatWasOnlyGuessedNamesTheOthers(t *testing.T) {
	withData := func(table string) string {
		return workbookOf(t, table, func(f *excelize.File) error {
			_, err := f.NewSheet("Data")
			return errors.Join(err, f.SetSheetRow("Data", "A1", &[]string{"Employee", "Department"}), f.SetSheetRow("Data", "A2", &[]string{"Anna Sample", "IT"}))
		})
	}
	pivot := withData("Row Labels;Count of Name\nHuman Resources;2")
	wantProblem(t, pivot, Options{}, `sheet "Sheet1"`, `another sheet ("Data"), set staff_file.sheet`)
	wantProblem(t, pivot, Options{Sheet: "Data"}, `name_column = "Employee"`)
	roster, err := read(t, pivot, Options{Sheet: "Data", NameColumn: "Employee"})
	expect.NoError(t, err)
	expect.Equal(t, roster.People(), 1)

	for book, options := range map[string]Options{
		pivot:                             {Sheet: firstSheet},
		withData("E-mail\na@example.com"): {DismissalColumn: "Last day"},
		workbookOf(t, "Row Labels;Count of Name\nHuman Resources;2", nil): {},
	} {
		_, err := read(t, book, options)
		failed, isRefused := failure.As(err, failure.StaffFile)
		expect.Equal(t, isRefused && !strings.Contains(failed.NextStep, "another sheet"), true)
	}
}

func TestLimitOnPeopleHoldsForAllSheetsTogether(t *testing.T) {
	other, err := sheet.FromBytes([]byte("a@example.com\nb@example.com\nc@example.com\nd@example.com")).Table(func(string) bool { return true })
	expect.NoError(t, err)
	roster := Roster{Rows: map[State]int{Current: maxPeople - 5}}
	expect.NoError(t, roster.addOtherSheets([]*sheet.Sheet{other}, Options{}, "2026-06-15"))
	expect.Phrases(t, fmt.Sprint(roster.addOtherSheets([]*sheet.Sheet{other, other}, Options{}, "2026-06-15")), "more than the limit")
}

func TestNameThatIsStruckOffARotaMarksNoLeaver(t *testing.T) {
	roster, err := read(t, workbookOf(t, "ФИО;Дежурство\nМакетова Ольга;май", func(f *excelize.File) error {
		_, err := f.NewSheet("Штат")
		return errors.Join(err, f.SetCellStr("Штат", "A1", "b@example.com"), strike("A2", "A2")(f))
	}), Options{})
	expect.NoError(t, err)
	expect.Equal(t, roster.Match([]Account{{Email: "b@example.com", Name: "Ольга Макетова", MayLogIn: true}})[0].State, Current)
}
