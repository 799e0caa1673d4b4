package sheet

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"terraform-provider-streamline/internal/review/convert"
)

// Workbook is an XLSX file whose sheets are parsed on demand.
type Workbook struct {
	parts      *parts
	tabs       []tab
	shared     sharedStrings
	formats    []cellFormat
	isFrom1904 bool
}

type tab struct{ name, part string }

// Workbook opens a file of which IsWorkbook is true.
func (f File) Workbook() (*Workbook, error) {
	parts, err := f.openParts()
	if err != nil {
		return nil, err
	}
	w := &Workbook{parts: parts}
	return w, asDamage(w.open(), "the workbook")
}

func (w *Workbook) open() error {
	packageLinks, err := w.parts.linksOf("")
	if err != nil {
		return err
	}
	mainPart := cmp.Or(packageLinks.byKind["officeDocument"], "xl/workbook.xml")
	if !w.parts.has(mainPart) || strings.HasSuffix(mainPart, ".bin") {
		return anotherKind()
	}
	links, err := w.parts.linksOf(mainPart)
	if err != nil {
		return err
	}
	if err := w.parts.parse(mainPart, func(x *xmlReader, root string) { w.readTabs(x, root, links) }); err != nil {
		return err
	}
	// Some writers link to a part that they leave out, and others leave out the link. A cell that needs a missing string is caught later.
	partOf := func(kind string) string {
		return cmp.Or(links.byKind[kind], path.Join(path.Dir(mainPart), kind+".xml"))
	}
	if part := partOf("sharedStrings"); w.parts.has(part) {
		if err := w.parts.parse(part, func(x *xmlReader, _ string) { w.shared.read(x, &w.parts.budget) }); err != nil {
			return err
		}
	}
	if part := partOf("styles"); w.parts.has(part) {
		return w.parts.parse(part, func(x *xmlReader, _ string) { w.formats = readFormats(x, &w.parts.budget) })
	}
	return nil
}

func anotherKind() error {
	return Problem(saveAsXLSX, "the content is an archive, or a workbook of another kind such as .ods or .xlsb")
}

func (w *Workbook) readTabs(x *xmlReader, root string, links links) {
	if root != "workbook" {
		x.fail(anotherKind())
	}
	for child := range x.children() {
		if child.name() == "workbookPr" {
			w.isFrom1904 = child.flag("date1904")
		}
		if child.name() != "sheets" {
			continue
		}
		for sheet := range x.children() {
			x.fail(w.parts.budget.spend(recordCost))
			id := sheet.attribute("id")
			// Excel lists an old macro module as a hidden sheet that has no part.
			isModule := id == "" && strings.HasSuffix(strings.ToLower(sheet.attribute("state")), "hidden")
			if !isModule {
				w.tabs = append(w.tabs, tab{sheet.attribute("name"), links.byID[id]})
			}
		}
	}
}

// SheetNames gives the name of every sheet, hidden ones too.
func (w *Workbook) SheetNames() []string {
	return convert.Each(w.tabs, func(t tab) string { return t.name })
}

// Sheets parses every sheet, and checks the rest of the file for damage.
func (w *Workbook) Sheets() ([]*Sheet, error) {
	var sheets []*Sheet
	for _, t := range w.tabs {
		sheet, err := w.readSheet(t)
		if err != nil {
			return nil, asDamage(err, fmt.Sprintf("sheet %q", t.name))
		}
		sheets = append(sheets, sheet)
	}
	return sheets, asDamage(w.parts.checkUnread(), "the workbook")
}

func (w *Workbook) readSheet(t tab) (*Sheet, error) {
	sheet := &Sheet{Name: t.name, rows: rowStore{shared: &w.shared}, isFrom1904: w.isFrom1904}
	err := w.parts.parse(t.part, func(x *xmlReader, _ string) {
		reader := sheetReader{Workbook: w, x: x, sheet: sheet}
		reader.read()
	})
	if err != nil {
		return nil, err
	}
	links, err := w.parts.linksOf(t.part)
	if err != nil {
		return nil, err
	}
	// Excel writes a threaded comment here too, for older programs.
	if part := links.byKind["comments"]; w.parts.has(part) {
		err = w.parts.parse(part, func(x *xmlReader, _ string) { sheet.notes = readNotes(x, &w.parts.budget) })
	}
	return sheet, err
}
