package staff

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// signsIn gives the signs that the row's person has left.
// When they have a last day ahead, words about leaving are no news, and only a switch or a strike counts.
func (s *scanner) signsIn(row sheet.Row, isUnderNotice bool) []*Sign {
	var signs []*Sign
	for _, cell := range row.Cells {
		c := s.columns.at(cell.Column)
		if cell.Struck && s.namesPerson(cell) {
			return append(signs, s.signAt(struckThrough, row, cell))
		}
		if c.role == Ignored || c.subject == aboutSomeoneElsesState {
			continue
		}
		if !isUnderNotice && c.subject != aboutSomeoneElse && s.isRemarkOrLastDay(cell.Note, aboutRemarks) && !s.ignoredTexts.has(cell.Note) {
			signs = append(signs, s.signAt(noteOfLeaving, row, sheet.Cell{Column: cell.Column, Text: cell.Note}))
		}
		if !c.isSearched() || cell.Text == "" {
			continue
		}
		if kind, isSign := s.signOf(cell, c, isUnderNotice); isSign && !s.ignoredTexts.covers(cell.Text, c) {
			signs = append(signs, s.signAt(kind, row, cell))
		}
	}
	return signs
}

func (s *scanner) signOf(cell sheet.Cell, c *column, isUnderNotice bool) (kind signKind, isSign bool) {
	switch {
	case s.isPastEnd(cell, c.subject):
		return pastDateInUnusedColumn, true
	case isSwitchedOff(cell.Text, c.subject):
		return valueInUnusedColumn, true
	case isUnderNotice:
		return 0, false
	// «Петров (уволен)» is about the manager, but the word alone was put into whichever cell was at hand.
	case c.subject == aboutSomeoneElse:
		return remarkOfLeaving, hasLeft.standsAmong(wordsOf(cell.Text), aroundDate)
	case c.subject == aboutDismissal && s.confirmsDismissal(cell) && asPlaceholder(cell.Text) != asPlaceholder(c.placeholder):
		return valueInUnusedColumn, true
	case c.subject == aboutStatus:
		return valueInUnusedColumn, isRemarkOfLeaving(cell.Text, c.subject)
	}
	return remarkOfLeaving, s.isRemarkOrLastDay(cell.Text, c.subject)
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

func isSwitchedOff(text string, subject subject) bool {
	switch subject {
	case aboutBeingActive, aboutStatus:
		return isNo(text)
	case aboutBeingInactive, aboutEnd:
		return isYes(text)
	case aboutAccountControl:
		const accountDisable = 0x2
		flags, err := strconv.ParseInt(text, 0, 64)
		return err == nil && flags&accountDisable != 0 || strings.Contains(strings.ToLower(text), "disable")
	}
	return false
}

// confirmsDismissal is for a column such as «Уволен» or «Причина увольнения», which is filled in for leavers only.
func (s *scanner) confirmsDismissal(cell sheet.Cell) bool {
	timing, _ := s.calendar.read(cell)
	return timing == notADate && !deniesDismissal(cell.Text)
}

func deniesDismissal(text string) bool {
	all := wordsOf(text)
	return isNo(text) || employed.isAllOf(all) || noReasonYet.isAllOf(all)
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
	case saysOnlyLeft(all):
		return true
	case subject == aboutRemarks, subject == aboutStatus, subject == aboutBeingActive, subject == aboutBeingInactive:
		return slices.ContainsFunc(clauseDivider.Split(text, -1), isStatusOfLeaver)
	case isDirectoryPath(text):
		return slices.ContainsFunc(clauseDivider.Split(text, -1), func(unit string) bool { return sectionOf(unit) == ofLeavers })
	case !strings.ContainsAny(text, "(["):
		return false
	}
	return slices.ContainsFunc(bracketed.FindAllStringSubmatch(text, -1), func(match []string) bool {
		return saysOnlyLeft(wordsOf(match[1])) || subject == aboutName && isStatusOfLeaver(match[1])
	})
}

func isStatusOfLeaver(clause string) bool {
	text := wordsOf(clause)
	return switchedOff.standsAmong(text, aroundSwitch) || saysOnlyLeft(text)
}

func saysOnlyLeft(text words) bool {
	return hasLeftAlone.standsAmong(text, dateOrReason) || wentAway.standsAmong(text, dateReasonOrManner)
}

// isRemarkOrLastDay also knows «последний рабочий день 30.09.2025», which is no sign until that day is past.
func (s *scanner) isRemarkOrLastDay(text string, subject subject) bool {
	return isRemarkOfLeaving(text, subject) || namesLastDay(text) && s.calendar.hasPastDay(text)
}

// namesLastDay looks at the length and the digits first, since it sees every cell.
func namesLastDay(text string) bool {
	const shortest = len("last day 1.1.25")
	if len(text) < shortest || !strings.ContainsAny(text, "0123456789") || !lastDay.occursIn(wordsOf(text)) {
		return false
	}
	isOnlyThat := func(clause string) bool { return lastDay.standsAmong(wordsOf(clause), dateReasonOrManner) }
	return slices.ContainsFunc(clauseDivider.Split(text, -1), isOnlyThat)
}

// isDirectoryPath knows a unit of Active Directory or of Google Workspace, to which leavers are often moved.
func isDirectoryPath(text string) bool {
	return strings.HasPrefix(text, "/") || strings.Contains(text, "OU=") || strings.Contains(text, "ou=")
}
