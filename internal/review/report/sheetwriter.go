package report

import (
	"fmt"
	"math"
	"strconv"

	"github.com/xuri/excelize/v2"
)

func (b *workbook) write(s worksheet) {
	b.setUp(s)
	stream, err := b.file.NewStreamWriter(s.name)
	if err != nil {
		b.check(err)
		return
	}
	// The library puts each width before the earlier ones, and the format wants them ascending.
	for i := len(s.columns); i > 0; i-- {
		const filterButton = 4
		b.check(stream.SetColWidth(i, i, float64(s.columns[i-1].width+filterButton)))
	}
	if s.listRows > 0 {
		b.check(stream.SetPanes(s.frozenPanes()))
	}
	for i, r := range s.rows {
		if r.cells != nil {
			b.writeRow(stream, &s, r, i+1)
		}
	}
	b.check(stream.Flush())
}

// setUp does what must come before the stream of rows.
func (b *workbook) setUp(s worksheet) {
	_, err := b.file.NewSheet(s.name)
	b.check(err)
	b.check(b.file.SetSheetDimension(s.name, "A1:"+b.cellName(len(s.columns), len(s.rows))))

	if s.listRows > 0 {
		b.check(b.file.AutoFilter(s.name, "A1:"+b.cellName(len(s.columns), s.listRows), nil))
		b.check(b.file.SetDefinedName(&excelize.DefinedName{
			Name:     "_xlnm.Print_Titles",
			RefersTo: "'" + s.name + "'!$1:$1",
			Scope:    s.name,
		}))
	}
	if s.printedColumns > 0 {
		lastColumn, err := excelize.ColumnNumberToName(s.printedColumns)
		b.check(err)
		b.check(b.file.SetDefinedName(&excelize.DefinedName{
			Name:     "_xlnm.Print_Area",
			RefersTo: fmt.Sprintf("'%s'!$A$1:$%s$%d", s.name, lastColumn, s.listRows),
			Scope:    s.name,
		}))
	}
	const a4, inchesOfMargin = 9, 0.4
	margin := new(inchesOfMargin)
	b.check(b.file.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{Left: margin, Right: margin, Top: margin, Bottom: margin}))
	b.check(b.file.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.file.SetPageLayout(s.name, &excelize.PageLayoutOptions{
		Size:        new(a4),
		Orientation: &s.orientation,
		FitToWidth:  new(1),
		FitToHeight: new(0),
	}))
	if s.choice != nil {
		b.offer(*s.choice, s)
	}
}

func (b *workbook) offer(c choice, s worksheet) {
	list := excelize.NewDataValidation(true)
	list.Sqref = b.cellName(c.column, 2) + ":" + b.cellName(c.column, s.listRows)
	b.check(list.SetDropList(c.options))
	list.SetError(excelize.DataValidationErrorStyleStop, c.title, c.refusal)
	b.check(b.file.AddDataValidation(s.name, list))
}

// frozenPanes keeps the header in sight, and where the reader types, the name too.
func (s *worksheet) frozenPanes() *excelize.Panes {
	if s.choice != nil {
		return &excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}
	}
	return &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}
}

func (b *workbook) writeRow(stream *excelize.StreamWriter, s *worksheet, r sheetRow, number int) {
	cells := make([]any, len(r.cells))
	height := 0.0
	for i, text := range r.cells {
		l := look{role: r.role}
		if r.columns != nil {
			l.kind = r.columns[i].kind
		}
		if i == 0 {
			l.tone = r.tone
		}
		switch {
		case text != "":
			cells[i] = b.cell(text, l)
		case l.kind == fieldColumn && r.hasFields:
			cells[i] = excelize.Cell{StyleID: b.style(l)}
		}
		height = max(height, rowHeight(text, s.widthOf(r, i), r.role))
	}
	// Excel does not fit a merged row to its text, so that one keeps its height.
	isMerged := len(r.cells) < len(s.columns)
	height = math.Ceil(height)
	if !isMerged {
		height -= markOfGrowingRow
	}
	b.check(stream.SetRow("A"+strconv.Itoa(number), cells, excelize.RowOpts{Height: height}))
	if isMerged {
		b.check(stream.MergeCell(b.cellName(len(r.cells), number), b.cellName(len(s.columns), number)))
	}
}

func (b *workbook) cellName(column, row int) string {
	name, err := excelize.CoordinatesToCellName(column, row)
	b.check(err)
	return name
}
