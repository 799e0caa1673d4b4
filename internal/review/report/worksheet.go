package report

import "slices"

// worksheet is laid out whole before it is written, because a sheet declares its size ahead of its rows.
type worksheet struct {
	name        string
	columns     []column
	rows        []sheetRow
	orientation string
	// listRows counts the header and the rows under its filter. It is 0 for a sheet that is no list.
	listRows int
	// printedColumns counts those that go on paper, with 0 for all.
	printedColumns int
	choice         *choice
}

const portrait, landscape = "portrait", "landscape"

// choice is a column in which the reader picks one of a few words.
type choice struct {
	column  int // from 1
	options []string
	// title and refusal are shown to someone who types anything else.
	title, refusal string
}

// sheetRow may have fewer cells than the sheet has columns. Its last cell then runs to the edge.
type sheetRow struct {
	cells []string
	// columns give the kind of each cell. Without them every cell is text.
	columns   []column
	role      role
	tone      tone
	hasFields bool
}

func (s *worksheet) addGap() { s.rows = append(s.rows, sheetRow{}) }

func (s *worksheet) addLine(text string, role role, tone tone) {
	s.rows = append(s.rows, sheetRow{cells: []string{text}, role: role, tone: tone})
}

func (s *worksheet) addNotes(t table) {
	for _, note := range t.Notes {
		s.addLine(note, cellRole, plain)
	}
}

func (s *worksheet) addHeader(t table) {
	s.rows = append(s.rows, sheetRow{cells: t.headers(), role: headerRole})
}

func (s *worksheet) addRows(t table) {
	s.rows = slices.Grow(s.rows, len(t.Rows))
	for _, r := range t.Rows {
		s.rows = append(s.rows, sheetRow{cells: r.Cells, columns: t.Columns, tone: r.Tone, hasFields: r.NeedsDecision})
	}
}

func (s *worksheet) addSections(tables []table) {
	for _, t := range tables {
		if s.rows != nil {
			s.addGap()
		}
		s.addLine(t.Title, headingRole, plain)
		s.addNotes(t)
		// A table of names and values explains itself.
		if len(t.Rows) > 0 && len(t.Columns) > 2 {
			s.addHeader(t)
		}
		s.addRows(t)
	}
}

// widthOf gives the width of a row's cell in characters.
func (s *worksheet) widthOf(r sheetRow, cell int) int {
	if cell < len(r.cells)-1 {
		return s.columns[cell].width
	}
	width := 0
	for _, c := range s.columns[cell:] {
		width += c.width
	}
	return width
}
