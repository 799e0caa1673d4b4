package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// sheetReader parses one sheet of a workbook in one pass.
type sheetReader struct {
	*Workbook
	x     *xmlReader
	sheet *Sheet

	// A row is kept open until another begins, since some writers repeat a row's tag.
	rowNumber int
	cells     []storedCell
	hiding    hidingTracker
}

func (r *sheetReader) read() {
	isFiltered := false
	for section := range r.x.children() {
		switch section.name() {
		case "sheetData":
			r.readRows()
		case "mergeCells":
			r.readMerges()
		case "autoFilter":
			for criterion := range r.x.children() {
				isFiltered = isFiltered || criterion.name() == "filterColumn"
			}
		}
	}
	r.closeRow()
	r.sheet.rows.finish()
	r.sheet.hidden = r.hiding.hiddenSpans(isFiltered)
	r.x.fail(r.sheet.settleMerges(r.rowNumber, &r.parts.budget))
}

func (r *sheetReader) readRows() {
	for row := range r.x.children() {
		if row.name() != "row" {
			continue
		}
		r.x.fail(r.parts.budget.spend(1))
		r.openRow(row)
		column := 0
		for cell := range r.x.children() {
			if cell.name() == "c" {
				column = r.columnOf(cell, column)
				r.addCell(r.readCell(cell, column))
			}
		}
	}
}

func (r *sheetReader) openRow(row element) {
	number := r.rowNumber + 1
	if row.attribute("r") != "" {
		number = row.index("r")
	}
	if number < max(r.rowNumber, 1) || number > maxCells {
		r.x.fail(errMalformed)
	}
	if number > r.rowNumber {
		r.closeRow()
		r.rowNumber = number
		height, err := strconv.ParseFloat(row.attribute("ht"), 64)
		isFlat := err == nil && height == 0 && row.flag("customHeight")
		r.hiding.addRow(number, row.flag("hidden") || isFlat, row.index("outlineLevel"))
	}
}

func (r *sheetReader) closeRow() {
	r.sheet.rows.add(r.rowNumber, 0, r.cells)
	r.cells = r.cells[:0]
}

func (r *sheetReader) columnOf(cell element, previous int) int {
	column := previous + 1
	if name := cell.attribute("r"); name != "" {
		var err error
		column, err = excelize.ColumnNameToNumber(strings.Trim(name, "$0123456789"))
		r.x.fail(err)
	}
	if column <= previous || column > maxColumns {
		r.x.fail(errMalformed)
	}
	return column
}

func (r *sheetReader) addCell(cell storedCell) {
	// A long shared string takes no memory in each cell, but it takes the caller's time.
	const bytesPerCell = 256
	r.x.fail(r.parts.budget.spend(1 + len(cell.Text)/bytesPerCell))
	if cell.Text == "" {
		return
	}
	i, isTaken := slices.BinarySearchFunc(r.cells, cell.Column, func(c storedCell, column int) int { return c.Column - column })
	if isTaken && r.cells[i] == cell {
		return
	}
	if isTaken { // A repeated tag that gives a cell another value is a row of its own, so that neither is lost.
		r.closeRow()
		i = 0
	}
	r.cells = slices.Insert(r.cells, i, cell)
}

// readMerges passes over a range that it cannot read, as it does over one within a row: neither puts a value in another row.
func (r *sheetReader) readMerges() {
	for merged := range r.x.children() {
		from, to, _ := strings.Cut(merged.attribute("ref"), ":")
		column, first, fromErr := excelize.CellNameToCoordinates(from)
		_, last, toErr := excelize.CellNameToCoordinates(to)
		if fromErr == nil && toErr == nil && last > first {
			r.x.fail(r.parts.budget.spend(2))
			r.sheet.merges = append(r.sheet.merges, merge{span{first, last}, column})
		}
	}
}
