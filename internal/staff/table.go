package staff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// maxCells bounds memory and time on a small file of very many or very wide rows.
const maxCells = 20_000_000

func tooManyCells() *failure.Error {
	return problem(exportLess, "the table has more than the limit of %d million cells", maxCells/1_000_000)
}

// table is a sheet or a text file, without its empty rows and cells.
type table struct {
	rows []row
	// sheet is empty for text, where a number is no date.
	sheet    string
	date1904 bool
}

type row struct {
	number int // as a spreadsheet or an editor shows it
	cells  []cell
}

type cell struct {
	column int // from 1
	text   string
	// address is set when the cell is one address, alone or as Name <address>.
	address string
}

func (t *table) add(number int, texts []string) {
	var cells []cell
	for i, text := range texts {
		if text = key.Clean(text); text != "" {
			cells = append(cells, cell{i + 1, text, addressIn(text)})
		}
	}
	if cells != nil {
		t.rows = append(t.rows, row{number, cells})
	}
}

// at gives the zero cell for an empty one, and for the column 0 that stands for none.
func (r row) at(column int) cell {
	if i := slices.IndexFunc(r.cells, func(c cell) bool { return c.column == column }); i >= 0 {
		return r.cells[i]
	}
	return cell{}
}

func (r row) hasAddress() bool {
	return slices.ContainsFunc(r.cells, func(c cell) bool { return c.address != "" })
}

// place names a cell the way its file does.
func (r row) place(column int) string {
	return fmt.Sprintf("row %d, cell %s%d", r.number, letters(column), r.number)
}

func letters(column int) string {
	name, err := excelize.ColumnNumberToName(column)
	if err != nil { // Text may be wider than any sheet.
		return fmt.Sprintf("#%d/", column)
	}
	return name
}

// strays are what pasting, quoting and exporting leave around an address.
const strays = ` "'«»“”‘’;,.()[]=•`

func addressIn(text string) string {
	if !strings.Contains(text, "@") {
		return ""
	}
	text = strings.Trim(text, strays)
	if name, rest, bracketed := strings.Cut(text, "<"); bracketed && strings.HasSuffix(rest, ">") {
		text = strings.Trim(strings.TrimSuffix(rest, ">"), strays)
		// Mail programs repeat the address as the name. Any other address or a separator there is another column.
		if strings.ContainsAny(name, "@;|") && !strings.EqualFold(strings.Trim(name, strays), text) {
			return ""
		}
	}
	if scheme, rest, found := strings.Cut(text, ":"); found && strings.EqualFold(scheme, "mailto") {
		text = rest
	}
	if !key.IsAddress(text) {
		return ""
	}
	return key.Email(text)
}

// addressColumns counts the addresses in each column.
func (t *table) addressColumns() map[int]int {
	counts := map[int]int{}
	for _, r := range t.rows {
		for _, c := range r.cells {
			if c.address != "" {
				counts[c.column]++
			}
		}
	}
	return counts
}
