package sheet

import (
	"cmp"
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"
)

// Sheet is one table.
type Sheet struct {
	// Name is empty for text and for a web page.
	Name string

	rows       rowStore
	merges     []merge
	notes      map[int][]Cell // by row
	hidden     []span         // sorted
	isFrom1904 bool
}

// span is a run of rows.
type span struct{ first, last int }

// merge is a cell that spans rows.
type merge struct {
	span
	column int
}

// Rows gives the rows that are not empty, from the top. A row's cells are valid until the next row.
func (s *Sheet) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		merges := mergeFiller{waiting: s.merges, open: map[int]openMerge{}}
		for row := range s.rows.all() {
			for _, note := range s.notes[row.Number] {
				var cell *Cell
				row.Cells, cell = withColumn(row.Cells, note.Column)
				cell.Note = note.Note
			}
			row.Cells = merges.fill(row)
			row.Hidden = s.isHidden(row.Number)
			if !yield(row) {
				return
			}
		}
	}
}

func (s *Sheet) isHidden(row int) bool {
	i, _ := slices.BinarySearchFunc(s.hidden, row, func(run span, row int) int { return cmp.Compare(run.last, row) })
	return i < len(s.hidden) && s.hidden[i].first <= row
}

// AsDate reads a Number as Excel would if the cell were formatted as a date, and gives YYYY-MM-DD.
func (s *Sheet) AsDate(cell Cell) (string, bool) {
	if cell.Kind != Number {
		return "", false
	}
	return serialDate(cell.Text, s.isFrom1904)
}

// HasCell reports whether the text of any cell matches.
func (s *Sheet) HasCell(matches func(text string) bool) bool {
	for row := range s.Rows() {
		if slices.ContainsFunc(row.Cells, func(c Cell) bool { return matches(c.Text) }) {
			return true
		}
	}
	return false
}

func serialDate(number string, isFrom1904 bool) (string, bool) {
	const year10000 = 2958466
	serial, err := strconv.ParseFloat(number, 64)
	isInRange := serial >= 0 && serial < year10000
	if err != nil || !isInRange {
		return "", false
	}
	date, err := excelize.ExcelDateToTime(math.Floor(serial), isFrom1904)
	return date.Format(time.DateOnly), err == nil
}

// mergeFiller repeats merged cells in their later rows. It takes the rows in order.
type mergeFiller struct {
	waiting []merge           // sorted by their first row
	open    map[int]openMerge // by column
}

type openMerge struct {
	cell    Cell
	lastRow int
}

func (m *mergeFiller) fill(row Row) []Cell {
	if len(m.waiting) == 0 && len(m.open) == 0 {
		return row.Cells
	}
	maps.DeleteFunc(m.open, func(_ int, open openMerge) bool { return open.lastRow < row.Number })
	for _, column := range slices.Sorted(maps.Keys(m.open)) {
		var cell *Cell
		row.Cells, cell = withColumn(row.Cells, column)
		*cell = m.open[column].cell
	}
	for len(m.waiting) > 0 && m.waiting[0].first <= row.Number {
		next := m.waiting[0]
		m.waiting = m.waiting[1:]
		if top := row.At(next.column); next.first == row.Number && top.Text != "" {
			m.open[next.column] = openMerge{continuationOf(top), next.last}
		}
	}
	return row.Cells
}

// continuationOf cuts the text, or one long cell over a million rows would be read a million times.
func continuationOf(top Cell) Cell {
	const mostRunes = 500
	if runes := []rune(top.Text); len(runes) > mostRunes {
		top.Text = string(runes[:mostRunes])
	}
	top.FromAbove = true
	return top
}

// settleMerges sorts the merges, and charges the cells that they will fill.
func (s *Sheet) settleMerges(lastRow int, b *budget) error {
	slices.SortFunc(s.merges, func(a, b merge) int { return cmp.Compare(a.first, b.first) })
	for _, m := range s.merges {
		if err := b.spend(max(min(m.last, lastRow)-m.first, 0)); err != nil {
			return err
		}
	}
	return nil
}
