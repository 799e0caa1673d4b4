package staff

import (
	"slices"
	"strings"
	"unicode"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// These tell what a row is: a person's, a heading, or the header again.

// addressesOf gives nil for a row that has none. When it has to search for them, it also gives a sign.
func (s *scanner) addressesOf(position int, row sheet.Row) ([]string, *Sign) {
	cell := row.At(s.layout.email)
	if address := addressIn(cell.Text); address != "" {
		return []string{address}, nil
	}
	if s.layout.email == 0 {
		return nil, nil
	}
	for shift := 1; shift <= s.extraFields(row); shift++ {
		shifted := row.At(s.layout.email + shift)
		if address := addressIn(shifted.Text); address != "" {
			return []string{address}, s.signAt(misalignedRow, row, shifted)
		}
	}
	if !strings.Contains(cell.Text, "@") {
		return nil, nil
	}
	found := key.Addresses(cell.Text)
	// Below the last address, a lone sentence with one in it is a signature.
	isSignature := position > s.layout.lastAddress && len(row.Cells) == 1 && len(found) == 1 && !strings.HasPrefix(cell.Text, found[0])
	if isSignature && !isRemarkOfLeaving(cell.Text, aboutName) {
		return nil, nil
	}
	for i, address := range found {
		found[i] = key.Email(address)
	}
	return found, s.signAt(moreThanAnAddress, row, cell)
}

func (s *scanner) isHeaderAgain(row sheet.Row) bool {
	for _, column := range []int{s.layout.email, s.layout.name, s.layout.dismissal} {
		label := s.layout.header.labels[column]
		if label != "" && key.Header(row.At(column).Text) == key.Header(label) {
			return true
		}
	}
	return false
}

// isSectionHeading tells a heading from a person who has only a name, and from a remark that goes with the row above.
func (s *scanner) isSectionHeading(row sheet.Row, cell sheet.Cell) bool {
	isInFirstColumns := cell.Column <= max(s.layout.email, s.firstColumn())
	if sectionOf(cell.Text) != sameSection {
		isAboutOnePerson := key.LooksLikeName(cell.Text) && strings.ContainsAny(cell.Text, "([")
		return !isAboutOnePerson && (isInFirstColumns || leavers.occursIn(wordsOf(cell.Text)))
	}
	// Any other heading can end a section of leavers, so it must not be a login, a numbered person or a word for "none".
	startsItsRow := isInFirstColumns && cell.Column == row.Cells[0].Column
	if !startsItsRow || unicode.IsLower(firstLetter(cell.Text)) || meansNothing(cell.Text) {
		return false
	}
	mayBeName := key.LooksLikeName(cell.Text) || cell.Column == s.layout.name && hasTwoWords(cell.Text)
	if mayBeName && !isDepartment(cell.Text) {
		return false
	}
	return spelledDays(cell.Text) == nil && !isRemarkOfLeaving(cell.Text, aboutRemarks)
}

func hasTwoWords(name string) bool { return len(key.NameParts(name)) >= 2 }

// IsFullName reports whether a name has two words beside any initials, which it takes to match.
func IsFullName(name string) bool {
	return len(slices.DeleteFunc(key.NameParts(name), key.IsInitial)) >= 2
}

func (s *scanner) firstColumn() int {
	if s.layout.header.position == 0 {
		return 1
	}
	return s.layout.header.row.Cells[0].Column
}
