package signoff

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

const (
	signedID  = "R20300610-063000-000001"
	earlierID = "R20300310-063000-000000"
	laterID   = "R20300617-063000-000000"
	newcomer  = "cccccccc-0000-4000-8000-000000000001"
)

var signed = Review{
	Run: Run{ID: signedID, Endpoint: "https://pm.example.com", Started: time.Date(2030, 6, 10, 6, 30, 0, 0, time.UTC)},
	Holders: func() map[string]Holder {
		return map[string]Holder{
			"a": {"Анна", "anna@example.com", "sales"},
			"b": {"Ольга", "olga@example.com", "sales"},
			"c": {"Игорь", "igor@example.com", "stores"},
		}
	},
	Reports: []string{"review.html", "review.json", "review.csv"},
	// A review.json in these tests holds only its id.
	RunIn: func(dir string) Run {
		id, _ := os.ReadFile(filepath.Join(dir, "review.json"))
		return Run{ID: string(id)}
	},
}

// In a table, R1 stands for the id of the signed review, R0 for that of an earlier plan and R2 for that of a later one.
var runIDs = strings.NewReplacer(";R0", ";"+earlierID, ";R1", ";"+signedID, ";R2", ";"+laterID, "R1;", signedID+";")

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
		for number, line := range strings.Split(runIDs.Replace(table), " / ") {
			err = errors.Join(err, file.SetSheetRow(name, fmt.Sprint("A", number+1), new(strings.Split(line, ";"))))
		}
		expect.NoError(t, err)
	}
	return file
}

func folderWith(t *testing.T, file *excelize.File) string {
	t.Helper()
	dir := t.TempDir()
	expect.NoError(t, file.SaveAs(filepath.Join(dir, "mine.xlsx")))
	return dir
}

