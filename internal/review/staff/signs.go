package staff

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// signIn gives the first sign that the row's person has left, or nil.
// When they have a last day ahead, words about leaving are no news, and only a switch or a strike counts.
func (s *scanner) signIn(row sheet.Row, isUnderNotice bool) *Doubt {
	for _, cell := range row.Cells {
		c := s.columns.at(cell.Column)
		if cell.Struck && s.namesPerson(cell) {
			return s.doubt(struckThrough, row, cell)
		}
		if c.role == Ignored || c.subject == aboutSomeoneElse {
			continue
		}
		if !isUnderNotice && isRemarkOfLeaving(cell.Note, aboutRemarks) {
			cell.Text = cell.Note
			return s.doubt(noteOfLeaving, row, cell)
		}
		if c.role == DismissalRole || c.role == StatusRole || cell.Text == "" {
			continue
		}
		switch {
		case s.isPastEnd(cell, c.subject):
			return s.doubt(pastDateInUnusedColumn, row, cell)
		case isSwitchedOff(cell, c.subject):
			return s.doubt(valueInUnusedColumn, row, cell)
		case isUnderNotice:
		case c.subject == aboutDismissal && s.confirmsDismissal(cell):
			return s.doubt(valueInUnusedColumn, row, cell)
		case !isRemarkOfLeaving(cell.Text, c.subject):
		case c.subject == aboutStatus:
			return s.doubt(valueInUnusedColumn, row, cell)
		default:
			return s.doubt(remarkOfLeaving, row, cell)
		}
	}
	return nil
}

// namesPerson is true of the row's address and name. A struck job title or phone is only out of date.
func (s *scanner) namesPerson(cell sheet.Cell) bool {
	return s.columns.at(cell.Column).subject == aboutName || len(s.nameColumns) == 0 && key.LooksLikeName(cell.Text)
}

func (s *scanner) isPastEnd(cell sheet.Cell, subject subject) bool {
	isAboutAnEnd := subject == aboutEnd || subject == aboutDismissal || subject == aboutBeingInactive
	return isAboutAnEnd && s.calendar.mayBePast(cell)
}

func isYes(text string) bool {
	return text == "1" || text == "+" || text == "✓" || yes.isAllOf(wordsOf(text))
}

func isNo(text string) bool { return text == "0" || no.isAllOf(wordsOf(text)) }

func isSwitchedOff(cell sheet.Cell, subject subject) bool {
	switch subject {
	case aboutBeingActive, aboutStatus:
		return isNo(cell.Text)
	case aboutBeingInactive, aboutEnd:
		return isYes(cell.Text)
	case aboutAccountControl:
		const accountDisable = 0x2
		flags, err := strconv.ParseInt(cell.Text, 0, 64)
		return err == nil && flags&accountDisable != 0 || strings.Contains(strings.ToLower(cell.Text), "disable")
	}
	return false
}

// confirmsDismissal is for a column such as «Уволен» or «Причина увольнения», which is filled in for leavers only.
func (s *scanner) confirmsDismissal(cell sheet.Cell) bool {
	timing, _ := s.calendar.read(cell)
	return timing == notADate && !isNo(cell.Text) && !employed.isAllOf(wordsOf(cell.Text))
}

var (
	bracketed     = regexp.MustCompile(`[(\[]([^()\[\]]*)[)\]]`)
	clauseDivider = regexp.MustCompile(`[,;:/|=()\[\]]|\. | [-–—] `)
)

func isRemarkOfLeaving(text string, subject subject) bool {
	const shortestWord = len("ув")
	if len(text) < shortestWord {
		return false
	}
	text = withoutAddresses(text)
	all := wordsOf(text)
	if at := hasLeft.indexIn(all); at >= 0 {
		return !notOfThisPerson.occursIn(all[:at+1])
	}
	switch {
	case hasLeftAlone.standsAmong(all, aroundDate):
		return true
	case subject == aboutRemarks, subject == aboutStatus, subject == aboutBeingActive, subject == aboutBeingInactive:
		return slices.ContainsFunc(clauseDivider.Split(text, -1), isStatusOfLeaver)
	case isDirectoryPath(text):
		return slices.ContainsFunc(clauseDivider.Split(text, -1), func(unit string) bool { return sectionOf(unit) == ofLeavers })
	case !strings.ContainsAny(text, "(["):
		return false
	}
	for _, match := range bracketed.FindAllStringSubmatch(text, -1) {
		if hasLeftAlone.standsAmong(wordsOf(match[1]), aroundDate) || subject == aboutName && isStatusOfLeaver(match[1]) {
			return true
		}
	}
	return false
}

func isStatusOfLeaver(clause string) bool {
	text := wordsOf(clause)
	return switchedOff.standsAmong(text, aroundDate) ||
		switchedOff.standsAmong(text, neutral) ||
		hasLeftAlone.standsAmong(text, aroundDate)
}

// isDirectoryPath knows a unit of Active Directory or of Google Workspace, to which leavers are often moved.
func isDirectoryPath(text string) bool {
	return strings.HasPrefix(text, "/") || strings.Contains(text, "OU=") || strings.Contains(text, "ou=")
}
