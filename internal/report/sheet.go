package report

import (
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// sheet is a stream of rows.
type sheet struct {
	*workbook
	stream *excelize.StreamWriter
	row    int
}

func (b *workbook) open(name, orientation string, columns []column) *sheet {
	b.check(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	const a4 = 9
	b.check(b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Size: new(a4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0)}))
	stream, err := b.file.NewStreamWriter(name)
	if b.check(err); err != nil {
		return nil
	}
	for i, c := range columns {
		const filterButton = 4
		b.check(stream.SetColWidth(i+1, i+1, float64(c.Width+filterButton)))
	}
	return &sheet{workbook: b, stream: stream}
}

func (s *sheet) write(cells []any, height float64) {
	s.row++
	s.check(s.stream.SetRow("A"+strconv.Itoa(s.row), cells, excelize.RowOpts{Height: height}))
}

// height fits a row to wrapped text by an estimate, since LibreOffice fits none on opening and Excel no merged one.
func height(text string, width int, l look) float64 {
	lines := 1
	if n := utf8.RuneCountInString(text); n > width {
		// Words do not fill a line to its end.
		lines += n * 11 / 10 / width
	}
	return min(l.size()*(0.2+1.25*float64(lines)), excelize.MaxRowHeight)
}

// line writes text across the first columns.
func (s *sheet) line(text string, l look, columns, width int) {
	s.write([]any{excelize.Cell{StyleID: s.style(l), Value: text}}, height(text, width, l))
	s.merge(1, columns)
}

func (s *sheet) merge(from, to int) {
	s.check(s.stream.MergeCell(s.cellName(from, s.row), s.cellName(to, s.row)))
}

func (b *workbook) cellName(column, row int) string {
	name, err := excelize.CoordinatesToCellName(column, row)
	b.check(err)
	return name
}

func (s *sheet) header(t table) {
	cells := make([]any, len(t.Columns))
	for i, c := range t.Columns {
		cells[i] = excelize.Cell{StyleID: s.style(look{role: headerRole}), Value: c.Title}
	}
	s.write(cells, height("", 1, look{role: headerRole}))
}

// add stores text as text, whatever it starts with, and makes numbers and dates only in columns of those kinds.
func (s *sheet) add(t table, r row) {
	cells, tallest := make([]any, len(r.Cells)), 0.0
	for i, text := range r.Cells {
		l, cell := look{kind: textColumn}, excelize.Cell{Value: text}
		switch t.Columns[i].Kind {
		case numberColumn:
			if n, err := strconv.Atoi(text); err == nil {
				l.kind, cell.Value = numberColumn, n
			}
		case dateColumn:
			if day, err := time.Parse(time.DateOnly, text); err == nil && day.Year() > 1900 {
				l.kind, cell.Value = dateColumn, day
			}
		}
		if i == 0 {
			l.tone = r.Tone
		}
		if cell.StyleID = s.style(l); text != "" {
			cells[i] = cell
		}
		tallest = max(tallest, height(text, t.Columns[i].Width, l))
	}
	s.write(cells, tallest)
}
