package staff

import (
	"fmt"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/sheet"
)

// These name the cause when a table would put nobody on staff, or would accuse nearly everyone.

// checkExport is for a table with no address. It gives nil unless the export itself went wrong.
func (l layout) checkExport(table *sheet.Sheet, below overview) error {
	if below.lastRow <= max(l.header.position, 1) {
		return sheet.Problem("The export may have failed: make it again.", "there are no rows of people, so no one is on staff")
	}
	if l.name != 0 {
		return nil
	}
	for row := range table.Rows() {
		for _, cell := range row.Cells {
			label := l.header.labels[cell.Column]
			switch {
			case below.widest == 1 && key.Addresses(cell.Text) != nil:
				return sheet.Problem("Remove the quotes around each row, or split the cells with Text to Columns in Excel and save the file as XLSX.",
					"row %d has all its fields in one cell, as when whole rows are wrapped in quotes", row.Number)
			// Some libraries store a zero for a formula that they cannot calculate.
			case emailHeader.MatchString(label) && (cell.Kind == sheet.NoValue || cell.Text == "0"), label == "" && cell.Kind == sheet.NoValue:
				return sheet.Problem("Open the file in a spreadsheet and save it, which stores the values. Or export the addresses as plain text.",
					"the addresses are formulas with no stored value, or errors, as in cell %s", sheet.CellName(cell.Column, row.Number))
			}
		}
	}
	return nil
}

// noAddresses takes the header of a column that seems to hold names, or "".
func noAddresses(nameHeader string) error {
	nextStep := "Set staff_file.name_column to the header of the column of names, to match people by name"
	if nameHeader != "" {
		nextStep = "Add name_column = " + hclString(nameHeader) + " to staff_file, to match people by name"
	}
	return sheet.Problem(nextStep+". Or export a column of e-mails.", "no cell holds an e-mail address, so no one is on staff")
}

// checkNamesCanMatch refuses a file with no addresses in which most names match no account.
func (s *scanner) checkNamesCanMatch() error {
	if len(s.roster.ByEmail) > 0 {
		return nil
	}
	columns := s.layout.header.describe(s.layout.nameParts)
	withInitials := slices.DeleteFunc(slices.Clone(s.roster.named), func(row namedEntry) bool { return IsFullName(row.name) })
	switch {
	case s.oneWordNames > len(s.roster.named):
		return sheet.Problem(
			"Set staff_file.name_column to a column of full names, or head the parts as Last name, First name and Middle name (Фамилия, Имя, Отчество).",
			"most of the names in %s have one word, and matching takes at least two", columns)
	case 2*len(withInitials) > len(s.roster.named):
		return sheet.Problem(
			"Set staff_file.name_column to a column of full names, or ask HR for an export with those or with e-mails.",
			"most of the names in %s are surnames with initials, such as %.100q, and initials match no account", columns, withInitials[0].name)
	}
	return nil
}

func (s *scanner) checkSomeoneIsOnStaff() error {
	if s.roster.Rows[Current]+s.roster.Rows[Doubtful] > 0 {
		return nil
	}
	cause := fmt.Sprintf("no one is on staff on %s: all %d people in the file have left", s.calendar.today, s.roster.People())
	if s.roster.People() == 0 {
		return sheet.Problem("Check the file, and the columns that staff_file names.", "no row is of a person, so no one is on staff")
	}
	if day := mostCommon(s.lastDays); day != "" && 2*s.lastDays[day] > s.roster.People() {
		return sheet.Problem("If the export writes that day where there is no date, have those cells left empty.",
			"%s; %d of them have the dismissal date %s", cause, s.lastDays[day], day)
	}
	if s.layout.status == 0 {
		return sheet.Problem("Give a file that lists the current staff too.", "%s", cause)
	}
	found := convert.Each(s.columns.at(s.layout.status).values(s.roster.People()), func(value Value) string { return value.Text })
	if len(found) > 0 {
		cause += "; the statuses found are " + failure.QuoteAll(found)
	}
	return sheet.Problem("Check that staff_file.employed_statuses has every status that means employed.", "%s", cause)
}