func wantDecisions(t *testing.T, file *excelize.File, want map[string][]Entry) {
	t.Helper()
	folder, err := Read(t.Context(), folderWith(t, file), signed)
	expect.NoError(t, err)
	for _, entries := range folder.ByAccount {
		entries[0].Place = Place{}
		entries[0].FileSHA256 = ""
		entries[0].Date = time.Time{}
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

// wantSetAside wants the one file of the folder to give no decision, and to say why in both languages.
func wantSetAside(t *testing.T, dir string, phrases ...string) {
	t.Helper()
	folder, err := Read(t.Context(), dir, signed)
	expect.NoError(t, err)
	file := folder.Files[0]
	expect.Equal(t, file.Use, SetAside)
	expect.Equal(t, []int{len(folder.ByAccount), len(folder.OnEarlierPlans), len(folder.Remarks)}, []int{0, 0, 0})
	expect.Phrases(t, file.Trouble.String(), append(phrases, file.Name)...)
	expect.Phrases(t, file.Trouble.In(phrase.Russian), "файл", "«"+file.Name+"»")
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
	_, folder := usesIn(t, folderWith(t, unnamed), signed)
	expect.Equal(t, decisionsIn(folder.ByAccount), []string{"a Keep", "b Keep"})
	expect.Equal(t, folder.ByAccount["a"][0].NoName, "-")
}

func TestWorkbookThatMayHideADecisionNamesTheCell(t *testing.T) {
	for name, tc := range map[string]struct {
		sheets []string
		phrase string
	}{
		"other text":                {[]string{header + "Анна;Удалить;Пётр;;a;R1"}, `sheet "Sheet1", cell B2 is "Удалить", which is no decision`},
		"names sorted apart":        {[]string{header + "Ольга;Revoke;Пётр;;a;R1"}, `cell A2 is "Ольга", but the id in that row is of "Анна"`},
		"e-mails sorted apart":      {[]string{"E-mail;Decision;Account id;Review id / OLGA@example.com;Keep;a;R1"}, "sorted apart"},
		"an id typed over":          {[]string{header + "Анна;Revoke;Пётр;;x;R1"}, `cell E2 is "x"`},
		"a row with no id":          {[]string{header + "Анна;Revoke;Пётр"}, `cell E2 is ""`},
		"a run typed over":          {[]string{summary, header + "Анна;Keep;Пётр;;a;Q2"}, "cell F2 is in a row that does not say which review"},
		"a mark among decisions":    {[]string{header + rows + " / Игорь;+;Пётр;;c;R1"}, `cell B4 is "+"`},
		"a line for a signature":    {[]string{header + rows + " / Подпись;________"}, `cell B4 is "________"`},
		"a later id typed over":     {[]string{header + "Анна;Revoke;Пётр;;x;R2"}, `cell E2 is "x"`},
		"an id of no signed row":    {[]string{header + "Новый;Revoke;Пётр;;" + newcomer + ";R1"}, "the id of no account"},
		"another server's":          {[]string{strings.Replace(summary, "pm.", "test.", 1), header + "Новый;Revoke;Пётр;;" + newcomer + ";R2"}, "test.example.com"},
		"a newcomer with no header": {[]string{"Новый;Revoke;Пётр;;" + newcomer + ";R2"}, "cell B1"},
		"no run at all":             {[]string{bare}, "does not say which review"},
		"two columns of decisions":  {[]string{"Account id;Decision;Решение / a;Keep;Revoke"}, "cell C1 is a second column"},
		"no column of ids":          {[]string{"Name;Decision / Ольга;Revoke"}, "cell B2"},
		"a header typed over":       {[]string{strings.Replace(header, "Decision", "Verdict", 1) + rows}, "cell B3"},
		"rows with no header":       {[]string{header + "Анна;Keep;Пётр;;a;R1", "Ольга;Revoke;Пётр;ушла;b;R1"}, `sheet "Sheet2", cell B1`},
	} {
		t.Run(name, func(t *testing.T) { wantSetAside(t, folderWith(t, workbook(t, tc.sheets...)), tc.phrase) })
	}
}

func TestWhatMayHaveBeenMeantAsADecisionIsARemark(t *testing.T) {
	for row, want := range map[string][]Remark{
		"Анна;;Пётр;Left in November;a;R1": {{Text: "Left in November", Place: Place{"mine.xlsx", "Sheet1", "D2"}}},
		"Анна;Keep;Пётр;;a;R1;отозвать":    {{Text: "отозвать", Place: Place{"mine.xlsx", "Sheet1", "G2"}}},
		"Анна;;Revoke;Пётр;;a;R1":          {{Text: "Revoke", Place: Place{"mine.xlsx", "Sheet1", "C2"}}},
		"Анна;;Change;;a;R1":               {{Text: "Change", Place: Place{"mine.xlsx", "Sheet1", "C2"}}},
		"Анна;Keep;Пётр;No change;a;R1":    nil,
		"Анна;;Пётр;-;a;R1":                nil,
	} {
		folder, err := Read(t.Context(), folderWith(t, workbook(t, header+row)), signed)
		expect.NoError(t, err)
		for i := range folder.Remarks["a"] {
			folder.Remarks["a"][i].Date = time.Time{}
		}
		expect.Equal(t, folder.Remarks["a"], want)
	}
}

// decisionsIn gives each entry as the account, the decision and the reviewer.
func decisionsIn(entries map[string][]Entry) (lines []string) {
	for _, id := range slices.Sorted(maps.Keys(entries)) {
		for _, e := range entries[id] {
			lines = append(lines, strings.TrimSpace(fmt.Sprint(id, " ", e.Decision.Word(), " ", e.Reviewer)))
		}
	}
	return lines
}

func TestDateOfAPlanDecidesWhatCounts(t *testing.T) {
	both, revoke := []string{"a Keep Пётр", "b Revoke Пётр"}, []string{"b Revoke Пётр"}
	later := []string{strings.ReplaceAll(header+rows, "R1", "R2")}
	earlier := []string{strings.ReplaceAll(header+rows, "R1", "R0")}
	for name, tc := range map[string]struct {
		path           string
		sheets         []string
		use            Use
		counts, stands []string
	}{
		"a later plan":                         {"mine.xlsx", later, Decisions, both, nil},
		"a later plan in a subfolder":          {"reviewers/mine.xlsx", later, Decisions, both, nil},
		"a later plan under kept":              {"kept/1/mine.xlsx", later, Decisions, both, nil},
		"a later plan in an archive":           {"old/mine.xlsx", later, Decisions, both, nil},
		"an earlier plan":                      {"mine.xlsx", earlier, EarlierPlan, nil, revoke},
		"an earlier one in a subfolder":        {"reviewers/mine.xlsx", earlier, EarlierPlan, nil, revoke},
		"an earlier one by its Summary":        {"mine.xlsx", []string{strings.Replace(summary, "06-10", "03-10", 1), bare}, EarlierPlan, nil, revoke},
		"an earlier one that is blank":         {"mine.xlsx", []string{header + "Анна;;;;a;R0"}, Decisions, nil, nil},
		"an earlier one under kept":            {"kept/1/mine.xlsx", earlier, OtherReview, nil, nil},
		"an earlier one in an archive":         {"old/reviewers/mine.xlsx", earlier, OtherReview, nil, nil},
		"an earlier one beside a newer record": {"new/mine.xlsx", earlier, EarlierPlan, nil, revoke},
		"rows of two plans":                    {"mine.xlsx", []string{header + "Анна;Keep;Пётр;;a;R0 / Ольга;Revoke;Пётр;;b;R1"}, EarlierPlan, revoke, nil},
		"a newcomer who is kept":               {"mine.xlsx", []string{header + "Новый;Keep;Пётр;;" + newcomer + ";R2"}, Decisions, nil, nil},
		"a newcomer who is revoked":            {"mine.xlsx", []string{header + "Новый;Revoke;Пётр;;" + newcomer + ";R2"}, Decisions, []string{newcomer + " Revoke Пётр"}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			dir := folderOfFiles(t, map[string]string{tc.path: bytesOf(t, tc.sheets...), "old/review.json": earlierID, "new/review.json": laterID})
			uses, folder := usesIn(t, dir, signed)
			expect.Equal(t, uses[tc.path], tc.use)
			expect.Equal(t, decisionsIn(folder.ByAccount), tc.counts)
			expect.Equal(t, decisionsIn(folder.OnEarlierPlans), tc.stands)
		})
	}
}

func TestNameTypedOnceSignsOneReviewersRows(t *testing.T) {
	for name, tc := range map[string]struct {
		rows         string
		isReviewers  bool
		secondSigner string
	}{
		"in the first row":       {"Анна;Keep;Пётр;;a;R1 / Ольга;Keep;;;b;R1", false, " Пётр"},
		"above a dash":           {"Анна;Keep;Пётр;;a;R1 / Ольга;Keep;-;;b;R1", false, " Пётр"},
		"in an undecided row":    {"Анна;;Пётр;;a;R1 / Ольга;Keep;;;b;R1", false, " Пётр"},
		"beside a second name":   {"Анна;Keep;Пётр;;a;R1 / Ольга;Keep;;;b;R1 / Анна;Keep;Мария;;a;R1", false, ""},
		"among another's rows":   {"Анна;Keep;Пётр;;a;R1 / Ольга;Keep;;;b;R1 / Игорь;;;;c;R1", true, ""},
		"after a reorganisation": {"Игорь;Keep;Пётр;;c;R2 / Ольга;Keep;;;b;R2", true, " Пётр"},
		"in a later review.xlsx": {"Игорь;Keep;Пётр;;c;R2 / Ольга;Keep;;;b;R2", false, ""},
	} {
		t.Run(name, func(t *testing.T) {
			file := workbook(t, "x", header+tc.rows)
			if tc.isReviewers {
				expect.NoError(t, file.SetSheetName("Sheet1", "Инструкция"))
			}
			_, folder := usesIn(t, folderWith(t, file), signed)
			expect.Equal(t, decisionsIn(map[string][]Entry{"b": folder.ByAccount["b"]}), []string{"b Keep" + tc.secondSigner})
		})
	}
}

// FuzzReturnedWorkbook changes the cells, where FuzzFile in package sheet changes the bytes of a file.
func FuzzReturnedWorkbook(f *testing.F) {
	f.Add(summary, header+rows)
	f.Add(summary, bare)
	f.Add(header+"Анна;Revoke;;;a;R0", header+"Новый;Revoke;Пётр;;"+newcomer+";R2")
	f.Add("Name;Signed decision;Account id / Анна;Revoke;a", "Ольга;Revoke;Пётр;ушла;b;R1 / "+header+"Анна;;Пётр;ушла;a;R1")
	f.Fuzz(func(t *testing.T, first, second string) {
		if len(first)+len(second) > 2000 {
			t.Skip()
		}
		sheets, err := sheetsOf(sheet.FromBytes([]byte(bytesOf(t, first, second))))
		expect.NoError(t, err)
		read, _, err := newSignedReview(signed).readSheets("mine.xlsx", sheets)
		if err != nil {
			_, isWorded := errors.AsType[trouble](err)
			expect.Equal(t, isWorded, true)
			return
		}
		taken := map[string]Decision{}
		for _, row := range read.decisions {
			_, isKnown := signed.Holders()[row.accountID]
			expect.Equal(t, isKnown == (row.notInReview == nil) && row.Decision != Undecided, true)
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
