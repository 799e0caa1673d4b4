package staff

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

const maxUnpackedMiB = 256

func damaged(where string) *failure.Error { return problem(exportAgain, "%s is damaged", where) }

// readWorkbook gives the named sheet, or else the one that holds addresses.
func readWorkbook(data []byte, sheet string) (_ *table, failed *failure.Error) {
	defer func() {
		// excelize indexes by numbers from the file, and a panic would reach the user as a crashed plugin.
		if recover() != nil {
			failed = damaged("the workbook")
		}
	}()
	parts, failed := openParts(data)
	if failed != nil {
		return nil, failed
	}
	// Raw, because a formatted date may come month first. Equal limits keep personal data out of temporary files.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: maxUnpackedMiB << 20, UnzipXMLSizeLimit: maxUnpackedMiB << 20,
	})
	if err != nil {
		return nil, damaged("the workbook")
	}
	defer file.Close()

	w := workbook{file: file, parts: parts}
	var tables []*table
	var names []string
	for _, name := range file.GetSheetList() {
		if sheet != "" && key.Fold(name) != key.Fold(sheet) {
			continue
		}
		t, failed := w.readSheet(name)
		if failed != nil {
			return nil, failed
		}
		if sheet != "" || slices.ContainsFunc(t.rows, row.hasAddress) {
			tables, names = append(tables, t), append(names, name)
		}
	}
	switch {
	case len(tables) == 1:
		return tables[0], nil
	case len(tables) > 1:
		return nil, problem("Set staff_file.sheet to the one with the staff.", "the sheets %s hold addresses", failure.QuoteAll(names))
	case sheet != "":
		return nil, problem("Correct staff_file.sheet.", "no sheet is named %q; there are %s", sheet, failure.QuoteAll(file.GetSheetList()))
	}
	return nil, noAddresses()
}

type workbook struct {
	file  *excelize.File
	parts parts
	cells int
}

func (w *workbook) readSheet(name string) (*table, *failure.Error) {
	where := fmt.Sprintf("sheet %q", name)
	props, propsErr := w.file.GetWorkbookProps()
	facts, factsErr := w.parts.inspect(name)
	rows, rowsErr := w.file.Rows(name)
	if errors.Join(propsErr, factsErr, rowsErr) != nil {
		return nil, damaged(where)
	}
	t := &table{sheet: name, date1904: props.Date1904 != nil && *props.Date1904}
	for number := 1; rows.Next(); number++ {
		texts, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, damaged(fmt.Sprintf("%s, row %d", where, number))
		}
		texts = facts.complete(number, texts)
		if w.cells += 1 + len(texts); w.cells > maxCells {
			return nil, tooManyCells()
		}
		t.add(number, texts)
	}
	if shared := w.file.SharedStrings; rows.Close() != nil || facts.sharedStrings > 0 && (shared == nil || facts.sharedStrings > len(shared.SI)) {
		return nil, damaged(where)
	}
	return t, nil
}
