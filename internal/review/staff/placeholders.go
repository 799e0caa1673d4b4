package staff

import (
	"maps"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// valueShares counts the values of one column, among the rows of current people and among those of former ones.
type valueShares struct {
	current, former map[string]int
	asTyped         map[string]string
}

// findPlaceholders looks at the columns such as "Termination type", which some systems fill in for everyone.
func (s *scanner) findPlaceholders() {
	shares := map[int]valueShares{}
	for _, number := range s.layout.header.columns() {
		if c := s.columns.at(number); c.subject == aboutDismissal && c.isSearched() {
			shares[number] = valueShares{map[string]int{}, map[string]int{}, map[string]string{}}
		}
	}
	if len(shares) == 0 {
		return
	}
	const mostValues = 1000
	currentRows, formerRows := 0, 0
	for position, row := range positioned(s.table) {
		isPerson := addressIn(row.At(s.layout.email).Text) != "" || hasTwoWords(s.nameIn(row))
		if position <= s.layout.header.position || !isPerson {
			continue
		}
		isFormer := s.hasPastLastDay(row)
		if isFormer {
			formerRows++
		} else {
			currentRows++
		}
		for number, share := range shares {
			counts := share.current
			if isFormer {
				counts = share.former
			}
			if text := asPlaceholder(row.At(number).Text); len(counts) < mostValues || counts[text] > 0 {
				counts[text]++
				share.asTyped[text] = row.At(number).Text
			}
		}
	}
	for number, share := range shares {
		s.columns.at(number).placeholder = s.placeholderAmong(share, currentRows, formerRows)
	}
}

func asPlaceholder(text string) string { return strings.TrimRight(key.Fold(text), ".") }

// hasPastLastDay goes by any column about an end while none is in use.
func (s *scanner) hasPastLastDay(row sheet.Row) bool {
	if s.layout.dismissal != 0 {
		return s.calendar.mayBePast(row.At(s.layout.dismissal))
	}
	return slices.ContainsFunc(row.Cells, func(cell sheet.Cell) bool { return s.isPastEnd(cell, s.columns.at(cell.Column).subject) })
}

// placeholderAmong gives the value that most current rows share and most former ones do not, or "".
func (s *scanner) placeholderAmong(share valueShares, currentRows, formerRows int) string {
	// With no former row to compare with, a file that is mostly leavers looks the same, but for the rows that say "no".
	saysNo := func(text string) bool { return meansNothing(text) || deniesDismissal(text) }
	if formerRows == 0 && (currentRows < 2 || slices.ContainsFunc(slices.Collect(maps.Keys(share.current)), saysNo)) {
		return ""
	}
	for text, count := range share.current {
		isShared := 2*count > currentRows && 2*share.former[text] <= formerRows
		meansLeaving := isYes(text) || isRemarkOfLeaving(text, aboutStatus) || bareMarks.standsAmong(wordsOf(text), nil)
		if isShared && !meansLeaving && s.confirmsDismissal(sheet.Cell{Text: text}) {
			return strings.Clone(share.asTyped[text])
		}
	}
	return ""
}
