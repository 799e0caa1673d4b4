package staff

import (
	"slices"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// spanning follows records that take several rows, such as a name and a date with the address on the line below.
// It must not confuse them with a leaver who has no address, whose row is nobody else's.
type spanning struct {
	// open is the last record, and isAdjacent whether a row without a name would still continue it.
	open       *record
	openRow    sheet.Row
	isAdjacent bool
	// waiting is what the rows since the last address say of leaving, for an address that has no name in its own row.
	waiting *Sign
	// addressesComeFirst is true in a table whose first address has its name neither beside it nor above it.
	addressesComeFirst, hasSeenAddress, hasSeenName bool
}

func (s *spanning) interrupt() {
	s.isAdjacent = false
	s.waiting = nil
}

// identityOf gives the cell that says whose row it is, other than an address. Its text is empty when there is none.
func (s *scanner) identityOf(row sheet.Row) sheet.Cell {
	for _, column := range slices.Concat(s.nameColumns, []int{s.firstColumn()}) {
		cell := row.At(column)
		role := s.columns.at(column).role
		isOwn := cell.Text != "" && !cell.FromAbove && addressIn(cell.Text) == ""
		if isOwn && role != DismissalRole && role != StatusRole {
			return cell
		}
	}
	if len(s.nameColumns) == 0 {
		if i := slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return !c.FromAbove && key.LooksLikeName(c.Text) }); i >= 0 {
			return row.Cells[i]
		}
	}
	return sheet.Cell{}
}

// evidenceIn gives what a row without an address says of leaving, or nil.
func (s *scanner) evidenceIn(row sheet.Row) *Sign {
	dismissal := row.At(s.layout.dismissal)
	if timing, _ := s.calendar.read(dismissal); timing != noDate && timing != notPast {
		return s.signAt(otherRowDisagrees, row, dismissal)
	}
	if status := row.At(s.layout.status); status.Text != "" && !s.isEmployed(status) {
		return s.signAt(otherRowDisagrees, row, status)
	}
	return allOf(s.signsIn(row, false))
}

// answersItself is for a table with no names, in which a row without an address may well be another account.
// It is, if the row with the address has a value of its own in the column that speaks of leaving.
func (s *scanner) answersItself(row sheet.Row, evidence *Sign) bool {
	if evidence == nil || len(s.nameColumns) > 0 || evidence.column == s.layout.email {
		return false
	}
	return row.At(evidence.column).Text != ""
}

func (s *scanner) joinRowWithoutAddress(row sheet.Row) {
	identity := s.identityOf(row)
	evidence := s.evidenceIn(row)
	isName := key.LooksLikeName(identity.Text)
	// A word such as «нет» in place of the address stands for a person too, but not for one whose address follows.
	mayLeadToAddress := identity.Column != s.layout.email || isName
	isOnlyRemark := len(row.Cells) == 1 && evidence != nil && !isName

	continuesOpen := identity.Text == "" || isOnlyRemark || s.spanning.addressesComeFirst && isName && identity.Column == s.layout.email
	if continuesOpen && s.spanning.isAdjacent && !s.answersItself(s.spanning.openRow, evidence) {
		s.spanning.open.markIfCurrent(evidence)
	}
	switch {
	case identity.Text == "" && evidence == nil:
	case identity.Text == "":
		s.spanning.waiting = evidence
	case mayLeadToAddress && !continuesOpen:
		s.spanning.interrupt()
		s.spanning.waiting = evidence
	default:
		s.spanning.interrupt()
	}
	s.spanning.hasSeenName = s.spanning.hasSeenName || isName
}

func (s *scanner) joinRowsAbove(r *record, row sheet.Row) {
	if s.spanning.waiting != nil || !s.spanning.hasSeenAddress {
		hasOwnName := s.identityOf(row).Text != ""
		if !hasOwnName && !s.answersItself(row, s.spanning.waiting) {
			r.markIfCurrent(s.spanning.waiting)
		}
		if !s.spanning.hasSeenAddress {
			hasNames := slices.ContainsFunc(s.layout.header.row.Cells, isNameHeader)
			s.spanning.addressesComeFirst = hasNames && !hasOwnName && !s.spanning.hasSeenName
		}
	}
	s.spanning.hasSeenAddress = true
	s.spanning.waiting = nil
	s.compareWithMergedRow(r, row.At(s.layout.email))
}

// compareWithMergedRow makes a row doubtful if its address or name is merged over rows that disagree.
func (s *scanner) compareWithMergedRow(r *record, identity sheet.Cell) {
	above := s.spanning.open
	if !identity.FromAbove || above == nil {
		return
	}
	if hasNoStatus := r.State == Former && r.whyFormer == nil; hasNoStatus {
		r.Entry = above.Entry
	}
	above.markIfCurrent(r.whyFormer)
	r.markIfCurrent(above.whyFormer)
}
