package staff

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// section is what a title or a heading says of the people below it.
type section uint8

const (
	sameSection section = iota // nothing, as the name of a department does
	ofCurrentStaff
	ofLeavers
	ofBoth
)

var notEqualSign = regexp.MustCompile(`<>|!=|≠`)

func sectionOf(heading string) section {
	text := wordsOf(heading)
	mentionsLeavers := leavers.occursIn(text) || leaversAlone.standsAmong(text, aroundDate)
	// «Не работают» has a word for the employed in it.
	mentionsEmployed := employed.occursIn(text) && !slices.Contains(text, "не") && !slices.Contains(text, "no")
	isNegated := leaversLeftOut.occursIn(text) || notEqualSign.MatchString(heading)
	switch {
	case !mentionsLeavers && mentionsEmployed, mentionsLeavers && isNegated:
		return ofCurrentStaff
	case !mentionsLeavers:
		return sameSection
	case mentionsEmployed && namesStaffToo(text), leaversMixedIn.occursIn(text):
		return ofBoth
	}
	return ofLeavers
}

// namesStaffToo passes over "not active" and "employed until", which only say more of the leavers.
func namesStaffToo(text words) bool {
	for i := range text {
		isDenied := i > 0 && text[i-1] == "not"
		if employed.longestAtStart(text[i:]) > 0 && !isDenied && lastDay.longestAtStart(text[i:]) == 0 {
			return true
		}
	}
	return false
}

// sections follows the titles and headings down a table.
type sections struct {
	// sign is the one that the heading in force gives every row, or nil.
	sign *Sign
	// hasSubsections is true when that heading stands over other headings, which then do not end it.
	hasSubsections bool
	hasPeople      bool
	// marksLeavers is true when a column in use does, so that a list "including leavers" is no sign.
	marksLeavers bool
	ignoredTexts *ignoredTexts
}

// mayHideLeavers reports whether a section has leavers whom only its heading marks.
func (s *sections) mayHideLeavers(said section) bool {
	return said == ofLeavers || said == ofBoth && !s.marksLeavers
}

// title takes the name of the sheet, or a row above the header.
func (s *sections) title(text string, place Sign) {
	if s.ignoredTexts.has(text) {
		s.ignoredTexts.title = key.Fold(text)
		return
	}
	if s.mayHideLeavers(sectionOf(text)) {
		s.open(text, place)
		s.hasSubsections = true
	}
}

func (s *sections) heading(text string, place Sign) {
	s.ignoredTexts.heading = key.Fold(text)
	switch said := sectionOf(text); {
	// A heading in ignore_texts does not end a section of leavers either.
	case s.ignoredTexts.has(text):
	case said == ofLeavers && s.sign != nil && s.hasSubsections:
	case s.mayHideLeavers(said):
		s.open(text, place)
	case said != sameSection:
		s.sign = nil
	// A lone name is a person with no address, and a year divides the leavers.
	case key.LooksLikeName(text) && !isDepartment(text), isPeriod(text):
	case !s.hasPeople:
		s.hasSubsections = true
	case !s.hasSubsections:
		s.sign = nil
	}
}

func (s *sections) open(text string, place Sign) {
	place.text = text
	s.sign = &place
	s.hasSubsections = false
	s.hasPeople = false
}

func isDepartment(text string) bool { return department.occursIn(wordsOf(text)) }

func isPeriod(text string) bool {
	all := wordsOf(text)
	return len(all) == 0 || strings.ContainsAny(text, "0123456789") && periodWord.occursIn(all) || aroundDate.isAllOf(all)
}

// headingOf gives the cell of a row that has one text and at most some counts beside it.
func headingOf(row sheet.Row) (sheet.Cell, bool) {
	var heading sheet.Cell
	for _, cell := range row.Cells {
		isCount := strings.Trim(cell.Text, "0123456789") == ""
		switch {
		case isCount || cell.FromAbove || cell.Text == heading.Text:
		case heading.Text == "":
			heading = cell
		default:
			return sheet.Cell{}, false
		}
	}
	return heading, heading.Text != ""
}
