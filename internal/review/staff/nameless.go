package staff

import (
	"slices"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// Another sheet may give its leavers only by number, surname or initials. They cannot be matched to accounts, so they are a caveat.

var unmatchedLeavers = phrase.New(
	"The sheet %s of the staff file seems to list leavers, and some of its rows have no e-mail or full name by which to find their accounts. "+
		"Ask HR to add e-mails there, or to leave the sheet out if it names nobody. With e-mails on both sheets, name the staff's own in staff_file.sheet.",
	"На листе %s кадровой выгрузки, похоже, перечислены уволенные, но в части строк нет ни адреса почты, ни полного ФИО, чтобы найти их учётные записи. "+
		"Попросите кадровую службу добавить адреса или убрать лист, если на нём никто не назван. Если адреса есть на обоих листах, укажите лист с работающими в staff_file.sheet.")

// hasUnmatchedLeavers takes the rows of leavers that have a name.
func (s *scanner) hasUnmatchedLeavers(named []namedEntry, hasRepeatedNames bool) bool {
	hasNameless := s.roster.People() == 0 && s.roster.Skipped > 0 || s.oneWordNames > 0
	if hasNameless && (s.isOfLeavers() || s.hasNamelessUnderHeading || s.marksNamelessLeaver()) {
		return true
	}
	return slices.ContainsFunc(named, func(row namedEntry) bool {
		return row.addresses == nil && (hasRepeatedNames || !IsFullName(row.name))
	})
}

// hasRepeatedNames reports whether the column that was taken for names more likely holds job titles or departments.
func (s *scanner) hasRepeatedNames() bool {
	if subjectOf(s.layout.header.meanings[s.layout.name]) == aboutName {
		return false
	}
	distinct := map[string]bool{}
	for _, row := range s.roster.named {
		distinct[key.Fold(row.name)] = true
	}
	return 2*len(distinct) <= len(s.roster.named)
}

// marksNamelessLeaver looks for a cell that would mark a leaver on the staff's sheet, in a row with no address or full name.
func (s *scanner) marksNamelessLeaver() bool {
	for position, row := range positioned(s.table) {
		// A lone cell is a remark or an instruction, and stands for nobody.
		isAboutSomeone := position > s.layout.header.position && len(row.Cells) > 1 && !isTotal(row)
		if !isAboutSomeone || hasAddress(row) || hasTwoWords(s.nameIn(row)) {
			continue
		}
		for _, sign := range s.signsIn(row, false) {
			if s.isOfLeaving(sign) && (s.fitsOnlyPeople(sign) || s.isOnlyNumbered(row)) {
				return true
			}
		}
	}
	return false
}

// fitsOnlyPeople is false of a sign such as «закрыт», which a project may have too.
func (s *scanner) fitsOnlyPeople(sign *Sign) bool {
	header := headerWords(s.layout.header.meanings[sign.column])
	switch s.columns.at(sign.column).subject {
	case aboutDismissal:
		return true
	case aboutEnd:
		return !isOfATerm(header)
	case aboutBeingInactive:
		return !switchedOff.occursIn(header)
	}
	return isRemarkOfLeaving(sign.text, aboutAnything)
}

// isOnlyNumbered reports whether a row starts with a number, and has no text that could be the name of a project or the like.
func (s *scanner) isOnlyNumbered(row sheet.Row) bool {
	mayBeATitle := func(cell sheet.Cell) bool {
		c := s.columns.at(cell.Column)
		isOfAnyText := c.subject == aboutAnything || c.subject == aboutName
		return isOfAnyText && wordsOf(cell.Text) != nil && !isDepartment(c.label)
	}
	return wordsOf(row.Cells[0].Text) == nil && !slices.ContainsFunc(row.Cells, mayBeATitle)
}
