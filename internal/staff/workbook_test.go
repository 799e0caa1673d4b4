package staff

import (
	"archive/zip"
	"errors"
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
		`<row r="6"><c r="B6" t="str"><f>A1</f><v>olga@example.com</v></c><c r="C6"><v>45355</v></c></row></sheetData>`
)

// book is a workbook written out by hand, so that a test can spoil any part of it.
func book(sheet string) map[string]string {
	links := func(inner string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + inner + "</Relationships>"
	}
	return map[string]string{
		"_rels/.rels":                links(`<Relationship Id="a" Type="` + relations + `/officeDocument" Target="xl/workbook.xml"/>`),
		"xl/_rels/workbook.xml.rels": links(`<Relationship Id="s" Type="` + relations + `/worksheet" Target="worksheets/sheet1.xml"/>`),
		"xl/workbook.xml":            `<workbook ` + mainNS + ` xmlns:r="` + relations + `"><workbookPr/><sheets><sheet name="Штат" sheetId="1" r:id="s"/></sheets></workbook>`,
		// 1C spells this part with a capital letter.
		"xl/SharedStrings.xml": `<sst ` + mainNS + `><si><t>Почта</t></si><si><r><t>Дата </t></r><r><t>увольнения</t></r></si><si><t>ёж@пример.example</t></si></sst>`,
		sheetPart:              `<worksheet ` + mainNS + `>` + sheet + `</worksheet>`,
	}
}

// zipped packs the parts, with each pair of old and new text replaced.
func zipped(t expect.T, parts map[string]string, pairs ...string) string {
	t.Helper()
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		part, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		expect.NoError(t, err)
		_, err = strings.NewReplacer(pairs...).WriteString(part, parts[name])
		expect.NoError(t, err)
	}
	expect.NoError(t, archive.Close())
	return packed.String()
}

func workbooksAsSaved(t expect.T) map[string]string {
	with := func(pairs ...string) string { return zipped(t, book(cleanRows), pairs...) }
	return map[string]string{
		"clean":                 with(),
		"a time of day":         with("45355", "45355.99999999"),
		"dates from 1904":       with("45355", "43893", "<workbookPr/>", `<workbookPr date1904="true"/>`),
		"a date as text":        with(`"C6"><v>45355`, `"C6" t="str"><v>04.03.2024`),
		"a date as ISO":         with(`"C6"><v>45355`, `"C6" t="d"><v>2024-03-04T00:00:00`),
		"an absolute part":      with(`"worksheets/`, `"/xl/worksheets/`),
		"a formula for no date": with(`</is></c>`, `</is></c><c r="C3" t="str"><f>""</f><v></v></c>`),
		"a date over two rows": with(`<row r="6">`, `<row r="5"><c r="C5"><v>45355</v></c></row><row r="6">`, `<c r="C6"><v>45355</v></c>`, "",
			"</sheetData>", `</sheetData><mergeCells><mergeCell ref="C5:C6"/></mergeCells>`),
	}
}

func TestWorkbookReadsTheSameHoweverItIsSaved(t *testing.T) {
	for name, content := range workbooksAsSaved(t) {
		t.Run(name, func(t *testing.T) { wantPeople(t, content, Options{}, all) })
	}
	saved, err := os.ReadFile("testdata/libreoffice.xlsx")
	expect.NoError(t, err)
	wantPeople(t, string(saved), Options{}, all)
}

func TestDamageThatExcelizePassesOverIsAnError(t *testing.T) {
	with := func(pairs ...string) string { return zipped(t, book(cleanRows), pairs...) }
	for name, tc := range map[string]struct{ content, phrase string }{
		"cut inside the sheet":    {with(`<c r="C6"><v>45355</v></c></row></sheetData>`, "", "</worksheet>", ""), `sheet "Штат" is damaged`},
		"a lost string":           {with("<v>1</v>", "<v>3</v>"), "damaged"},
		"rows out of order":       {with(`r="6"`, `r="1"`), "damaged"},
		"a lost sheet":            {with("sheet1", "sheet2"), "damaged"},
		"cut in transfer":         {with()[:900], "damaged"},
		"a changed byte":          {strings.Replace(with(), "45355", "65355", 1), "damaged"},
		"a formula with no value": {with("<v>45355</v>", "<f>A1</f>"), `sheet "Штат", row 6, cell C6`},
		"a number that is a year": {with("45355", "2024"), "C6"},
		"another kind of archive": {zipped(t, map[string]string{"content.xml": ""}), ".ods"},
	} {
		t.Run(name, func(t *testing.T) { wantProblem(t, tc.content, Options{}, tc.phrase) })
	}
}

func TestTheOneSheetWithAddressesIsFound(t *testing.T) {
	file := excelize.NewFile()
	save := func(sheet, text string, options ...excelize.Options) string {
		_, err := file.NewSheet(sheet)
		var saved strings.Builder
		expect.NoError(t, errors.Join(err, file.SetCellStr(sheet, "A1", text), file.Write(&saved, options...)))
		return saved.String()
	}
	wantProblem(t, save("Титул", "Штат"), Options{}, "no one is on staff")
	wantPeople(t, save("Штат", "a@example.com"), Options{}, map[string]Standing{"a@example.com": {Employed: true}})

	both := save("Подрядчики", "b@example.com")
	wantProblem(t, both, Options{}, `"Штат", "Подрядчики"`, "staff_file.sheet")
	wantProblem(t, both, Options{Sheet: "Люди"}, `no sheet is named "Люди"`, `"Титул"`)
	wantPeople(t, both, Options{Sheet: "ПОДРЯДЧИКИ"}, map[string]Standing{"b@example.com": {Employed: true}})
	wantProblem(t, save("Штат", "a@example.com", excelize.Options{Password: "sample"}), Options{}, "encrypted")
}

func TestWorkbookPastTheLimitsIsRefused(t *testing.T) {
	// Only the declared size is large, so refusing it shows that nothing was unpacked first.
	var packed strings.Builder
	archive := zip.NewWriter(&packed)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: sheetPart, UncompressedSize64: 256<<20 + 1})
	expect.NoError(t, errors.Join(err, archive.Close()))
	wantProblem(t, packed.String(), Options{}, "256 MiB")

	wide := strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, maxCells/excelize.MaxColumns+1)
	wantProblem(t, zipped(t, book("<sheetData>"+wide+"</sheetData>")), Options{}, "20 million")
}
