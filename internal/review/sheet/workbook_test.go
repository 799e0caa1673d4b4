package sheet

import (
	"archive/zip"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
)

const (
	sheetPart = "xl/worksheets/sheet1.xml"
	mainNS    = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

	cleanRows = `<sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c></row>` +
		`<row r="3"><c r="B3" t="inlineStr"><is><t>anna@example.com</t></is></c></row>` +
		`<row r="4"><c r="B4" t="s"><v>2</v></c></row>` +
		`<row r="6"><c r="B6" t="str"><f>A1</f><v>olga@example.com</v></c><c r="C6" s="1"><v>45355</v></c></row></sheetData>`
	cleanCells = "B2 Почта, C2 Дата увольнения, B3 anna@example.com, B4 ёж@пример.example, B6 olga@example.com, C6 2024-03-04"
)

func linksPart(kindsAndTargets ...string) string {
	part := `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	for pair := range slices.Chunk(kindsAndTargets, 2) {
		part += fmt.Sprintf(`<Relationship Id="%[1]s" Type="%[2]s/%[1]s" Target="%[3]s"/>`, pair[0], relations, pair[1])
	}
	return part + "</Relationships>"
}

// book is a workbook written out by hand, so that a test can spoil any part of it. Style 1 is a date, and style 2 is struck through.
func book(sheet string) map[string]string {
	return map[string]string{
		"_rels/.rels":                linksPart("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels": linksPart("worksheet", "worksheets/sheet1.xml", "sharedStrings", "sharedStrings.xml"),
		"xl/workbook.xml": `<workbook ` + mainNS + ` xmlns:r="` + relations + `"><workbookPr/>` +
			`<sheets><sheet name="Штат" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
		"xl/sharedStrings.xml": `<sst ` + mainNS + `><si><t>Почта</t><rPh><t>hint</t></rPh></si>` +
			`<si><r><t>Дата_x000D_ </t></r><r><t>увольнения</t></r></si><si><t>ёж@пример.example</t></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-419]dd\.mm\.yyyy"/></numFmts>` +
			`<fonts><font><strike val="0"/></font><font><strike/></font></fonts>` +
			`<cellXfs><xf/><xf numFmtId="164"/><xf fontId="1"/></cellXfs></styleSheet>`,
		"xl/theme.xml": "<theme>never parsed</theme>",
		sheetPart:      `<worksheet ` + mainNS + `>` + sheet + `</worksheet>`,
	}
}

// zipped packs the parts, with each pair of old and new text replaced in their names and contents.
func zipped(t expect.T, parts map[string]string, pairs ...string) string {
	t.Helper()
	replacer := strings.NewReplacer(pairs...)
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: replacer.Replace(name)})
		expect.NoError(t, err)
		_, err = replacer.WriteString(part, parts[name])
		expect.NoError(t, err)
	}
	expect.NoError(t, archive.Close())
	return packed.String()
}

func parse(content string) ([]*Sheet, error) {
	file := FromBytes([]byte(content))
	if !file.IsWorkbook() {
		table, err := file.Table(func(text string) bool { return strings.Count(text, "@") == 1 && !strings.ContainsAny(text, " ;,|") })
		return []*Sheet{table}, err
	}
	workbook, err := file.Workbook()
	if err != nil {
		return nil, err
	}
	return workbook.Sheets()
}

// cellsOf gives each cell with what is special about it.
func cellsOf(t *testing.T, content string) string {
	t.Helper()
	sheets, err := parse(content)
	expect.NoError(t, err)
	var cells []string
	for row := range sheets[0].Rows() {
		for _, cell := range row.Cells {
			text := CellName(cell.Column, row.Number) + " " + cell.Text
			for mark, applies := range map[string]bool{" (struck)": cell.Struck, " (merged)": cell.FromAbove, " (hidden)": row.Hidden, " [" + cell.Note + "]": cell.Note != ""} {
				if applies {
					text += mark
				}
			}
			cells = append(cells, text)
		}
	}
	return strings.Join(cells, ", ")
}

func wantProblem(t *testing.T, content string, phrases ...string) {
	t.Helper()
	_, err := parse(content)
	trouble, isWorded := errors.AsType[*Error](err)
	if !isWorded {
		t.Fatalf("got %v", err)
	}
	expect.Phrases(t, trouble.Cause+" "+trouble.NextStep, phrases...)
}

