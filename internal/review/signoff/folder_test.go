package signoff

import (
	"archive/zip"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
)

func bytesOf(t expect.T, sheets ...string) string {
	t.Helper()
	content, err := workbook(t, sheets...).WriteToBuffer()
	expect.NoError(t, err)
	return content.String()
}

func zipOf(t *testing.T, part zip.FileHeader) string {
	t.Helper()
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&part)
	expect.NoError(t, errors.Join(err, archive.Close()))
	return packed.String()
}

// folderOfFiles takes contents by their paths.
func folderOfFiles(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, content := range files {
		path := filepath.Join(dir, name)
		expect.NoError(t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(content), 0o600)))
	}
	return dir
}

func usesIn(t *testing.T, dir string, review Review) (map[string]Use, Folder) {
	t.Helper()
	folder, err := Read(t.Context(), dir, review)
	expect.NoError(t, err)
	uses := map[string]Use{}
	for _, file := range folder.Files {
		uses[file.Name] = file.Use
	}
	return uses, folder
}

func TestNothingInTheFolderIsPassedOverInSilence(t *testing.T) {
	const unlisted = Use("")
	returned := bytesOf(t, summary, header+rows)
	lastQuarter := bytesOf(t, header+"Анна;Revoke;Пётр;;a;R0")
	table := strings.ReplaceAll(header+rows, " / ", "\r\n")
	for name, tc := range map[string]struct {
		content string
		want    Use
	}{
		"Бухгалтерия/review.xlsx": {returned, Decisions},
		"sales.xlsx.txt":          {returned, Decisions},
		"sales.xls":               {returned, Decisions},
		"sales.pdf":               {returned, Decisions},
		".sales":                  {returned, Decisions},
		"budget.xlsx":             {bytesOf(t, "Бюджет;2030"), NoDecisionColumn},

		"2030-q1/sales.xlsx":  {lastQuarter, EarlierPlan},
		"kept/1/review.xlsx":  {bytesOf(t, strings.Replace(summary, "06-10", "03-10", 1), bare), OtherReview},
		"2030-q1/review.json": {`{"format_version": 1, "decision": "revoke"}`, unlisted},
		"old.json":            {`{"format_version": 1, "decision": "revoke"}`, NoWorkbook},
		"review.html":         {"<table><th>Signed decision</th><td>Revoke</td><td>anna@example.com</td>", unlisted},

		"review.csv": {`"rule";"person_id";"detail"` + "\n" + `"x";"a";"the comment ""Revoke"""`, unlisted},

		"sales/review.csv":   {table, NotRead},
		"sales.zip":          {zipOf(t, zip.FileHeader{Name: "review.xlsx"}), NotRead},
		"sales":              {zipOf(t, zip.FileHeader{Name: "review.xlsx"}), NotRead},
		"RE review.eml":      {"From: a@example.com", NotRead},
		"message.txt":        {"From: a@example.com\nMIME-Version: 1.0\n", NotRead},
		"sales.csv":          {table, NotRead},
		"sales.txt":          {expect.Encoded(t, "utf-16le", "\uFEFFРешение\tФИО\r\nОтозвать\tОльга"), NotRead},
		"sales.xods":         {"x", NotRead},
		"sales.xml":          {"<?xml?><Cell>Decision</Cell><Cell>Revoke</Cell>", NotRead},
		"sales.bin":          {"\x01\x00\x02\x00\x00\x03", NotRead},
		"sales/damaged.xlsx": {returned[:500], SetAside},
		"kept/damaged.xlsx":  {returned[:500], NotRead},
		"sales/old.xls":      {"\xD0\xCF\x11\xE0", SetAside},
		"sales/no run.xlsx":  {bytesOf(t, bare), SetAside},

		"Приказ 17.pdf":     {"%PDF-1.7\x00", NoWorkbook},
		"scan":              {"\xFF\xD8\xFF\x00", NoWorkbook},
		"Приказ.docx":       {zipOf(t, zip.FileHeader{Name: "word/document.xml"}), NoWorkbook},
		"review.xlsx.sig":   {"\x30\x82\x00\x01", NoWorkbook},
		"notes.txt":         {"Revoke, keep or change: ask Anna by Friday.", NoWorkbook},
		"staff.csv":         {"Анна;anna@example.com", NoWorkbook},
		"Thumbs.db":         {"\xD0\xCF\x11\xE0", NoWorkbook},
		".gitkeep":          {"", unlisted},
		".git/objects/x":    {"\x00\x01", unlisted},
		"~$mine.xlsx":       {"x", unlisted},
		".~lock.mine.xlsx#": {"x", unlisted},
		".~mine.xlsx":       {"x", unlisted},
		"._mine.xlsx":       {"x", unlisted},
	} {
		t.Run(name, func(t *testing.T) {
			uses, folder := usesIn(t, folderOfFiles(t, map[string]string{name: tc.content}), signed)
			expect.Equal(t, uses[name], tc.want)
			if tc.want == Decisions {
				expect.Equal(t, folder.ByAccount["b"], []Entry{{
					Decision:   Revoke,
					Reviewer:   "Пётр",
					Comment:    "ушла",
					Date:       signed.Date(),
					Place:      Place{name, "Sheet2", "B3"},
					FileSHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(returned))),
				}})
			} else {
				expect.Equal(t, len(folder.ByAccount), 0)
			}
		})
	}
}

