package staff

import (
	"iter"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// findTable gives the named sheet of a workbook, or else the one that holds people.
func findTable(file sheet.File, options Options) (*sheet.Sheet, error) {
	nameHeader := key.Header(options.NameColumn)
	marksPeople := func(text string) bool {
		return addressIn(text) != "" || nameHeader != "" && key.Header(text) == nameHeader
	}
	if !file.IsWorkbook() {
		if options.Sheet != "" {
			return nil, sheet.Problem("Remove staff_file.sheet.", "the content is text, which has no sheet %q", options.Sheet)
		}
		return file.Table(marksPeople)
	}

	workbook, err := file.Workbook()
	if err != nil {
		return nil, err
	}
	sheets, err := workbook.Sheets(func(name string) bool { return options.Sheet == "" || key.Fold(name) == key.Fold(options.Sheet) })
	if err != nil {
		return nil, err
	}
	if len(sheets) == 0 {
		return nil, sheet.Problem(
			"Correct staff_file.sheet.",
			"no sheet is named %q; there are %s", options.Sheet, failure.QuoteAll(workbook.SheetNames()))
	}
	if len(sheets) == 1 {
		return sheets[0], nil
	}
	return sheetWithPeople(sheets, marksPeople)
}

// sheetWithPeople gives the longest sheet if none has people, so that the error can say what is wrong with that one.
func sheetWithPeople(sheets []*sheet.Sheet, marksPeople func(text string) bool) (*sheet.Sheet, error) {
	var found *sheet.Sheet
	var names []string
	for _, s := range sheets {
		if s.HasCell(marksPeople) {
			found = s
			names = append(names, s.Name)
		}
	}
	switch len(names) {
	case 0:
		return slices.MaxFunc(sheets, func(a, b *sheet.Sheet) int { return survey(a, 0).lastRow - survey(b, 0).lastRow }), nil
	case 1:
		return found, nil
	}
	return nil, sheet.Problem(
		"Set staff_file.sheet to the one with the staff.",
		"the sheets %s hold addresses or names", failure.QuoteAll(names))
}

// positioned counts the rows from 1. Their own numbers have gaps, and in a few workbooks repeat.
func positioned(table *sheet.Sheet) iter.Seq2[int, sheet.Row] {
	return func(yield func(int, sheet.Row) bool) {
		position := 0
		for row := range table.Rows() {
			position++
			if !yield(position, row) {
				return
			}
		}
	}
}
