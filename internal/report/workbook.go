package report

import (
	"cmp"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/release"
)

// workbook remembers its first error, so that laying out a sheet reads as a list of steps.
type workbook struct {
	file     *excelize.File
	language phrase.Language
	styles   map[look]int
	err      error
}

func (b *workbook) check(err error) { b.err = cmp.Or(b.err, err) }

func (r *Review) writeWorkbook(w io.Writer) error {
	b := &workbook{file: excelize.NewFile(), language: r.Language, styles: map[look]int{}}
	defer b.file.Close()
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: reportTitle.In(r.Language), Creator: release.Name, Created: r.Started.UTC().Format(time.RFC3339)}))

	b.summarySheet(r)
	b.listSheet(r.findingsTable(), false)
	b.listSheet(r.accountsTable(), true)
	for _, t := range []table{r.waiversTable(), r.changesTable(), r.unusedTable(), r.policyTable()} {
		if !t.Empty() {
			b.listSheet(t, false)
		}
	}
	if b.err != nil {
		return b.err
	}
	return b.file.Write(w)
}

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
		b.check(stream.SetColWidth(i+1, i+1, float64(c.Width+2)))
	}
	return &sheet{workbook: b, stream: stream}
}

func (s *sheet) write(cells []any, options ...excelize.RowOpts) {
	s.row++
	s.check(s.stream.SetRow("A"+strconv.Itoa(s.row), cells, options...))
}

// line writes text across the first columns. No program fits a row's height to a merged cell, so that is estimated.
func (s *sheet) line(text string, l look, columns, width int) {
	lines := 1 + utf8.RuneCountInString(text)/width
	s.write([]any{excelize.Cell{StyleID: s.style(l), Value: text}}, excelize.RowOpts{Height: min(float64(lines)*l.size()*1.45, excelize.MaxRowHeight)})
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
	s.write(cells)
}

// cells stores text as text, whatever it starts with, and makes numbers and dates only in columns of those kinds.
func (s *sheet) cells(t table, r row) []any {
	cells := make([]any, len(r.Cells))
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
	}
	return cells
}

func (b *workbook) summarySheet(r *Review) {
	name, actions := phrase.New("Summary", "Сводка").In(b.language), r.actionsTable()
	b.check(b.file.SetSheetName("Sheet1", name))
	s := b.open(name, "portrait", actions.Columns)
	if s == nil {
		return
	}
	const columns, width = 3, 110
	verdict, tone := r.verdict()
	s.line(reportTitle.In(b.language), look{role: headingRole}, columns, width)
	s.line(verdict.In(b.language), look{role: verdictRole, tone: tone}, columns, width)
	for _, line := range r.subtitle() {
		s.line(line, look{}, columns, width)
	}
	for _, t := range []table{r.countsTable(), actions, r.seatsTable(), r.runTable(r.Staff), r.limitsTable()} {
		s.row++
		s.line(t.Title, look{role: headingRole}, columns, width)
		for _, note := range t.Notes {
			s.line(note, look{}, columns, width)
		}
		if len(t.Rows) > 0 && len(t.Columns) == columns {
			s.header(t)
		}
		for _, row := range t.Rows {
			if s.write(s.cells(t, row)); len(t.Columns) < columns {
				s.merge(2, columns)
			}
		}
	}
	b.check(s.stream.Flush())
}

// listSheet has its header in the first row, where filters and programs look for it. Notes stand below the rows.
func (b *workbook) listSheet(t table, signOff bool) {
	_, err := b.file.NewSheet(t.Title)
	b.check(err)
	last := len(t.Columns)
	b.check(b.file.AutoFilter(t.Title, "A1:"+b.cellName(last, len(t.Rows)+1), nil))
	panes := excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
	if signOff {
		// The name stays in sight while the reviewer types at the far right.
		panes.XSplit, panes.TopLeftCell, panes.ActivePane = 1, "B2", "bottomRight"
		decisions, at := excelize.NewDataValidation(true), last-signOffColumns+1
		decisions.Sqref = b.cellName(at, 2) + ":" + b.cellName(at, len(t.Rows)+1)
		b.check(decisions.SetDropList(strings.Split(phrase.New("Keep,Change,Revoke", "Сохранить,Изменить,Отозвать").In(b.language), ",")))
		b.check(b.file.AddDataValidation(t.Title, decisions))
	}
	s := b.open(t.Title, "landscape", t.Columns)
	if s == nil {
		return
	}
	b.check(s.stream.SetPanes(&panes))
	s.header(t)
	for _, row := range t.Rows {
		s.write(s.cells(t, row))
	}
	s.row++
	for _, note := range t.Notes {
		s.line(note, look{}, max(last, 2), 110)
	}
	b.check(s.stream.Flush())
}
