package staff

import "slices"

// These decide which lines a plan offers to paste. Each must still be safe when next month's file comes.
// No program can tell «уволен в запас» from «уволен по СЖ», so no text is ever offered for ignore_texts.

// Advice words the signs of one plan. It offers one value for each argument, so that its lines can be pasted together.
type Advice struct {
	read *columns
	// dismissal and status are the columns that are offered, with 0 for none.
	dismissal, status int
}

// Advise chooses the lines to offer for the signs that the plan will show.
func (r Roster) Advise(shown []*Sign) Advice {
	a := Advice{read: r.read}
	if r.read == nil {
		return a
	}
	var signs []*Sign
	for _, sign := range shown {
		signs = append(signs, sign.signs()...)
	}
	a.dismissal = a.dismissalToOffer(signs)
	// Naming one column ends the caveats on all of its shape, so it is offered only if it is the only one.
	sparse := slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return !c.HasSparseDates })
	if a.dismissal == 0 && len(sparse) == 1 {
		headed := r.read.layout.header.columnsHeaded(sparse[0].Header)
		// The end of a holiday has this shape too.
		if len(headed) > 0 && a.canBeNamed(headed[0]) && isOrdinary(headerWords(r.read.layout.header.meanings[headed[0]])) {
			a.dismissal = headed[0]
		}
	}
	a.status = a.statusToOffer(signs)
	return a
}

func columnsOf(signs []*Sign, kind signKind) []int {
	var numbers []int
	for _, sign := range signs {
		if sign.kind == kind {
			numbers = append(numbers, sign.column)
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// canBeNamed is true when an argument with the column's header would find it, and no other.
func (a Advice) canBeNamed(number int) bool {
	c := a.read.at(number)
	return c.label != "" && !c.isRedefined && len(a.read.layout.header.columnsHeaded(c.label)) == 1
}

// dismissalToOffer never replaces a column that is in use, and prefers one about dismissals to one about any end.
func (a Advice) dismissalToOffer(signs []*Sign) int {
	candidates := slices.DeleteFunc(columnsOf(signs, pastDateInUnusedColumn), func(number int) bool { return !a.canBeNamed(number) })
	if a.read.layout.dismissal != 0 || len(candidates) == 0 {
		return 0
	}
	best := slices.IndexFunc(candidates, func(number int) bool { return a.read.at(number).subject == aboutDismissal })
	return candidates[max(best, 0)]
}

// statusToOffer prefers a column that has a sign.
func (a Advice) statusToOffer(signs []*Sign) int {
	if a.read.layout.status != 0 {
		return 0
	}
	hasNoCaveat := func(number int) bool { return len(a.read.at(number).doubtfulStatuses()) == 0 }
	doubtful := slices.DeleteFunc(a.read.layout.header.columns(), hasNoCaveat)
	for _, number := range slices.Concat(columnsOf(signs, valueInUnusedColumn), doubtful) {
		values := a.read.at(number).statuses
		if values.knowsOrdinaryStaff() && !values.hasEmpty() && number != a.dismissal && a.canBeNamed(number) {
			return number
		}
	}
	return 0
}