func TestCopiesCountOnceAndLinksCannotLoop(t *testing.T) {
	returned := bytesOf(t, summary, header+rows)
	dir := folderOfFiles(t, map[string]string{"a/copy.xlsx": returned, "mine.xlsx": returned})
	elsewhere := folderOfFiles(t, map[string]string{"more.xlsx": bytesOf(t, summary, header+"Анна;Change;Мария;;a;R1")})
	expect.NoError(t, errors.Join(
		os.Symlink(dir, filepath.Join(dir, "a", "loop")),
		os.Symlink(elsewhere, filepath.Join(dir, "linked")),
		os.Symlink("nowhere", filepath.Join(dir, "a", "broken")),
	))
	uses, folder := usesIn(t, dir, signed)
	expect.Equal(t, uses, map[string]Use{"mine.xlsx": Decisions, "a/copy.xlsx": Duplicate, "a/broken": NotRead, "linked/more.xlsx": Decisions})
	expect.Equal(t, []int{len(folder.ByAccount["a"]), len(folder.ByAccount["b"])}, []int{2, 1})
}

func TestWorkbookWithTheHashOfABlankIsNotParsed(t *testing.T) {
	unparsable := zipOf(t, zip.FileHeader{Name: "xl/workbook.xml"})
	review := signed
	review.Blanks = []string{fmt.Sprintf("%x", sha256.Sum256([]byte(unparsable)))}
	dir := folderOfFiles(t, map[string]string{"blank.xlsx": unparsable})
	uses, _ := usesIn(t, dir, review)
	expect.Equal(t, uses, map[string]Use{"blank.xlsx": Decisions})
	wantSetAside(t, dir, "damaged")
}

func TestCopyInAnArchiveDoesNotStandForOneOutsideIt(t *testing.T) {
	lastQuarter := bytesOf(t, header+"Анна;Revoke;Пётр;;a;R0")
	_, folder := usesIn(t, folderOfFiles(t, map[string]string{"kept/mine.xlsx": lastQuarter, "reviewers/mine.xlsx": lastQuarter}), signed)
	expect.Equal(t, decisionsIn(folder.OnEarlierPlans), []string{"a Revoke Пётр"})
}

func TestFileThatCannotBeUsedIsSetAsideAndTheOthersAreRead(t *testing.T) {
	var encrypted strings.Builder
	expect.NoError(t, workbook(t, header+rows).Write(&encrypted, excelize.Options{Password: "sample"}))
	for name, tc := range map[string]struct{ content, phrase string }{
		"a.xlsx":       {"not a workbook", `a.xlsx", the workbook is damaged. Get a fresh copy`},
		"b.XLS":        {"not a workbook", "format .xls cannot"},
		"c.ods":        {"not a workbook", "format .ods cannot"},
		"d.xlsx":       {encrypted.String(), "sensitivity label"},
		"Sales/e.xlsx": {bytesOf(t, summary, header+"Анна;да;Пётр;;a;R1"), `e.xlsx", sheet "Sheet2", cell B2 is "да", which is no decision. Choose Keep`},
	} {
		wantSetAside(t, folderOfFiles(t, map[string]string{name: tc.content}), tc.phrase)
		_, folder := usesIn(t, folderOfFiles(t, map[string]string{name: tc.content, "good.xlsx": bytesOf(t, header+rows)}), signed)
		expect.Equal(t, decisionsIn(folder.ByAccount), []string{"a Keep Пётр", "b Revoke Пётр"})
	}
}

func TestFolderPastItsLimitsIsRefusedBeforeAnythingIsUnpacked(t *testing.T) {
	for phrase, tc := range map[string]struct {
		files int
		name  string
	}{
		"2 GiB":           {9, "%d.xlsx"},
		"10000 files":     {10001, "%d.txt"},
		"1000 subfolders": {1001, "%d/x.txt"},
		"8 levels":        {1, strings.Repeat("a/", 9) + "%d.txt"},
	} {
		files := map[string]string{}
		for i := range tc.files {
			// Only the declared size is large.
			files[fmt.Sprintf(tc.name, i)] = zipOf(t, zip.FileHeader{Name: fmt.Sprint(i), UncompressedSize64: 250 << 20})
		}
		wantProblem(t, folderOfFiles(t, files), phrase)
	}
	deepest := strings.Repeat("a/", 8) + "mine.xlsx"
	uses, _ := usesIn(t, folderOfFiles(t, map[string]string{deepest: bytesOf(t, header+rows)}), signed)
	expect.Equal(t, uses[deepest], Decisions)
}

func TestRecordOfAVeryLargeCompanyIsNoUnreadFile(t *testing.T) {
	dir := folderOfFiles(t, map[string]string{"review.json": "{"})
	expect.NoError(t, os.Truncate(filepath.Join(dir, "review.json"), 100<<20))
	uses, _ := usesIn(t, dir, signed)
	expect.Equal(t, uses, map[string]Use{})
}