func workbooksAsSaved(t expect.T) map[string]string {
	with := func(pairs ...string) string { return zipped(t, book(cleanRows), pairs...) }
	wide := book(cleanRows)
	for name, content := range wide {
		wide[name] = expect.Encoded(t, "utf-16le", "\uFEFF"+`<?xml version="1.0" encoding="UTF-16"?>`+content)
	}
	return map[string]string{
		"clean":                    with(),
		"a time of day":            with("45355", "45355.99999999"),
		"dates from 1904":          with("45355", "43893", "<workbookPr/>", `<workbookPr date1904="true"/>`),
		"a built-in date format":   with(`<xf numFmtId="164"/>`, `<xf numFmtId="14"/>`),
		"a date as ISO":            with(`s="1"><v>45355`, `t="d"><v>2024-03-04T00:00:00`),
		"an absolute part":         with(`"worksheets/`, `"/xl/worksheets/`),
		"parts outside xl":         with("xl/", "book/"),
		"parts at the top":         with("xl/", ""),
		"sharedStrings2.xml":       with("sharedStrings.xml", "sharedStrings2.xml"),
		"as 1C spells it":          with("xl/sharedStrings.xml", "xl/SharedStrings.xml"),
		"no link to the strings":   with("relationships/sharedStrings", "relationships/other"),
		"XML in UTF-16":            zipped(t, wide),
		"a prefix":                 with("<row", "<x:row", "</row", "</x:row"),
		"a module with no part":    with("</sheets>", `<sheet name="Module" state="veryHidden" r:id=""/></sheets>`),
		"a repeated row":           with(`</c><c r="C6"`, `</c></row><row r="6"><c r="C6"`),
		"a row written twice":      with(`<row r="4">`, `<row r="4"><c r="B4" t="s"><v>2</v></c></row><row r="4">`),
		"an empty style":           with(`<c r="B6"`, `<c s="" r="B6"`),
		"a style that is missing":  with(`<c r="B6"`, `<c s="9" r="B6"`),
		"a formula for no date":    with(`</is></c>`, `</is></c><c r="C3" t="str"><f>""</f><v></v></c>`),
		"cells with no references": with(`<c r="C2"`, "<c", `<row r="3">`, "<row>"),
	}
}

func TestWorkbookReadsTheSameHoweverItIsSaved(t *testing.T) {
	for name, content := range workbooksAsSaved(t) {
		t.Run(name, func(t *testing.T) { expect.Equal(t, cellsOf(t, content), cleanCells) })
	}
	saved, err := os.ReadFile("testdata/libreoffice.xlsx")
	expect.NoError(t, err)
	expect.Phrases(t, cellsOf(t, string(saved)), "Дата увольнения", "ёж@пример.example", "2024-03-04")
}

func TestWorkbookShowsWhatAPersonSees(t *testing.T) {
	text := func(cell, style, inner string) string {
		return `<c r="` + cell + `" s="` + style + `" t="inlineStr"><is>` + inner + `</is></c>`
	}
	row := func(number int, attributes string) string {
		return fmt.Sprintf(`<row r="%d" %s><c><v>%[1]d</v></c></row>`, number, attributes)
	}
	const struckRun, outlined = "<r><rPr><strike/></rPr><t>Старая </t></r>", `hidden="1" outlineLevel="1"`
	for name, tc := range map[string]struct{ rows, after, want string }{
		"booleans, errors and formulas": {
			rows: `<row><c t="b"><v>1</v></c><c t="b"><v>0</v></c><c t="e"><v>#N/A</v></c><c><f>A1</f></c><c s=""><v>45355</v></c></row>`,
			want: "A1 TRUE, B1 FALSE, C1 #N/A, D1 (a formula with no value), E1 45355",
		},
		"strikes": {
			rows: "<row>" + text("A1", "2", "<t>a</t>") + text("B1", "0", struckRun) + text("C1", "0", struckRun+"<r><t>Новая Анна</t></r>") +
				text("D1", "2", "<r><rPr/><t>d</t></r>") + `<c r="E1" s="2" t="s"><v>0</v></c></row>`,
			want: "A1 a (struck), B1 Старая (struck), C1 Старая Новая Анна, D1 d, E1 Почта (struck)",
		},
		"a merge": {
			rows:  `<row><c r="B1"><v>7</v></c></row>` + row(2, "") + row(3, ""),
			after: `<mergeCells><mergeCell ref="B1:C2"/></mergeCells>`,
			want:  "B1 7, A2 2, B2 7 (merged), A3 3",
		},
		"hidden and flat rows":     {rows: row(1, `hidden="true"`) + row(2, "") + row(3, `ht="0" customHeight="1"`), want: "A1 1 (hidden), A2 2, A3 3 (hidden)"},
		"a collapsed outline":      {rows: row(1, "") + row(2, outlined) + row(3, outlined) + row(4, ""), want: "A1 1, A2 2, A3 3, A4 4"},
		"hidden in an open group":  {rows: row(1, outlined) + row(2, `outlineLevel="1"`), want: "A1 1 (hidden), A2 2"},
		"a group that is filtered": {rows: row(1, "") + row(2, outlined), after: `<autoFilter><filterColumn/></autoFilter>`, want: "A1 1, A2 2 (hidden)"},
		"one cell with two values": {rows: row(1, "") + `<row r="1"><c><v>9</v></c></row>`, want: "A1 1, A1 9"},
	} {
		t.Run(name, func(t *testing.T) {
			expect.Equal(t, cellsOf(t, zipped(t, book("<sheetData>"+tc.rows+"</sheetData>"+tc.after))), tc.want)
		})
	}

	noted := book(cleanRows)
	noted["xl/worksheets/_rels/sheet1.xml.rels"] = linksPart("comments", "../notes.xml")
	noted["xl/notes.xml"] = `<comments><commentList><comment ref="B3"><text><r><t>Уволена</t></r></text></comment>` +
		`<comment ref="A4"><text><t>пусто</t></text></comment></commentList></comments>`
	expect.Phrases(t, cellsOf(t, zipped(t, noted)), "B3 anna@example.com [Уволена], A4  [пусто], B4")
}

