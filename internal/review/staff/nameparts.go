package staff

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// nameParts gives the name column, joined by those headed as the other parts when it is only the surname or the first name.
func (h *header) nameParts(nameColumn int, options Options) []int {
	if nameColumn == 0 {
		return nil
	}
	isHeadedAs := func(part phrases, column int) bool {
		return part.standsAmong(headerWords(h.labels[column]), aroundNamePart)
	}
	columns := []int{nameColumn}
	if !isHeadedAs(surnameHeader, nameColumn) && !isHeadedAs(firstNameHeader, nameColumn) {
		return columns
	}
	for _, part := range []phrases{surnameHeader, firstNameHeader, patronymicHeader} {
		all := h.columns()
		i := slices.IndexFunc(all, func(column int) bool { return isHeadedAs(part, column) && !options.ignores(h.labels[column]) })
		if i >= 0 && !isHeadedAs(part, nameColumn) {
			columns = append(columns, all[i])
		}
	}
	slices.Sort(columns)
	return columns
}

// likelyName gives the header of names that has the most full ones under it, with their other parts, or the empty cell.
func (h *header) likelyName(table *sheet.Sheet, options Options) sheet.Cell {
	best, mostNames := sheet.Cell{}, 0
	for _, cell := range h.row.Cells {
		parts := h.nameParts(cell.Column, options)
		if len(parts) == 1 && !isNameHeader(cell) {
			continue
		}
		names := 0
		for position, row := range positioned(table) {
			// "Employee #" is headed as a name too.
			isNumber := strings.ContainsAny(row.At(cell.Column).Text, "0123456789")
			if position > h.position && !isNumber && IsFullName(textsIn(row, parts)) {
				names++
			}
		}
		if names > mostNames {
			best, mostNames = cell, names
		}
	}
	return best
}

func (s *scanner) nameIn(row sheet.Row) string { return textsIn(row, s.layout.nameParts) }

// hasName goes by columns that are not in use too.
func (s *scanner) hasName(row sheet.Row) bool {
	return IsFullName(textsIn(row, s.nameColumns)) || key.LooksLikeName(s.identityOf(row).Text)
}

// textsIn joins the parts of a name.
func textsIn(row sheet.Row, columns []int) string {
	var parts []string
	for _, column := range columns {
		// A dash or «нет» stands where someone has no patronymic.
		if text := row.At(column).Text; !meansNothing(text) {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " ")
}
