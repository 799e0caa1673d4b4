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
)

var (
	dismissalHeaders = []string{"дата увольнения", "dismissal date", "termination date"}
	emailHeader      = regexp.MustCompile(`(?i)mail|почт|адрес`)
)

// layout says which columns are in use, with 0 for none, and where the data begins.
type layout struct {
	email, dismissal, status int
	// start is the index of the first row below the header.
	start int
}

func noAddresses() *failure.Error {
	return problem("Export a column of e-mails, or list one address a line.", "no cell holds an e-mail address, so no one is on staff")
}

func (t *table) findLayout(options Options) (l layout, failed *failure.Error) {
	for _, named := range []struct {
		column           *int
		argument, header string
	}{
		{&l.email, "email_column", options.EmailColumn},
		{&l.dismissal, "dismissal_column", options.DismissalColumn},
		{&l.status, "status_column", options.StatusColumn},
	} {
		headers := []string{headerKey(named.header)}
		if named.header == "" && named.column == &l.dismissal {
			headers = dismissalHeaders
		} else if named.header == "" {
			continue
		}
		columns, below := t.columnsHeaded(headers)
		switch {
		case len(columns) == 1:
			*named.column, l.start = columns[0], max(l.start, below)
		case len(columns) > 1:
			return l, problem("Set staff_file."+named.argument+" to a header that only one column has; rename one if need be.",
				"the columns %s could each be the %s", t.nameColumns(columns), named.argument)
		case named.header != "":
			return l, problem("Correct staff_file."+named.argument+".", "no column is headed %q; the headers are %s", named.header, t.nameHeaders())
		}
	}
	if l.email == 0 {
		if l.email, failed = t.findEmailColumn(l.start); failed != nil {
			return l, failed
		}
	}
	if l.start == 0 {
		l.start = t.headerAbove(l.email) + 1
	}
	// One address above the header is a contact in the title. More are a table of their own.
	if above := (&table{rows: t.rows[:l.start]}).addressColumns()[l.email]; above > 1 {
		return l, problem("Keep one table, with one header.", "%d addresses stand above the header in row %d", above, t.rows[l.start-1].number)
	}
	return l, nil
}

func headerKey(text string) string { return strings.TrimRight(key.Fold(text), " :*") }

// mayBeHeader leaves out the lines such as «Отбор: …» that 1C prints above a report.
func (r row) mayBeHeader() bool {
	first := r.cells[0].text
	return !r.hasAddress() && (!strings.HasSuffix(first, ":") || slices.ContainsFunc(r.cells, func(c cell) bool { return emailHeader.MatchString(c.text) }))
}

// columnsHeaded also gives the index of the row below the first such header. Headers repeat on each printed page.
func (t *table) columnsHeaded(headers []string) (columns []int, below int) {
	for i, r := range t.rows {
		if !r.mayBeHeader() {
			continue
		}
		for _, c := range r.cells {
			if slices.Contains(headers, headerKey(c.text)) && !slices.Contains(columns, c.column) {
				columns, below = append(columns, c.column), cmp.Or(below, i+1)
			}
		}
	}
	return columns, below
}

func (t *table) findEmailColumn(start int) (int, *failure.Error) {
	columns := slices.Sorted(maps.Keys((&table{rows: t.rows[start:]}).addressColumns()))
	switch len(columns) {
	case 0:
		return 0, noAddresses()
	case 1:
		return columns[0], nil
	}
	return 0, problem("Set staff_file.email_column to the header of the one with the staff's own. If there is no header, add one, or list one address a line.",
		"the columns %s hold addresses", t.nameColumns(columns))
}

// headerAbove gives the index of the row that heads a column of addresses, or -1.
func (t *table) headerAbove(column int) int {
	nearest, likeliest := -1, -1
	for i, r := range t.rows {
		c := r.at(column)
		if c.address != "" {
			break
		}
		if c.text != "" {
			nearest = i
		}
		if emailHeader.MatchString(c.text) && !strings.Contains(c.text, "@") {
			likeliest = i
		}
	}
	if likeliest >= 0 {
		return likeliest
	}
	return nearest
}

// headerRow is the best guess at the header, for naming columns in an error.
func (t *table) headerRow() row {
	counts, widest := t.addressColumns(), 0
	for _, column := range slices.Sorted(maps.Keys(counts)) {
		if counts[column] > counts[widest] {
			widest = column
		}
	}
	if i := t.headerAbove(widest); i >= 0 {
		return t.rows[i]
	}
	return row{}
}

func (t *table) nameColumns(columns []int) string {
	header, names := t.headerRow(), make([]string, len(columns))
	for i, column := range columns {
		if names[i] = letters(column); header.at(column).text != "" {
			names[i] += fmt.Sprintf(" (%.100q)", header.at(column).text)
		}
	}
	return failure.List(names, ", ")
}

func (t *table) nameHeaders() string {
	var columns []int
	for _, c := range t.headerRow().cells {
		columns = append(columns, c.column)
	}
	return cmp.Or(t.nameColumns(columns), "missing")
}
