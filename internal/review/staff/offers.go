package staff

import (
	"regexp"
	"slices"
	"unicode/utf8"
)

// These decide which lines a plan offers to paste. Each must still be safe when next month's file comes.

// Advice words the doubts of one plan. It offers one value for each argument, so that its lines can be pasted together.
type Advice struct {
	read *columns
	// dismissal and status are the columns that are offered, with 0 for none.
	dismissal, status int
	// texts are offered for ignore_texts.
	texts []string
}

// Advise takes the doubts that the plan will show.
func (r Roster) Advise(shown []*Doubt) Advice {
	a := Advice{read: r.read}
	if r.read == nil {
		return a
	}
	var doubts []*Doubt
	for _, d := range shown {
		doubts = append(doubts, d.signs()...)
	}
	a.dismissal = a.dismissalToOffer(doubts)
	a.status = a.statusToOffer(doubts)
	const mostTexts = 20
	for _, d := range doubts {
		if len(a.texts) < mostTexts && !slices.Contains(a.texts, d.text) && a.mayBeInnocent(d) {
			a.texts = append(a.texts, d.text)
		}
	}
	return a
}

func columnsOf(doubts []*Doubt, kind doubtKind) []int {
	var numbers []int
	for _, d := range doubts {
		if d.kind == kind {
			numbers = append(numbers, d.column)
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// canBeNamed is true when an argument with the column's header would find it, and no other.
func (a Advice) canBeNamed(number int) bool {
	c := a.read.at(number)
	return c.label != "" && !c.isRedefined && len(a.read.layout.header.columnsHeaded(c.label)) == 1
}

// dismissalToOffer never replaces a column that is in use, and prefers one about dismissals to one about any end.
func (a Advice) dismissalToOffer(doubts []*Doubt) int {
	candidates := slices.DeleteFunc(columnsOf(doubts, pastDateInUnusedColumn), func(number int) bool { return !a.canBeNamed(number) })
	if a.read.layout.dismissal != 0 || len(candidates) == 0 {
		return 0
	}
	best := slices.IndexFunc(candidates, func(number int) bool { return a.read.at(number).subject == aboutDismissal })
	return candidates[max(best, 0)]
}

// statusToOffer prefers a column that raised a doubt.
func (a Advice) statusToOffer(doubts []*Doubt) int {
	if a.read.layout.status != 0 {
		return 0
	}
	headedAsStatus := slices.DeleteFunc(a.read.layout.header.columns(), func(number int) bool { return a.read.at(number).subject != aboutStatus })
	for _, number := range slices.Concat(columnsOf(doubts, valueInUnusedColumn), headedAsStatus) {
		values := a.read.at(number).statuses
		if len(values.employed) > 0 && !values.hasEmpty && number != a.dismissal && a.canBeNamed(number) {
			return number
		}
	}
	return 0
}

var dateInText = regexp.MustCompile(`\d[./-]\d`)

// mayBeInnocent is false of a text that tells of a real dismissal, or with which the next leaver will be marked too.
func (a Advice) mayBeInnocent(d *Doubt) bool {
	const longestText = 200
	isRemark := d.kind == remarkOfLeaving || d.kind == noteOfLeaving
	switch {
	case utf8.RuneCountInString(d.text) > longestText, dateInText.MatchString(d.text):
		return false
	case d.kind == headingOfLeavers, d.kind == sheetOfLeavers, isRemark && isDirectoryPath(d.text):
		return namesDepartment(d.text)
	case d.kind == remarkOfLeaving && a.read.at(d.column).subject == aboutName:
		return false
	}
	isMark := func(clause string) bool { return isRemarkOfLeaving(clause, aboutRemarks) && isBareMark(clause) }
	return isRemark && !slices.ContainsFunc(clauseDivider.Split(d.text, -1), isMark)
}

// namesDepartment is true of «Архив» and «Отдел по работе с уволенными», but not of «Отдел продаж: уволенные».
func namesDepartment(heading string) bool {
	return !slices.ContainsFunc(clauseDivider.Split(heading, -1), func(clause string) bool {
		text := wordsOf(clause)
		isDepartmentAboutLeavers := department.longestAtStart(text) > 0 && slices.ContainsFunc(text, func(word string) bool { return word == "по" || word == "for" })
		return sectionOf(clause) != sameSection && !archive.isAllOf(text) && !isDepartmentAboutLeavers
	})
}

// isBareMark is true of a text that has only the words for leaving, its date and its usual reasons.
func isBareMark(text string) bool {
	rest := wordsOf(text)
	hasWords := len(rest) > 0
	for len(rest) > 0 {
		longest := 0
		for _, known := range []phrases{hasLeft, hasLeftAlone, switchedOff, aroundLeaving, aroundDate, neutral} {
			longest = max(longest, known.longestAtStart(rest))
		}
		if longest == 0 {
			return false
		}
		rest = rest[longest:]
	}
	return hasWords
}
