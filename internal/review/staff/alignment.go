package staff

import "terraform-provider-streamline/internal/review/sheet"

// extraFields counts the fields of a line of CSV beyond both the header and the usual line.
func (s *scanner) extraFields(row sheet.Row) int {
	if s.layout.header.position == 0 {
		return 0
	}
	return max(row.Width-max(s.layout.header.row.Width, s.layout.usualWidth), 0)
}

// misalignment finds a row whose cells have shifted so that a dismissal could be missed.
// A spare separator at the end of a line, or one left off there, hides nothing and is let through.
func (s *scanner) misalignment(row sheet.Row) *Sign {
	if s.layout.header.position == 0 {
		return nil
	}
	extra := s.extraFields(row)
	for _, cell := range row.Cells {
		c := s.columns.at(cell.Column)
		isBeyondHeader := cell.Column > s.lastHeadedColumn && c.role != Ignored
		isShiftedDismissal := s.layout.dismissal != 0 && cell.Column > s.layout.dismissal && cell.Column <= s.layout.dismissal+extra
		switch {
		case extra > 0 && cell.Column > s.layout.header.row.Width,
			extra > 0 && c.role == StatusRole && !s.isEmployed(cell),
			(isBeyondHeader || isShiftedDismissal) && s.calendar.isWrittenPast(cell):
			return s.signAt(misalignedRow, row, cell)
		}
	}
	last := row.Cells[len(row.Cells)-1]
	endsEarly := row.Width > 0 && row.Width < s.layout.usualWidth && row.Width < s.layout.dismissal
	if endsEarly && s.calendar.isWrittenPast(last) && !s.columns.at(last.Column).isHeadedAsDate {
		return s.signAt(misalignedRow, row, last)
	}
	return nil
}
