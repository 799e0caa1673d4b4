package staff

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/sheet"
)

// record is one row of a person, before it goes into the roster.
type record struct {
	Entry
	addresses []string
	name      string
	// nameForReviewers is also taken from columns of names that are not in use.
	nameForReviewers string
	// whyFormer is the cell that makes the person Former, for when another of their rows disagrees.
	whyFormer *Sign
}

func (r *record) markIfCurrent(sign *Sign) {
	if r.State == Current && sign != nil {
		r.State, r.Sign = Doubtful, sign
	}
}

func (s *scanner) signAt(kind signKind, row sheet.Row, cell sheet.Cell) *Sign {
	if s.columns.at(cell.Column).isSecret || s.mayHaveShiftedSecret(row) {
		cell.Text = "…"
	}
	return &Sign{kind: kind, row: row.Number, column: cell.Column, text: cell.Text}
}

// mayHaveShiftedSecret reports whether a password may stand in any column of this line of CSV.
func (s *scanner) mayHaveShiftedSecret(row sheet.Row) bool {
	return s.hasSecrets && row.Width != s.layout.usualWidth
}

// recordOf judges a row by its own cells and by the heading in force.
func (s *scanner) recordOf(row sheet.Row) *record {
	r := &record{
		Entry: Entry{State: Current, Row: row.Number, Hidden: row.Hidden, Shown: s.shownCells(row)},
		name:  s.nameIn(row),
	}
	if reviewer := row.At(s.layout.reviewer); reviewer.Kind != sheet.NoValue && !meansNothing(reviewer.Text) {
		r.Reviewer = reviewer.Text
	}
	dismissal := row.At(s.layout.dismissal)
	status := row.At(s.layout.status)
	timing, days := s.calendar.read(dismissal)
	misaligned := s.misalignment(row)
	switch {
	case misaligned != nil:
		r.markIfCurrent(misaligned)
	case timing == past:
		r.State, r.LastDay = Former, strings.Join(days, " / ")
		r.whyFormer = s.signAt(otherRowDisagrees, row, dismissal)
	case s.layout.status != 0 && !s.isEmployed(status):
		r.State = Former
		if status.Text != "" {
			r.whyFormer = s.signAt(otherRowDisagrees, row, status)
			r.Status = r.whyFormer.text
		}
	case timing == notADate:
		r.markIfCurrent(s.signAt(unreadableDate, row, dismissal))
	case timing == eitherSide:
		r.markIfCurrent(s.signAt(ambiguousDate, row, dismissal))
	default:
		isUnderNotice := s.datesGiveNotice && timing == notPast && days[0] < firstYearOfNever
		signs := s.signsIn(row, isUnderNotice)
		if !isUnderNotice && s.sections.sign != nil {
			signs = append(signs, s.sections.sign)
		}
		r.markIfCurrent(allOf(signs))
	}
	return r
}

func (s *scanner) shownCells(row sheet.Row) []string {
	return convert.Each(s.layout.shown, func(column int) string { return row.At(column).Text })
}

// booleanSpellings are how Excel shows a boolean in English and in Russian, and how a workbook stores it.
var booleanSpellings = map[string][]string{"TRUE": {"true", "истина", "1"}, "FALSE": {"false", "ложь", "0"}}

func (s *scanner) isEmployed(status sheet.Cell) bool {
	if status.Kind == sheet.Boolean {
		return slices.ContainsFunc(booleanSpellings[status.Text], func(spelling string) bool { return s.employedStatuses[spelling] })
	}
	return s.employedStatuses[key.Fold(status.Text)]
}
