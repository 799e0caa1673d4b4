package staff

import (
	"cmp"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// maxPeople bounds memory.
const maxPeople = 500_000

// scanner goes down a table once, and puts each row into the roster or counts it as skipped.
type scanner struct {
	table            *sheet.Sheet
	layout           layout
	calendar         calendar
	columns          columns
	employedStatuses map[string]bool
	// nameColumns are those whose header speaks of a name, whether or not they are in use.
	nameColumns []int
	// statusColumns could serve as status_column.
	statusColumns    []int
	lastHeadedColumn int
	// datesGiveNotice is true when a future date in the dismissal column means that the person is leaving.
	datesGiveNotice bool
	hasSecrets      bool
	hasEndColumn    bool

	ignoredTexts *ignoredTexts
	sections     sections
	totals       leaversTotals
	spanning     spanning
	// histories has the rows of each address that stands in several.
	histories    map[string][]Entry
	oneWordNames int
	// hasNamelessUnderHeading is true once a row that names nobody in full has stood under a heading of leavers.
	hasNamelessUnderHeading bool
	// lastDays counts the rows by their dismissal date.
	lastDays map[string]int
	// room is how many people the other sheets have left for this one.
	room   int
	roster Roster
}

func newScanner(table *sheet.Sheet, l layout, options Options, today string) *scanner {
	ignoredTexts := newIgnoredTexts(options.IgnoreTexts)
	s := &scanner{
		ignoredTexts:     ignoredTexts,
		datesGiveNotice:  !isOfATerm(headerWords(l.header.meanings[l.dismissal])),
		room:             maxPeople,
		table:            table,
		layout:           l,
		calendar:         calendar{table, today},
		columns:          columns{layout: l, options: options},
		employedStatuses: map[string]bool{},
		histories:        map[string][]Entry{},
		lastDays:         map[string]int{},
		sections:         sections{marksLeavers: l.dismissal != 0 || l.status != 0, ignoredTexts: ignoredTexts},
		roster:           Roster{Sheet: table.Name, ShownHeaders: l.shownHeaders, Rows: map[State]int{}, ByEmail: map[string]Entry{}},
	}
	for _, status := range options.EmployedStatuses {
		s.employedStatuses[key.Fold(status)] = true
	}
	s.findTurnoverFlags()
	for _, number := range l.header.columns() {
		s.lastHeadedColumn = number
		s.hasSecrets = s.hasSecrets || s.columns.at(number).isSecret
		s.hasEndColumn = s.hasEndColumn || s.columns.at(number).isEnd()
		if number != l.email && number != l.reviewer && s.columns.at(number).subject == aboutName {
			s.nameColumns = append(s.nameColumns, number)
		}
		if s.columns.at(number).couldBeStatus() {
			s.statusColumns = append(s.statusColumns, number)
		}
	}
	return s
}

func isOfATerm(header words) bool {
	return termHeader.occursIn(header) && !noticeHeader.occursIn(header)
}

func (s *scanner) scanRows() error {
	s.findPlaceholders()
	s.readTitles()
	for position, row := range positioned(s.table) {
		s.noteLostLetters(row)
		if position <= s.layout.header.position {
			continue
		}
		s.take(position, row)
		if len(s.roster.ByEmail) > s.room || len(s.roster.named) > s.room {
			return sheet.Problem(
				"Export only the staff list.",
				"there are more than the limit of %d people", maxPeople)
		}
	}
	s.closeRecord()
	s.judgeHistories()
	return nil
}

func (s *scanner) scan() (Roster, error) {
	if err := s.scanRows(); err != nil {
		return Roster{}, err
	}
	s.roster.Columns = s.columns.account(s.roster.People())
	s.roster.IgnoredTexts = s.ignoredTexts.account(s.columns.options.IgnoreTexts)
	s.roster.sheetCaveats = s.totals.caveats(s.table.Name)
	// A copy, since a pointer into the scanner would keep the whole table in memory.
	s.roster.read = new(s.columns)
	return s.roster, cmp.Or(s.checkNamesCanMatch(), s.checkSomeoneIsOnStaff())
}

func (s *scanner) take(position int, row sheet.Row) {
	if addresses, sign := s.addressesOf(position, row); addresses != nil {
		r := s.recordOf(row)
		s.ignoredTexts.count(row, &s.columns)
		r.addresses = addresses
		r.markIfCurrent(sign)
		s.joinRowsAbove(r, row)
		s.openRecord(r, row)
		return
	}
	heading, isHeading := headingOf(row)
	switch {
	case s.isHeaderAgain(row):
		s.readHeaderAgain(row)
	case isTotal(row):
		s.takeTotal(row)
		s.spanning.interrupt()
	case isHeading && s.isSectionHeading(row, heading):
		s.sections.heading(heading.Text, headingAt(row, heading))
		s.totals.noteHeading(heading.Text)
		// In a table of one column, a lone surname reads as a heading.
		if len(s.layout.header.labels) == 1 && !hasTwoWords(heading.Text) {
			s.oneWordNames++
		}
		s.spanning.interrupt()
	default:
		s.takeRowWithoutAddress(row)
		s.noteCrowdedHeading(row)
		return
	}
	s.skip(row)
}

// readHeaderAgain lets a second table say what its own columns are about.
func (s *scanner) readHeaderAgain(row sheet.Row) {
	for _, cell := range row.Cells {
		c := s.columns.at(cell.Column)
		if c.role == Unused && key.Header(cell.Text) != key.Header(c.label) {
			c.subject = subjectOf(cell.Text)
			c.isRedefined = true
		}
	}
	s.spanning.interrupt()
}

func (s *scanner) takeRowWithoutAddress(row sheet.Row) {
	s.noteCells(row)
	s.joinRowWithoutAddress(row)
	s.ignoredTexts.count(row, &s.columns)
	switch name := s.nameIn(row); {
	case hasTwoWords(name):
		r := s.recordOf(row)
		s.compareWithMergedRow(r, row.At(s.layout.name))
		s.openRecord(r, row)
		return
	case name != "":
		s.oneWordNames++
	case s.layout.name == 0 && s.hasName(row) && s.evidenceIn(row) == nil:
		s.roster.NamesWithNoAddress++
	}
	s.hasNamelessUnderHeading = s.hasNamelessUnderHeading || s.sections.sign != nil
	s.skip(row)
}

func (s *scanner) skip(row sheet.Row) {
	const mostListed = 20
	s.roster.Skipped++
	if len(s.roster.SkippedRows) < mostListed {
		s.roster.SkippedRows = append(s.roster.SkippedRows, row.Number)
	}
}

func (s *scanner) noteCells(row sheet.Row) {
	for _, cell := range row.Cells {
		c := s.columns.at(cell.Column)
		c.hasCells = c.hasCells || cell.Text != ""
	}
}

// openRecord keeps the record out of the roster until the next one, since a row below may still speak of it.
func (s *scanner) openRecord(r *record, row sheet.Row) {
	s.closeRecord()
	s.spanning.open = r
	s.spanning.openRow.Cells = append(s.spanning.openRow.Cells[:0], row.Cells...)
	s.spanning.isAdjacent = true
	s.sections.hasPeople = true
	s.totals.notePerson(r.State)
	if s.layout.reviewer != 0 {
		r.nameForReviewers = cmp.Or(r.name, textsIn(row, s.nameColumns))
	}
	s.noteCells(row)
	// Caveats quote what is tallied, and a separator too many shifts a password into the next column.
	if !s.hasSecrets || s.extraFields(row) == 0 {
		s.tally(row, r.State)
	}
}

func (s *scanner) tally(row sheet.Row, state State) {
	for _, cell := range row.Cells {
		c := s.columns.at(cell.Column)
		c.count(cell.Text)
		if c.dates != nil {
			c.dates.add(c.asDate(cell.Text), s.calendar)
		}
	}
	for _, number := range s.statusColumns {
		c := s.columns.at(number)
		c.statuses.add(row.At(number).Text, c.subject, state == Former)
	}
}

func (s *scanner) closeRecord() {
	r := s.spanning.open
	if r == nil {
		return
	}
	s.roster.Rows[r.State]++
	s.lastDays[r.LastDay]++
	r.reviewerWeight = r.weighedAsReviewer()
	for _, address := range r.addresses {
		earlier, isRepeat := s.roster.ByEmail[address]
		if isRepeat && s.histories[address] == nil {
			s.histories[address] = []Entry{earlier}
		}
		if isRepeat {
			s.histories[address] = append(s.histories[address], r.Entry)
		}
		s.roster.ByEmail[address] = r.joined(earlier)
	}
	if s.layout.reviewer != 0 {
		s.roster.Listed = append(s.roster.Listed, Listed{Name: r.nameForReviewers, Emails: r.addresses, HasLeft: r.State == Former})
	}
	if r.name != "" {
		s.roster.named = append(s.roster.named, namedEntry{Entry: r.Entry, name: r.name, column: s.layout.name, addresses: r.addresses})
	}
}
