package staff

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// statusTally sorts the values of a column that could serve as status_column, in the order in which they were met.
type statusTally struct {
	employed, others []string
	// unknown are those of the others that are no sign either, in the rows of people who have not left.
	unknown []string
	// blanks are the ways in which such rows say nothing, as "" and a dash do.
	blanks []string
	// hasSign is true when any of the others is a sign.
	hasSign bool
}

// couldBeStatus is true of a column whose values say yes or no to being employed.
func (c *column) couldBeStatus() bool {
	kinds := []subject{aboutStatus, aboutStatusCode, aboutBeingActive, aboutBeingInactive, aboutDismissal, aboutAccountControl}
	return slices.Contains(kinds, c.subject) && c.isSearched()
}

func (t *statusTally) add(text string, subject subject, isFormer bool) {
	switch {
	case text == "" && isFormer, slices.Contains(t.employed, text):
	case text == "":
		t.blanks = appendValue(t.blanks, text)
	case meansEmployed(text, subject):
		t.employed = appendValue(t.employed, text)
	default:
		t.others = appendValue(t.others, text)
		isSign := isSwitchedOff(text, subject) || isRemarkOfLeaving(text, subject)
		t.hasSign = t.hasSign || isSign
		switch {
		case isSign, isFormer:
		case meansNothing(text):
			t.blanks = appendValue(t.blanks, text)
		default:
			t.unknown = appendValue(t.unknown, text)
		}
	}
}

// hasEmpty reports whether someone who has not left has no value, which employed_statuses cannot list.
func (t *statusTally) hasEmpty() bool { return slices.Contains(t.blanks, "") }

// knowsOrdinaryStaff is false if only holidays and the like are known to mean employed.
func (t *statusTally) knowsOrdinaryStaff() bool {
	return slices.ContainsFunc(t.employed, func(text string) bool { return isOrdinary(wordsOf(text)) })
}

func isOrdinary(text words) bool { return !specialTerms.occursIn(text) }

func appendValue(values []string, text string) []string {
	const mostValues = 50
	if len(values) == mostValues || slices.Contains(values, text) {
		return values
	}
	return append(values, strings.Clone(text))
}

func meansEmployed(text string, subject subject) bool {
	all := wordsOf(text)
	switch subject {
	case aboutAccountControl:
		_, err := strconv.ParseInt(text, 0, 64)
		return err == nil && !isSwitchedOff(text, subject)
	case aboutBeingInactive, aboutDismissal:
		return deniesDismissal(text)
	}
	return isYes(text) && !isCross(text) || employed.standsAmong(all, aroundStatus) || atWork.standsAmong(all, aroundStatus)
}

// isCross may be a tick in a box, or may cross the person out.
func isCross(text string) bool { return strings.EqualFold(text, "x") || strings.EqualFold(text, "х") }

// doubtfulStatuses gives the values of a column headed as a status or a flag that may mark a leaver in a way that the review does not know.
func (c *column) doubtfulStatuses() []string {
	t := c.statuses
	hasKnownValue := len(t.employed) > 0 || t.hasSign
	isLong := func(text string) bool { return utf8.RuneCountInString(text) > 3 }
	switch c.subject {
	case aboutStatus, aboutStatusCode:
		if !hasKnownValue && placeHeader.isAllOf(headerWords(c.label)) {
			return nil
		}
	// "Current position" is headed as a flag too.
	case aboutBeingActive, aboutBeingInactive:
		if !hasKnownValue && slices.ContainsFunc(t.unknown, isLong) {
			return nil
		}
	default:
		return nil
	}
	// Where only holidays and the like are written in, a blank is the ordinary employee.
	if !t.knowsOrdinaryStaff() {
		return t.unknown
	}
	return slices.Concat(t.unknown, t.blanks)
}
