package signoff

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/sheet"
)

var signed = Review{
	Run:     Run{ID: "R1", Endpoint: "https://pm.example.com", Started: time.Date(2030, 6, 10, 6, 30, 0, 0, time.UTC)},
	Holders: map[string]Holder{"a": {"Анна", "anna@example.com"}, "b": {"Ольга", "olga@example.com"}},
	Reports: []string{"review.html", "review.json", "review.csv"},
}

const (
	header = "Name;Decision;Reviewer;Comment;Account id;Review id / "
	rows   = "Анна;Keep;Пётр;;a;R1 / Ольга;Revoke;Пётр;ушла;b;R1"
	// bare is as release 0.2.0 wrote it, with no run in the rows.
	bare    = "Account id;Decision;Reviewer;Comment / a;Keep;Пётр / b;Revoke;Пётр;ушла"
	summary = "Server;https://pm.example.com / Started;2030-06-10T09:30:00+03:00 (Europe/Moscow)"
)

var decisions = map[string][]Entry{"a": {{Decision: Keep, Reviewer: "Пётр"}}, "b": {{Decision: Revoke, Reviewer: "Пётр", Comment: "ушла"}}}

// workbook takes sheets whose rows are divided by " / ", and their cells by ";".
func workbook(t expect.T, sheets ...string) *excelize.File {
	t.Helper()
	file := excelize.NewFile()
	for i, table := range sheets {
		name := fmt.Sprint("Sheet", i+1)
		_, err := file.NewSheet(name)
		for number, line := range strings.Split(table, " / ") {
			err = errors.Join(err, file.SetSheetRow(name, fmt.Sprint("A", number+1), new(strings.Split(line, ";"))))
		}
		expect.NoError(t, err)
	}
	return file
}

func folderWith(t *testing.T, file *excelize.File, others ...string) string {
	t.Helper()
	dir := t.TempDir()
	expect.NoError(t, file.SaveAs(filepath.Join(dir, "mine.xlsx")))
	for _, name := range others {
		expect.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("not a workbook"), 0o600))
	}
	return dir
}

func wantDecisions(t *testing.T, file *excelize.File, want map[string][]Entry) {
	t.Helper()
	folder, err := Read(t.Context(), folderWith(t, file), signed)
	expect.NoError(t, err)
	for _, entries := range folder.ByAccount {
		entries[0].Place = Place{}
	}
	expect.Equal(t, folder.ByAccount, want)
}

func wantProblem(t *testing.T, dir string, phrases ...string) {
	t.Helper()
	_, err := Read(t.Context(), dir, signed)
	expect.Failure(t, err, failure.SignOff, phrases...)
	failed, _ := failure.As(err, failure.SignOff)
	expect.Equal(t, failed.NextStep != "", true)
}

func TestNothingThatReviewersDoToAWorkbookChangesADecision(t *testing.T) {
	for name, sheets := range map[string][]string{
		"as it went out":          {summary, header + rows},
		"copied out":              {header + rows},
		"in Russian":              {"Решение;Проверяющий;Комментарий;Идентификатор;Номер проверки / сохранить;Пётр;;a;R1 / ОТОЗВАТЬ;Пётр;ушла;B;R1"},
		"moved and added columns": {";Review id;Mine;Comment;Account id;Reviewer;decision: / ;R1;Revoke;;a;Пётр; keep  / ;R1;;ушла;b;Пётр;Отозвать"},
		"a title":                 {"Отдел;продаж /  / " + header + rows},
		"the header sorted in":    {"Ольга;Revoke;Пётр;ушла;b;R1 / " + header + "Анна;Keep;Пётр;;a;R1"},
		"a second sheet":          {header + "Анна;Keep;Пётр;;a;R1", "Сводная;таблица", header + "Ольга;Revoke;Пётр;ушла;b;R1"},
		"a second block":          {header + "Анна;Keep;Пётр;;a;R1 / Review id;Account id;Decision;Reviewer;Comment / R1;b;Revoke;Пётр;ушла"},
		"a name typed over":       {header + "Аня;Keep;Пётр;;a;R1 / Decision;Revoke;Пётр;ушла;b;R1"},
		"the run in the Summary":  {summary, bare},
		"the last sign-off":       {header + rows, "Name;Signed decision;Account id / Анна;Revoke;a"},
	} {
		t.Run(name, func(t *testing.T) { wantDecisions(t, workbook(t, sheets...), decisions) })
	}

	hidden := workbook(t, "x", header+rows)
	expect.NoError(t, errors.Join(hidden.SetRowVisible("Sheet2", 3, false), hidden.SetColVisible("Sheet2", "B", false), hidden.SetSheetVisible("Sheet2", false)))
	wantDecisions(t, hidden, decisions)
}

func TestWhatOnlyLooksLikeAnApprovalIsNone(t *testing.T) {
	struck := workbook(t, header+rows)
	style, err := struck.NewStyle(&excelize.Style{Font: &excelize.Font{Strike: true}})
	expect.NoError(t, errors.Join(err, struck.SetCellStyle("Sheet1", "A2", "F3", style)))
	wantDecisions(t, struck, map[string][]Entry{"b": decisions["b"]})

	unnamed := workbook(t, header+"Анна;Keep;-;;a;R1 / Ольга;Keep;;;b;R1")
	expect.NoError(t, unnamed.SetCellFormula("Sheet1", "C3", "A1"))
	wantDecisions(t, unnamed, map[string][]Entry{"a": {{Decision: Keep}}, "b": {{Decision: Keep}}})
}

