package staff

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// HR often keeps leavers on a sheet of their own. So every other sheet is scanned as the staff's is, and only its leavers are kept.

// addOtherSheets never fails on a sheet's layout, since a sheet may be anything.
func (r *Roster) addOtherSheets(tables []*sheet.Sheet, options Options, today string) error {
	workDomains := map[string]bool{}
	for address := range r.ByEmail {
		workDomains[domainOf(address)] = options.NameColumn == ""
	}
	people := r.People()
	for _, table := range tables {
		s := newScanner(table, guessLayout(table, options), options, today)
		s.room = maxPeople - people
		if err := r.addLeaversOf(s, workDomains); err != nil {
			return err
		}
		people += s.roster.People()
		r.OtherSheets = append(r.OtherSheets, table.Name)
	}
	return nil
}

func (r *Roster) addLeaversOf(s *scanner, workDomains map[string]bool) error {
	s.sections.marksLeavers = true // A sheet of everyone, "including leavers", accuses nobody by its name alone.
	for _, column := range []int{s.layout.email, s.layout.name} {
		s.sections.title(s.layout.header.labels[column], headingAt(s.layout.header.row, sheet.Cell{Column: column}))
	}
	if err := s.scanRows(); err != nil {
		return err
	}
	hasRepeatedNames := s.hasRepeatedNames()
	leavers := Roster{Sheet: s.table.Name, ByEmail: s.roster.ByEmail}
	maps.DeleteFunc(leavers.ByEmail, func(_ string, entry Entry) bool { return !s.marksLeaver(entry) })
	leavers.named = slices.DeleteFunc(s.roster.named, func(row namedEntry) bool {
		// Where the staff are known by their work addresses alone, a row with another such address is of a namesake.
		isOfThatAddress := row.addresses != nil && workDomains[domainOf(row.addresses[0])]
		return isOfThatAddress || !s.marksLeaver(row.Entry)
	})
	if s.hasUnmatchedLeavers(leavers.named, hasRepeatedNames) {
		r.sheetCaveats = append(r.sheetCaveats, unmatchedLeavers.With(phrase.Quoted(s.table.Name)))
	}
	r.sheetCaveats = append(r.sheetCaveats, s.totals.caveats(s.table.Name)...)
	if len(leavers.ByEmail)+len(leavers.named) > 0 {
		r.leavers = append(r.leavers, leavers)
	}
	return nil
}

func (s *scanner) isOfLeavers() bool { return s.sections.sign != nil || s.layout.dismissal != 0 }

func domainOf(address string) string { return address[strings.LastIndex(address, "@")+1:] }

// guessLayout takes the likeliest columns of addresses and names, of those that are not about a manager or the like.
func guessLayout(table *sheet.Sheet, options Options) layout {
	dismissal := &wanted{isHeader: func(text, header string) bool {
		isNamed := header != "" && header == key.Header(options.DismissalColumn) && !isOfATerm(headerWords(text))
		return isNamed || isDefaultDismissalHeader(text) && !options.ignores(text)
	}}
	position := searchHeaders(table, []*wanted{dismissal})
	below := survey(table, position)
	l := layout{dismissal: dismissal.column(), header: findHeader(table, below.mainAddressColumn(), position)}
	names := map[int]int{}
	for row := range table.Rows() {
		for _, cell := range row.Cells {
			if key.LooksLikeName(cell.Text) {
				names[cell.Column]++
			}
		}
	}
	isOfOthers := func(column, _ int) bool {
		label := l.header.labelOrLetter(column)
		return otherSubject.occursIn(headerWords(label)) || options.ignores(label) || key.Header(label) == key.Header(options.ReviewerColumn)
	}
	maps.DeleteFunc(names, isOfOthers)
	maps.DeleteFunc(below.addresses, isOfOthers)
	l.email = cmp.Or(append(l.header.columnsHeaded(cmp.Or(options.EmailColumn, "e-mail")), below.mainAddressColumn())...)
	l.lastAddress = below.lastAddress[l.email]
	l.name = cmp.Or(l.header.likelyName(table, options).Column, mostCommon(names))
	isKnown := func(c sheet.Cell) bool {
		return wordsOf(c.Text) != nil && subjectOf(c.Text) != aboutAnything && !isRemarkOfLeaving(c.Text, aboutStatus)
	}
	if key.LooksLikeName(l.header.labels[l.name]) && !slices.ContainsFunc(l.header.row.Cells, isKnown) {
		l.header = header{} // What was taken for it is the first person.
	}
	l.nameParts = l.header.nameParts(l.name, options)
	return l
}

func (s *scanner) marksLeaver(entry Entry) bool {
	return entry.State == Former || slices.ContainsFunc(entry.Sign.signs(), s.isOfLeaving)
}

// isOfLeaving leaves out the signs that any list of holidays, contracts or duties may have.
func (s *scanner) isOfLeaving(sign *Sign) bool {
	switch sign.kind {
	case pastDateInUnusedColumn:
		return s.columns.at(sign.column).subject == aboutDismissal || !isOfATerm(headerWords(s.layout.header.meanings[sign.column]))
	case misalignedRow:
		return s.isOfLeavers()
	}
	return sign.kind != struckThrough && sign.kind != moreThanAnAddress
}

// Match gives what HR has on each account. A current one is doubtful if another sheet has it among its leavers.
func (r Roster) Match(accounts []Account) []Entry {
	entries := r.matchRows(accounts)
	for _, leavers := range r.leavers {
		for i, there := range leavers.matchRows(accounts) {
			entries[i].IsLeaverElsewhere = entries[i].IsLeaverElsewhere || there.State != NotListed
			if there.State != NotListed && entries[i].State == Current {
				entries[i].State = Doubtful
				entries[i].Sign = signOnAnotherSheet(leavers.Sheet, there)
			}
		}
	}
	return entries
}

// signOnAnotherSheet cites the row, and those of its cells that mark the person.
func signOnAnotherSheet(name string, there Entry) *Sign {
	signs := []*Sign{{kind: leaverOnAnotherSheet, row: there.Row, column: 1, text: name}}
	for _, sign := range there.Sign.signs() {
		if sign.kind == valueInUnusedColumn || sign.kind == pastDateInUnusedColumn || sign.kind == remarkOfLeaving {
			signs = append(signs, &Sign{kind: cellOnAnotherSheet, row: sign.row, column: sign.column, text: sign.text})
		}
	}
	return allOf(signs)
}
