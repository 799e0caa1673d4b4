package staff

import (
	"fmt"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/sheet"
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
	nameColumns      []int
	lastHeadedColumn int

	sections sections
	spanning spanning
	roster   Roster
}

func newScanner(table *sheet.Sheet, l layout, options Options, today string) *scanner {
	s := &scanner{
		table:            table,
		layout:           l,
		calendar:         calendar{table, today},
		columns:          columns{layout: l, options: options},
		employedStatuses: map[string]bool{},
		sections:         sections{marksLeavers: l.dismissal != 0 || l.status != 0},
		roster:           Roster{Sheet: table.Name, Rows: map[State]int{}, ByEmail: map[string]Entry{}},
	}
	for _, status := range options.EmployedStatuses {
		s.employedStatuses[key.Fold(status)] = true
	}
	for _, number := range l.header.columns() {
		s.lastHeadedColumn = number
		if number != l.email && s.columns.at(number).subject == aboutName {
			s.nameColumns = append(s.nameColumns, number)
		}
	}
	return s
}

func (s *scanner) scan() (Roster, error) {
	s.readTitles()
	for position, row := range positioned(s.table) {
		if position <= s.layout.header.position {
			continue
		}
		s.take(position, row)
		if len(s.roster.ByEmail) > maxPeople || len(s.roster.named) > maxPeople {
			return Roster{}, problem("Export only the staff list.", "there are more than the limit of %d people", maxPeople)
		}
	}
	s.closeRecord()
	s.roster.Columns = s.columns.account(s.roster.People())
	if s.roster.Rows[Current]+s.roster.Rows[Doubtful] == 0 {
		return Roster{}, s.nobodyOnStaff()
	}
	return s.roster, nil
}

func (s *scanner) readTitles() {
	s.sections.title(s.table.Name, Doubt{kind: sheetOfLeavers})
	for _, row := range s.layout.header.titles {
		var texts []string
		for _, cell := range row.Cells {
			texts = append(texts, cell.Text)
		}
		title := strings.Join(texts, " ")
		// A word such as «Увольнение» over some of the columns is the upper level of the header.
		isOverColumns := len(row.Cells) > 2 || row.Cells[0].Column > s.firstColumn() && !leavers.occursIn(wordsOf(title))
		if !isOverColumns || !mayBeHeader(row) {
			s.sections.title(title, headingAt(row, row.Cells[0]))
		}
	}
	// Over a bare list of addresses, a heading stands where a header would.
	if heading, isHeading := headingOf(s.layout.header.row); isHeading {
		s.sections.heading(heading.Text, headingAt(s.layout.header.row, heading))
	}
}

func headingAt(row sheet.Row, cell sheet.Cell) Doubt {
	return Doubt{kind: headingOfLeavers, row: row.Number, column: cell.Column}
}

func (s *scanner) take(position int, row sheet.Row) {
	if addresses, doubt := s.addressesOf(position, row); addresses != nil {
		r := s.recordOf(row)
		r.addresses = addresses
		r.doubtIfCurrent(doubt)
		s.joinRowsAbove(r, row)
		s.openRecord(r, row)
		return
	}
	heading, isHeading := headingOf(row)
	switch {
	case s.isHeaderAgain(row):
		s.readHeaderAgain(row)
	case isTotal(row):
		s.spanning.interrupt()
	case isHeading && s.isSectionHeading(heading):
		s.sections.heading(heading.Text, headingAt(row, heading))
		s.spanning.interrupt()
	default:
		s.takeRowWithoutAddress(row)
		return
	}
	s.skip(row)
}

// addressesOf gives nil for a row that has none. When it has to search for them, it also gives a doubt.
func (s *scanner) addressesOf(position int, row sheet.Row) ([]string, *Doubt) {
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
			return []string{address}, s.doubt(misalignedRow, row, shifted)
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
	return found, s.doubt(moreThanAnAddress, row, cell)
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

// readHeaderAgain lets a second table say what its own columns are about.
func (s *scanner) readHeaderAgain(row sheet.Row) {
	for _, cell := range row.Cells {
		c := s.columns.at(cell.Column)
		if c.role == Unused && key.Header(cell.Text) != key.Header(c.label) {
			c.subject = subjectOf(cell.Text)
		}
	}
	s.spanning.interrupt()
}

// isSectionHeading tells a heading from a person who has only a name, and from a remark that goes with the row above.
func (s *scanner) isSectionHeading(cell sheet.Cell) bool {
	isInFirstColumns := cell.Column <= max(s.layout.email, s.firstColumn())
	if sectionOf(cell.Text) != sameSection {
		isAboutOnePerson := key.LooksLikeName(cell.Text) && strings.ContainsAny(cell.Text, "([")
		return !isAboutOnePerson && (isInFirstColumns || leavers.occursIn(wordsOf(cell.Text)))
	}
	mayBeName := key.LooksLikeName(cell.Text) || cell.Column == s.layout.name && hasTwoWords(cell.Text)
	mayBeName = mayBeName && !isDepartment(cell.Text)
	return isInFirstColumns && !mayBeName && spelledDays(cell.Text) == nil && !isRemarkOfLeaving(cell.Text, aboutRemarks)
}

func hasTwoWords(name string) bool {
	parsed := key.NameOf(name)
	return len(parsed.Words)+len(parsed.Initials) >= 2
}

func (s *scanner) firstColumn() int {
	if s.layout.header.position == 0 {
		return 1
	}
	return s.layout.header.row.Cells[0].Column
}

func (s *scanner) takeRowWithoutAddress(row sheet.Row) {
	s.noteCells(row)
	s.joinRowWithoutAddress(row)
	if name := row.At(s.layout.name); hasTwoWords(name.Text) {
		r := s.recordOf(row)
		s.compareWithMergedRow(r, name)
		s.openRecord(r, row)
	} else {
		s.skip(row)
	}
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
	s.spanning.isAdjacent = true
	s.sections.hasPeople = true
	s.noteCells(row)
	for _, cell := range row.Cells {
		s.columns.at(cell.Column).count(cell.Text)
	}
}

func (s *scanner) closeRecord() {
	r := s.spanning.open
	if r == nil {
		return
	}
	s.roster.Rows[r.State]++
	for _, address := range r.addresses {
		if r.outweighs(s.roster.ByEmail[address]) {
			s.roster.ByEmail[address] = r.Entry
		}
	}
	if r.name != "" {
		s.roster.named = append(s.roster.named, namedEntry{Entry: r.Entry, name: r.name, column: s.layout.name, addresses: r.addresses})
	}
}

func (s *scanner) nobodyOnStaff() error {
	cause := fmt.Sprintf("no one is on staff on %s: %d rows are of people who have left, and %d are of nobody",
		s.calendar.today, s.roster.People(), s.roster.Skipped)
	if s.layout.status != 0 {
		var found []string
		for _, value := range s.columns.at(s.layout.status).values(s.roster.People()) {
			found = append(found, value.Text)
		}
		if found != nil {
			cause += "; the statuses found are " + failure.QuoteAll(found)
		}
	}
	return problem("Check the file, staff_file.email_column and staff_file.employed_statuses.", "%s", cause)
}
