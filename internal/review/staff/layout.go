package staff

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// layout is where things stand in a table.
type layout struct {
	header header
	// These are the columns in use, with 0 for none.
	email, name, dismissal, status, reviewer int
	// nameParts are the columns that make up a name, which is one unless name is only a part.
	nameParts []int
	// shown are copied to the workbook, under the headers as the arguments give them.
	shown        []int
	shownHeaders []string
	// usualWidth is the most common number of fields in a line of CSV.
	usualWidth int
	// lastAddress is the position of the last row with an address in the e-mail column.
	lastAddress int
}

// wanted is a column that an argument names, or that is looked for by default.
type wanted struct {
	argument string
	// asTyped is empty for a default.
	asTyped string
	// isHeader takes a cell, and the same as key.Header gives it, which is worked out once for all that are wanted.
	isHeader func(text, header string) bool
	// The search fills in the columns so headed, and the position of the first such header.
	columns  []int
	position int
}

func want(argument, asTyped string) *wanted {
	named := key.Header(asTyped)
	isHeader := func(_, header string) bool { return asTyped != "" && header == named }
	return &wanted{argument: argument, asTyped: asTyped, isHeader: isHeader}
}

func (w *wanted) column() int {
	if len(w.columns) == 0 {
		return 0
	}
	return w.columns[0]
}

func findLayout(table *sheet.Sheet, options Options) (layout, error) {
	email := want("email_column", options.EmailColumn)
	name := want("name_column", options.NameColumn)
	status := want("status_column", options.StatusColumn)
	dismissal := want("dismissal_column", options.DismissalColumn)
	if options.DismissalColumn == "" {
		dismissal.isHeader = func(text, _ string) bool { return isDefaultDismissalHeader(text) && !options.ignores(text) }
	}
	all := []*wanted{email, name, dismissal, status}
	headerPosition := searchHeaders(table, all)

	below := survey(table, headerPosition)
	l := layout{
		name:       name.column(),
		dismissal:  dismissal.column(),
		status:     status.column(),
		usualWidth: below.usualWidth,
	}
	l.header = findHeader(table, cmp.Or(email.column(), below.mainAddressColumn()), headerPosition)
	if len(below.addresses) == 0 {
		if err := l.checkExport(table, below); err != nil {
			return layout{}, err
		}
	}
	var err error
	l.reviewer, err = l.header.reviewerColumn(options)
	if err != nil {
		return layout{}, err
	}
	// These columns may hold the addresses of managers, private ones, or passwords with an "@".
	maps.DeleteFunc(below.addresses, func(column, _ int) bool {
		isSecret := secretHeader.MatchString(l.header.meanings[column]) && !emailHeader.MatchString(l.header.meanings[column])
		return column == l.reviewer || isSecret || options.ignores(l.header.labelOrLetter(column))
	})
	l.email = cmp.Or(email.column(), below.mainAddressColumn())
	l.lastAddress = below.lastAddress[l.email]

	for _, w := range all {
		if err := w.check(l.header, options); err != nil {
			return layout{}, err
		}
	}
	if email.column() == 0 && len(below.addresses) > 1 {
		return layout{}, sheet.Problem(
			"Set staff_file.email_column to the header of the one with the staff's own. If there is no header, add one, or list one address a line.",
			"the columns %s hold addresses", l.header.describe(slices.Sorted(maps.Keys(below.addresses))))
	}
	if l.email == 0 && l.name == 0 {
		return layout{}, noAddresses(l.header.likelyName(table, options).Text)
	}
	if err := l.checkHeader(table); err != nil {
		return layout{}, err
	}
	l.nameParts = l.header.nameParts(l.name, options)
	l.shownHeaders = slices.Clone(options.ShowColumns)
	l.shown, err = l.header.columnsOf(options.ShowColumns)
	if l.reviewer != 0 && !slices.Contains(l.shown, l.reviewer) {
		l.shown = append(l.shown, l.reviewer)
		l.shownHeaders = append(l.shownHeaders, options.ReviewerColumn)
	}
	return l, err
}

// searchHeaders gives the position of the lowest row in which a wanted header first stands. Headers repeat on each printed page.
func searchHeaders(table *sheet.Sheet, all []*wanted) (lowest int) {
	for position, row := range positioned(table) {
		if !mayBeHeader(row) {
			continue
		}
		for _, cell := range row.Cells {
			header := key.Header(cell.Text)
			for _, w := range all {
				if w.isHeader(cell.Text, header) && !slices.Contains(w.columns, cell.Column) {
					w.columns = append(w.columns, cell.Column)
					w.position = cmp.Or(w.position, position)
					lowest = max(lowest, w.position)
				}
			}
		}
	}
	return lowest
}

func (w *wanted) check(h header, options Options) error {
	switch {
	case len(w.columns) > 1:
		return sheet.Problem("Set staff_file."+w.argument+" to a header that only one column has; rename one if need be.",
			"the columns %s could each be the %s", h.describe(w.columns), w.argument)
	case w.asTyped == "":
		return nil
	case len(w.columns) == 0:
		return h.noSuchColumn("staff_file."+w.argument, w.asTyped)
	case options.ignores(w.asTyped):
		return sheet.Problem("Remove it from one of the two.", "%q is both the %s and in ignore_columns", w.asTyped, w.argument)
	}
	return nil
}

func (o Options) ignores(header string) bool {
	return slices.ContainsFunc(o.IgnoreColumns, func(ignored string) bool { return key.Header(ignored) == key.Header(header) })
}

func (l layout) checkHeader(table *sheet.Sheet) error {
	// One address above the header is a contact in the title. More are a table of their own.
	addressesAbove := 0
	for position, row := range positioned(table) {
		if position > l.header.position {
			break
		}
		if addressIn(row.At(l.email).Text) != "" {
			addressesAbove++
		}
	}
	if addressesAbove > 1 {
		return sheet.Problem(
			"Keep one table, with one header.",
			"%d addresses stand above the header in row %d", addressesAbove, l.header.row.Number)
	}
	if column := l.header.lostColumn(); column != 0 && l.dismissal == 0 && l.status == 0 {
		return sheet.Problem(sheet.SaveAsUnicode, "the header in %s is %.100q: its letters were lost in a wrong code page",
			sheet.CellName(column, l.header.row.Number), l.header.labels[column])
	}
	return nil
}
