package staff

import (
	"slices"
	"strconv"
	"strings"
)

// statusTally sorts the values of a column that could serve as status_column, in the order in which they were met.
type statusTally struct {
	employed, others []string
	// unknown are those of the others that are no sign either, in the rows of people who have not left.
	unknown []string
	// hasKnown is true when any of the others is a sign, or means nothing.
	hasKnown bool
	// hasEmpty is true when such a row has no value, which employed_statuses cannot list.
	hasEmpty bool
}

// couldBeStatus is true of a column whose values say yes or no to being employed.
func (c *column) couldBeStatus() bool {
	isOfTheKind := slices.Contains([]subject{aboutStatus, aboutBeingActive, aboutBeingInactive, aboutDismissal, aboutAccountControl}, c.subject)
	return isOfTheKind && c.isSearched()
}

func (t *statusTally) add(text string, subject subject, isFormer bool) {
	switch {
	case text == "":
		t.hasEmpty = t.hasEmpty || !isFormer
	case slices.Contains(t.employed, text):
	case meansEmployed(text, subject):
		t.employed = appendValue(t.employed, text)
	default:
		t.others = appendValue(t.others, text)
		isKnown := isSwitchedOff(text, subject) || isRemarkOfLeaving(text, subject) || meansNothing(text)
		t.hasKnown = t.hasKnown || isKnown
		if !isKnown && !isFormer {
			t.unknown = appendValue(t.unknown, text)
		}
	}
}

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

// isUnknownStatus is true of a column headed as a status that may mark a leaver in words that the review does not know.
func (c *column) isUnknownStatus() bool {
	hasKnownValue := len(c.statuses.employed) > 0 || c.statuses.hasKnown
	mayBePlace := placeHeader.isAllOf(headerWords(c.label)) && !hasKnownValue
	return c.subject == aboutStatus && len(c.statuses.unknown) > 0 && !mayBePlace
}
