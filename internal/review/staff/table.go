package staff

import (
	"iter"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/sheet"
)

// findTable gives the named sheet of a workbook, or else the one that holds people, and all the other sheets.
func findTable(file sheet.File, options Options) (table *sheet.Sheet, others []*sheet.Sheet, err error) {
	nameHeader := key.Header(options.NameColumn)
	marksPeople := func(text string) bool {
		return addressIn(text) != "" || nameHeader != "" && key.Header(text) == nameHeader
	}
	if !file.IsWorkbook() {
		if options.Sheet != "" {
			return nil, nil, sheet.Problem("Remove staff_file.sheet.", "the content is text, which has no sheet %q", options.Sheet)
		}
		table, err = file.Table(marksPeople)
		return table, nil, err
	}

	workbook, err := file.Workbook()
	if err != nil {
		return nil, nil, err
	}
	all, err := workbook.Sheets()
	if err != nil {
		return nil, nil, err
	}
	named := slices.DeleteFunc(slices.Clone(all), func(s *sheet.Sheet) bool { return options.Sheet != "" && key.Fold(s.Name) != key.Fold(options.Sheet) })
	if len(named) == 0 {
		return nil, nil, sheet.Problem(
			"Correct staff_file.sheet.",
			"no sheet is named %q; there are %s", options.Sheet, failure.QuoteAll(workbook.SheetNames()))
	}
	table = named[0]
	if len(named) > 1 {
		table, err = sheetWithPeople(named, marksPeople)
	}
	return table, slices.DeleteFunc(all, func(s *sheet.Sheet) bool { return s == table }), err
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

// adviseOtherSheets gives the first step after an error on a sheet that no address and no setting chose, and otherwise "".
func adviseOtherSheets(table *sheet.Sheet, others []*sheet.Sheet, options Options) string {
	if options.Sheet != "" || len(others) == 0 || survey(table, 0).mainAddressColumn() != 0 {
		return ""
	}
	names := convert.Each(others, func(other *sheet.Sheet) string { return other.Name })
	return "If the staff are on another sheet (" + failure.QuoteAll(names) + "), set staff_file.sheet to it. If this sheet is right: "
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
