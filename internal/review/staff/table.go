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
	if options.Sheet != "" && len(sheets) == 0 {
		return nil, sheet.Problem(
			"Correct staff_file.sheet.",
			"no sheet is named %q; there are %s", options.Sheet, failure.QuoteAll(workbook.SheetNames()))
	}
	if len(sheets) > 1 {
		sheets = slices.DeleteFunc(sheets, func(s *sheet.Sheet) bool { return !hasCell(s, marksPeople) })
	}
	return onlySheet(sheets, options)
}

func onlySheet(sheets []*sheet.Sheet, options Options) (*sheet.Sheet, error) {
	var names []string
	for _, s := range sheets {
		names = append(names, s.Name)
	}
	switch {
	case len(sheets) == 1:
		return sheets[0], nil
	case len(sheets) > 1:
		return nil, sheet.Problem(
			"Set staff_file.sheet to the one with the staff.",
			"the sheets %s hold addresses or names", failure.QuoteAll(names))
	case options.NameColumn != "":
		return nil, sheet.Problem("Correct staff_file.name_column.", "no sheet has a column headed %q", options.NameColumn)
	}
	return nil, noAddresses("")
}

// noAddresses takes the header of a column that seems to hold names, or "".
func noAddresses(nameHeader string) error {
	nextStep := "Set staff_file.name_column to the header of the column of names, to match people by name"
	if nameHeader != "" {
		nextStep = "Add name_column = " + hclString(nameHeader) + " to staff_file, to match people by name"
	}
	return sheet.Problem(nextStep+". Or export a column of e-mails.", "no cell holds an e-mail address, so no one is on staff")
}

func hasCell(table *sheet.Sheet, matches func(text string) bool) bool {
	for row := range table.Rows() {
		if slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return matches(c.Text) }) {
			return true
		}
	}
	return false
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