func TestWorkbookThatMayHideADecisionNamesTheCell(t *testing.T) {
	for name, tc := range map[string]struct {
		sheets []string
		phrase string
	}{
		"other text":               {[]string{header + "Анна;Удалить;Пётр;;a;R1"}, `sheet "Sheet1", cell B2 is "Удалить", which is no decision`},
		"names sorted apart":       {[]string{header + "Ольга;Revoke;Пётр;;a;R1"}, `cell A2 is "Ольга", but the id in that row is of "Анна"`},
		"e-mails sorted apart":     {[]string{"E-mail;Decision;Account id;Review id / OLGA@example.com;Keep;a;R1"}, "sorted apart"},
		"an id typed over":         {[]string{header + "Анна;Revoke;Пётр;;x;R1"}, `cell E2 is "x"`},
		"a row with no id":         {[]string{header + "Анна;Revoke;Пётр"}, `cell E2 is ""`},
		"last quarter's":           {[]string{summary, header + "Анна;Keep;Пётр;;a;R0"}, `cell F2 says that the row is from the review "R0"`},
		"last quarter's, blank":    {[]string{header + "Анна;;;;a;R0"}, `"R0"`},
		"last quarter's Summary":   {[]string{strings.Replace(summary, "06-10", "03-10", 1), bare}, "at 2030-03-10T06:30:00Z"},
		"another server's Summary": {[]string{strings.Replace(summary, "pm.", "test.", 1), bare}, "test.example.com"},
		"another run in a second":  {[]string{summary + " / Review id;R0", bare}, "Summary sheet"},
		"no run at all":            {[]string{bare}, "does not say which review"},
		"two columns of decisions": {[]string{"Account id;Decision;Решение / a;Keep;Revoke"}, "cell C1 is a second column"},
		"no column of ids":         {[]string{"Name;Decision / Ольга;Revoke"}, "cell B2"},
		"a header typed over":      {[]string{strings.Replace(header, "Decision", "Verdict", 1) + rows}, "cell B3"},
		"rows with no header":      {[]string{header + "Анна;Keep;Пётр;;a;R1", "Ольга;Revoke;Пётр;ушла;b;R1"}, `sheet "Sheet2", cell B1`},
	} {
		t.Run(name, func(t *testing.T) { wantProblem(t, folderWith(t, workbook(t, tc.sheets...)), "mine.xlsx", tc.phrase) })
	}
}

func TestWhatMayHaveBeenMeantAsADecisionIsARemark(t *testing.T) {
	for row, want := range map[string][]Remark{
		"Анна;;Пётр;Left in November;a;R1": {{"Left in November", Place{"mine.xlsx", "Sheet1", "D2"}}},
		"Анна;Keep;Пётр;;a;R1;отозвать":    {{"отозвать", Place{"mine.xlsx", "Sheet1", "G2"}}},
		"Анна;;Revoke;Пётр;;a;R1":          {{"Revoke", Place{"mine.xlsx", "Sheet1", "C2"}}},
		"Анна;;Change;;a;R1":               {{"Change", Place{"mine.xlsx", "Sheet1", "C2"}}},
		"Анна;Keep;Пётр;No change;a;R1":    nil,
		"Анна;;Пётр;-;a;R1":                nil,
	} {
		folder, err := Read(t.Context(), folderWith(t, workbook(t, header+row)), signed)
		expect.NoError(t, err)
		expect.Equal(t, folder.Remarks["a"], want)
	}
}

// FuzzReturnedWorkbook changes the cells, where FuzzFile in package sheet changes the bytes of a file.
func FuzzReturnedWorkbook(f *testing.F) {
	f.Add(summary, header+rows)
	f.Add(summary, bare)
	f.Add("Name;Signed decision;Account id / Анна;Revoke;a", "Ольга;Revoke;Пётр;ушла;b;R1 / "+header+"Анна;;Пётр;ушла;a;R1")
	f.Fuzz(func(t *testing.T, first, second string) {
		if len(first)+len(second) > 2000 {
			t.Skip()
		}
		sheets, err := sheetsOf(sheet.FromBytes([]byte(bytesOf(t, first, second))))
		expect.NoError(t, err)
		read, _, err := newSignedReview(signed).readSheets("mine.xlsx", sheets)
		if err != nil {
			trouble, isWorded := errors.AsType[*sheet.Error](err)
			expect.Equal(t, isWorded && trouble.NextStep != "", true)
			return
		}
		taken := map[string]Decision{}
		for _, row := range read.decisions {
			_, isKnown := signed.Holders[row.accountID]
			expect.Equal(t, isKnown && row.Decision != Undecided, true)
			taken[row.Sheet+strings.TrimLeft(row.Cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")] = row.Decision
		}
		for _, row := range read.remarks {
			expect.Equal(t, row.accountID != "", true)
			taken[row.Sheet+strings.TrimLeft(row.Cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")] = Revoke
		}
		for _, s := range sheets {
			wantNoRevokeOverlooked(t, s, taken)
		}
	})
}

// wantNoRevokeOverlooked takes what was read, by the name of the sheet and the number of the row.
func wantNoRevokeOverlooked(t *testing.T, s *sheet.Sheet, taken map[string]Decision) {
	t.Helper()
	isRevoke := func(c sheet.Cell) bool { return c.Text == "Revoke" }
	isID := func(c sheet.Cell) bool { return c.Text == "a" || c.Text == "b" }
	for row := range s.Rows() {
		if hasCell(row, EarlierDecisionHeader) {
			return
		}
		isAboutAnAccount := slices.ContainsFunc(row.Cells, isID) && !isHeaderRow(row)
		if isAboutAnAccount && slices.ContainsFunc(row.Cells, isRevoke) && taken[fmt.Sprint(s.Name, row.Number)] <= Keep {
			t.Fatalf("row %d of %s was passed over", row.Number, s.Name)
		}
	}
}
