package staff

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review/sheet"
)

// nameParts gives the name column, joined by those headed as the other parts when it is only the surname or the first name.
func (h *header) nameParts(nameColumn int, options Options) []int {
	if nameColumn == 0 {
		return nil
	}
	isHeadedAs := func(part phrases, column int) bool { return part.standsAmong(headerWords(h.labels[column]), neutral) }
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

func (s *scanner) nameIn(row sheet.Row) string { return s.textsIn(row, s.layout.nameParts) }

// textsIn joins the parts of a name.
func (s *scanner) textsIn(row sheet.Row, columns []int) string {
	var parts []string
	for _, column := range columns {
		// A dash or «нет» stands where someone has no patronymic.
		if text := row.At(column).Text; !meansNothing(text) {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " ")
}
