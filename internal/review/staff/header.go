package staff

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

var emailHeader = regexp.MustCompile(`(?i)mail|почт|адрес`)

// mostTitles is how many rows above a header are looked at.
const mostTitles = 100

// header is the row that names the columns, with any second level above or below it.
type header struct {
	row sheet.Row
	// position is that of its last row, and 0 in a table that has none.
	position int
	// labels are what arguments call the columns, and meanings have the words of both levels.
	labels, meanings map[int]string
	// titles are the rows above it.
	titles []sheet.Row
}

// mayBeHeader leaves out the lines such as «Отбор: …» that 1C prints above a report.
func mayBeHeader(row sheet.Row) bool {
	namesEmails := func(c sheet.Cell) bool { return emailHeader.MatchString(c.Text) }
	isFilterLine := strings.HasSuffix(row.Cells[0].Text, ":") && !slices.ContainsFunc(row.Cells, namesEmails)
	return !isFilterLine && !hasAddress(row)
}

// findHeader takes the position at which the headers that arguments name were found, or 0.
func findHeader(table *sheet.Sheet, emailColumn, namedPosition int) header {
	h := header{position: headerPosition(table, emailColumn, namedPosition), labels: map[int]string{}, meanings: map[int]string{}}
	if h.position == 0 {
		return h
	}
	var above sheet.Row
	for position, row := range positioned(table) {
		if position == h.position {
			h.row = row.Clone()
			h.addLevel(row.Cells)
			h.addUpperLevel(above)
			continue
		}
		if position > h.position {
			if h.isLowerLevel(row) {
				h.addLevel(row.Cells)
				h.spreadGroups(h.row, row)
				h.position++
			}
			break
		}
		above = row.Clone()
		if len(h.titles) < mostTitles {
			h.titles = append(h.titles, above)
		}
	}
	return h
}

// headerPosition chooses among the rows above the first address.
func headerPosition(table *sheet.Sheet, emailColumn, namedPosition int) int {
	var overEmails, overNames, nearestAbove, lastWide, widestOverEmails int
	for position, row := range positioned(table) {
		text := row.At(emailColumn).Text
		isPastNamed := namedPosition > 0 && position > namedPosition+1
		if isPastNamed || position > namedPosition && addressIn(text) != "" {
			break
		}
		if hasAddress(row) {
			continue
		}
		// A title may speak of e-mails too, and so may a person's «нет почты». The header is the first of the widest.
		isWidest := len(row.Cells) > widestOverEmails
		if emailHeader.MatchString(text) && !strings.Contains(text, "@") && isWidest {
			overEmails = position
			if !strings.HasSuffix(row.Cells[0].Text, ":") {
				widestOverEmails = len(row.Cells)
			}
		}
		if overNames == 0 && position <= mostTitles && slices.ContainsFunc(row.Cells, isNameHeader) {
			overNames = position
		}
		if text != "" {
			nearestAbove = position
		}
		if len(row.Cells) > 1 && (emailColumn != 0 || lastWide == 0) {
			lastWide = position
		}
	}
	return cmp.Or(max(namedPosition, overEmails), overNames, nearestAbove, lastWide)
}

func isNameHeader(cell sheet.Cell) bool { return nameHeader.isAllOf(headerWords(cell.Text)) }

func (h *header) addLevel(cells []sheet.Cell) {
	for _, cell := range cells {
		h.labels[cell.Column] = cmp.Or(h.labels[cell.Column], cell.Text)
		if !strings.Contains(h.meanings[cell.Column], cell.Text) {
			h.meanings[cell.Column] += " " + cell.Text
		}
	}
}

// addUpperLevel leaves out the first column, over which a title may stand.
func (h *header) addUpperLevel(above sheet.Row) {
	if len(above.Cells) == 0 || !mayBeHeader(above) {
		return
	}
	firstColumn := h.row.Cells[0].Column
	above.Cells = slices.DeleteFunc(slices.Clone(above.Cells), func(c sheet.Cell) bool { return c.Column <= firstColumn })
	h.addLevel(above.Cells)
	h.spreadGroups(above, h.row)
}

