package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"
)

// Row holds the cells that have a text or a note, from left to right.
type Row struct {
	// Number is as a spreadsheet or an editor shows it.
	Number int
	Cells  []Cell
	// Width counts the fields of a line of CSV, empty ones too. It is 0 in other formats.
	Width int
	// Hidden is true for a row that is hidden or filtered out, but not for one in a collapsed outline.
	Hidden bool
}

// Cell is one cell. The zero value is an empty one.
type Cell struct {
	Column int // from 1
	// Text has no invisible characters and no runs of spaces. A date in a workbook reads YYYY-MM-DD.
	Text   string
	Kind   Kind
	Struck bool
	// FromAbove is true in the later rows of a cell that is merged over several.
	FromAbove bool
	Note      string
}

// Kind is what a workbook stores in a cell. Every cell of other formats is Text.
type Kind uint8

// The kinds.
const (
	Text Kind = iota
	// Number is one that is not formatted as a date.
	Number
	// Boolean reads TRUE or FALSE.
	Boolean
	// NoValue is an error such as #N/A, or a formula that was never calculated.
	NoValue
)

// At gives the row's cell in a column. That is the empty cell where there is none, and for the column 0.
func (r Row) At(column int) Cell {
	if i, found := findColumn(r.Cells, column); found {
		return r.Cells[i]
	}
	return Cell{}
}

// Clone gives a row that outlives the iteration that gave this one.
func (r Row) Clone() Row {
	r.Cells = slices.Clone(r.Cells)
	return r
}

func findColumn(cells []Cell, column int) (int, bool) {
	return slices.BinarySearchFunc(cells, column, func(c Cell, column int) int { return cmp.Compare(c.Column, column) })
}

// withColumn gives the cells with one in this column, and that cell.
func withColumn(cells []Cell, column int) ([]Cell, *Cell) {
	i, found := findColumn(cells, column)
	if !found {
		cells = slices.Insert(cells, i, Cell{Column: column})
	}
	return cells, &cells[i]
}

// ColumnName gives the letters of a column.
func ColumnName(column int) string {
	name, err := excelize.ColumnNumberToName(column)
	if err != nil { // Text may be wider than any sheet.
		return fmt.Sprintf("#%d/", column)
	}
	return name
}

// CellName gives a name such as B7.
func CellName(column, row int) string { return fmt.Sprintf("%s%d", ColumnName(column), row) }