func TestDamageIsAnErrorAndNeverAShorterTable(t *testing.T) {
	with := func(pairs ...string) string { return zipped(t, book(cleanRows), pairs...) }
	var encrypted strings.Builder
	expect.NoError(t, excelize.NewFile().Write(&encrypted, excelize.Options{Password: "sample"}))
	for name, tc := range map[string]struct{ content, phrase string }{
		"cut inside the sheet":    {with(`<c r="C6" s="1"><v>45355</v></c></row></sheetData>`, "", "</worksheet>", ""), `sheet "Штат" is damaged`},
		"cut inside the strings":  {with("</sst>", ""), "damaged"},
		"a wrong end tag":         {with("</is></c></row>", "</is></row></c>"), "damaged"},
		"a lost string":           {with("<v>1</v>", "<v>3</v>"), "damaged"},
		"rows out of order":       {with(`r="6"`, `r="1"`), "damaged"},
		"cells out of order":      {with(`r="C6"`, `r="A6"`), "damaged"},
		"a lost sheet":            {with(`"worksheets/sheet1`, `"worksheets/sheet2`), "damaged"},
		"a sheet with no link":    {with(`r:id="worksheet"`, `r:id=""`), "damaged"},
		"cut in transfer":         {with()[:900], "damaged"},
		"a changed byte":          {strings.Replace(with(), "45355", "65355", 1), "damaged"},
		"a byte changed anywhere": {strings.Replace(with(), "never parsed", "newer parsed", 1), "damaged"},
		"another kind of archive": {zipped(t, map[string]string{"content.xml": ""}), ".ods"},
		"a text document":         {with("<workbook ", "<document ", "</workbook>", "</document>"), "another kind"},
		"a password":              {encrypted.String(), "encrypted"},
	} {
		t.Run(name, func(t *testing.T) { wantProblem(t, tc.content, tc.phrase) })
	}
}

func TestWorkbookPastTheLimitsIsRefused(t *testing.T) {
	// Only the declared size is large, so refusing it shows that nothing was unpacked first.
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: sheetPart, UncompressedSize64: 256<<20 + 1})
	expect.NoError(t, errors.Join(err, archive.Close()))
	wantProblem(t, packed.String(), "256 MiB")

	tallMerges := strings.Repeat(`<mergeCell ref="A1:A1000000"/>`, 21)
	wantProblem(t, zipped(t, book(`<sheetData><row r="1000000"/></sheetData><mergeCells>`+tallMerges+"</mergeCells>")), "20 million")
	wantProblem(t, zipped(t, book(strings.Repeat("<a>", 100)+strings.Repeat("</a>", 100))), "damaged")
	wantProblem(t, zipped(t, book(cleanRows), "45355", strings.Repeat("1", 2<<20)), "damaged")
}

func FuzzFile(f *testing.F) {
	for _, seeds := range []map[string]string{textsAsSaved(f), workbooksAsSaved(f), {"rows": cleanRows, "page": bitrixPage}} {
		for _, content := range seeds {
			f.Add([]byte(content))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		// A changed zip fails its checksum, so the bytes are also tried as the rows of a sound one.
		for _, content := range []string{string(data), zipped(t, book(string(data)))} {
			sheets, err := parse(content)
			if err != nil {
				_, isWorded := errors.AsType[*Error](err)
				expect.Equal(t, isWorded, true)
				continue
			}
			for _, s := range sheets {
				for row := range s.Rows() {
					isAscending := slices.IsSortedFunc(row.Cells, func(a, b Cell) int { return a.Column - b.Column })
					if len(row.Cells) == 0 || row.Cells[0].Column < 1 || !isAscending {
						t.Fatalf("%+v", row)
					}
				}
			}
		}
	})
}