// spreadGroups lets «Испытательный срок» over «Начало» explain the «Окончание» beside it too.
func (h *header) spreadGroups(upper, lower sheet.Row) {
	group := ""
	for _, cell := range lower.Cells {
		switch over := upper.At(cell.Column); {
		case over.Text != "":
			group = over.Text
		case endHeader.standsAmong(headerWords(cell.Text), neutral):
			h.meanings[cell.Column] += " " + group
		default:
			group = ""
		}
	}
}

// isLowerLevel tells a row such as «Начало», «Окончание» from a first person who has no address.
func (h *header) isLowerLevel(row sheet.Row) bool {
	first := row.At(h.row.Cells[0].Column)
	hasOwnFirstCell := first.Text != "" && !first.FromAbove
	return !hasOwnFirstCell && slices.ContainsFunc(row.Cells, isHeaderCell) && !slices.ContainsFunc(row.Cells, isDataCell)
}

func isHeaderCell(cell sheet.Cell) bool {
	text := headerWords(cell.Text)
	return cell.FromAbove || endHeader.occursIn(text) || dismissalHeader.occursIn(text) || anyDateHeader.occursIn(text)
}

func isDataCell(cell sheet.Cell) bool {
	if cell.FromAbove {
		return false
	}
	return strings.ContainsAny(cell.Text, "@0123456789") ||
		key.LooksLikeName(cell.Text) ||
		isRemarkOfLeaving(cell.Text, aboutStatus) ||
		leavers.occursIn(wordsOf(cell.Text))
}

func (h *header) columns() []int { return slices.Sorted(maps.Keys(h.labels)) }

// labelOrLetter is how an argument names a column.
func (h *header) labelOrLetter(column int) string {
	return cmp.Or(h.labels[column], sheet.ColumnName(column))
}

// lostColumn gives the first whose header was saved as question marks, or 0.
func (h *header) lostColumn() int {
	for _, column := range h.columns() {
		if strings.Contains(h.labels[column], "???") {
			return column
		}
	}
	return 0
}

func (h *header) columnsHeaded(text string) []int {
	return slices.DeleteFunc(h.columns(), func(column int) bool { return key.Header(h.labels[column]) != key.Header(text) })
}

// columnsOf looks up the headers of show_columns.
func (h *header) columnsOf(headers []string) ([]int, error) {
	var found []int
	for _, text := range headers {
		columns := h.columnsHeaded(text)
		if len(columns) == 0 {
			return nil, h.noSuchColumn("staff_file.show_columns", text)
		}
		found = append(found, columns[0])
	}
	return found, nil
}

// reviewerColumn gives 0 when none is asked for.
func (h *header) reviewerColumn(options Options) (int, error) {
	if options.ReviewerColumn == "" {
		return 0, nil
	}
	switch columns := h.columnsHeaded(options.ReviewerColumn); {
	case len(columns) == 0:
		return 0, h.noSuchColumn("reviewer_column", options.ReviewerColumn)
	case len(columns) > 1:
		return 0, sheet.Problem("Rename all but one of them.", "the columns %s could each be the reviewer_column", h.describe(columns))
	case key.Header(options.ReviewerColumn) == key.Header(options.EmailColumn):
		return 0, sheet.Problem("Set reviewer_column to the header of the managers or the departments.",
			"%q is both the email_column and the reviewer_column", options.ReviewerColumn)
	default:
		return columns[0], nil
	}
}

func (h *header) noSuchColumn(argument, text string) error {
	return sheet.Problem(
		"Correct "+argument+".",
		"no column is headed %q; the headers are %s", text, cmp.Or(h.describe(h.columns()), "missing"))
}

// describe names columns in an error.
func (h *header) describe(columns []int) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = sheet.ColumnName(column)
		if label := h.labels[column]; label != "" {
			names[i] += fmt.Sprintf(" (%.100q)", label)
		}
	}
	return failure.List(names, ", ")
}
