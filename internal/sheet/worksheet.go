package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// uncalculated stands in a cell whose formula has no stored value, so that it is not taken for an empty one.
const uncalculated = "(a formula with no value)"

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

// cellContent is what stands inside a cell's tags.
type cellContent struct {
	value                string
	striking             striking
	hasValue, hasFormula bool
}

func (r *sheetReader) readContent() cellContent {
	content := cellContent{striking: striking{inStruckCell: true}}
	for child := range r.x.children() {
		switch child.name() {
		case "f":
			content.hasFormula = true
		case "v":
			if value := cleanText(r.x.text()); value != "" {
				content.value = value
			}
			content.hasValue = true
		case "is":
			content.value, content.striking = readRichText(r.x)
			content.hasValue = true
		}
	}
	return content
}

func (r *sheetReader) readCell(tag element, column int) storedCell {
	cellType := tag.attribute("t")
	var format cellFormat
	if style := tag.index("s"); style >= 0 && style < len(r.formats) {
		format = r.formats[style]
	}
	content := r.readContent()
	cell := Cell{Column: column, Text: content.value, Struck: content.striking.in(format)}

	// A formula that gave an empty text is stored with a text's type and an empty value.
	isEmptyText := content.hasValue && (cellType == "str" || cellType == "inlineStr")
	switch {
	case content.value == "" && content.hasFormula && !isEmptyText:
		cell.Text, cell.Kind = uncalculated, NoValue
	case content.value == "":
	case cellType == "s":
		return r.sharedCell(cell, format)
	case cellType == "e":
		cell.Kind = NoValue
	case cellType == "b":
		cell.Text, cell.Kind = booleanText(content.value), Boolean
	case cellType == "d":
		cell.Text, _, _ = strings.Cut(content.value, "T")
	case cellType == "" || cellType == "n":
		cell.Text, cell.Kind = r.numberText(content.value, format)
	}
	return storedCell{Cell: cell}
}

func (r *sheetReader) sharedCell(cell Cell, format cellFormat) storedCell {
	index, err := strconv.Atoi(cell.Text)
	if err != nil || !r.shared.has(index) {
		r.x.fail(errMalformed)
		return storedCell{}
	}
	cell.Text = r.shared.text(index)
	cell.Struck = r.shared.striking(index).in(format)
	return storedCell{Cell: cell, sharedIndex: index + 1}
}

func booleanText(value string) string {
	if value == "0" || strings.EqualFold(value, "false") {
		return "FALSE"
	}
	return "TRUE"
}

func (r *sheetReader) numberText(value string, format cellFormat) (string, Kind) {
	if format.isDate {
		if date, isDate := serialDate(value, r.isFrom1904); isDate {
			return date, Text
		}
	}
	return value, Number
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
