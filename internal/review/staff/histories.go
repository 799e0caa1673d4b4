package staff

import (
	"maps"
	"slices"
)

// An export with a row for each event keeps a leaver's old row, which reads as current. A rehire and someone whose second job
// has ended have such a pair of rows too, and only the dates tell them apart.

// rowDates are the past dates of one row.
type rowDates struct {
	// hired is the latest hire date, or "".
	hired string
	// others has the readings of each other date, the earliest first, by column.
	others map[int][]string
}

// relation is what the dates show of a row that says "left" and a current row of the same person.
type relation uint8

const (
	notShown relation = iota
	endsIt
	isAnotherEmployment
)

// judgeHistories weighs the rows of each person who has several.
func (s *scanner) judgeHistories() {
	maps.DeleteFunc(s.histories, func(_ string, rows []Entry) bool { return !slices.ContainsFunc(rows, s.saysLeft) })
	if len(s.histories) == 0 {
		return
	}
	dates := s.datesOfHistories()
	for address, rows := range s.histories {
		ends := func(left, current Entry) bool {
			said := relationOf(dates[left.Row], dates[current.Row])
			return s.saysLeft(left) && (said == endsIt || said == notShown && left.State == Doubtful)
		}
		s.roster.ByEmail[address] = s.personOf(rows, ends)
	}
}

// personOf joins the rows. The person is current if nothing ends one of their current rows.
func (s *scanner) personOf(rows []Entry, ends func(left, current Entry) bool) Entry {
	enderOf := func(current Entry) int {
		return slices.IndexFunc(rows, func(left Entry) bool { return ends(left, current) })
	}
	isEmployed := slices.ContainsFunc(rows, func(row Entry) bool { return row.State == Current && enderOf(row) < 0 })
	var person Entry
	for _, row := range rows {
		switch {
		case isEmployed && s.saysLeft(row):
			row.State = Former
		case !isEmployed && row.State == Current && rows[enderOf(row)].State == Former:
			row.State = Doubtful
			row.Sign = s.signOfEnd(rows[enderOf(row)])
		}
		person = row.joined(person)
	}
	return person
}

func (s *scanner) signOfEnd(former Entry) *Sign {
	if former.LastDay != "" {
		return &Sign{kind: employmentEnded, row: former.Row, column: s.layout.dismissal, text: former.LastDay}
	}
	return &Sign{kind: employmentEnded, row: former.Row, column: s.layout.status, text: former.Status}
}

// saysLeft is true of a former row, and of one that would be if its column were in use. A free remark may be about the person as a whole.
func (s *scanner) saysLeft(row Entry) bool {
	isOtherSign := func(sign *Sign) bool {
		isEvent := sign.kind == remarkOfLeaving && s.columns.at(sign.column).subject == aboutAnything
		return sign.kind != valueInUnusedColumn && sign.kind != pastDateInUnusedColumn && !isEvent
	}
	return row.State == Former || row.State == Doubtful && !slices.ContainsFunc(row.Sign.signs(), isOtherSign)
}

func relationOf(left, current rowDates) relation {
	if left.hired != "" && current.hired != "" && left.hired != current.hired {
		return isAnotherEmployment
	}
	said := notShown
	if left.hired != "" && left.hired == current.hired {
		said = endsIt
	}
	lastOfLeft := ""
	for _, days := range left.others {
		lastOfLeft = max(lastOfLeft, days[len(days)-1])
	}
	for column, days := range left.others {
		beside := current.others[column]
		// The row of an event may have only its own date.
		if beside == nil && left.hired == "" && current.hired != "" {
			beside = []string{current.hired}
		}
		switch {
		case beside == nil, slices.Equal(days, beside):
		case days[len(days)-1] > beside[0]:
			return endsIt
		case beside[0] > lastOfLeft:
			said = isAnotherEmployment
		}
	}
	return said
}

// datesOfHistories goes down the table again, since few files need it. It gives the dates by the number of the row.
func (s *scanner) datesOfHistories() map[int]rowDates {
	wanted := map[int]rowDates{}
	for _, rows := range s.histories {
		for _, row := range rows {
			wanted[row.Row] = rowDates{others: map[int][]string{}}
		}
	}
	isHireDate := s.hireColumns()
	for row := range s.table.Rows() {
		dates, isWanted := wanted[row.Number]
		if !isWanted {
			continue
		}
		for _, cell := range row.Cells {
			c := s.columns.at(cell.Column)
			switch days := s.calendar.pastDays(c.asDate(cell.Text)); {
			case days == nil, c.role == Ignored:
			case isHireDate[cell.Column]:
				dates.hired = max(dates.hired, days[0])
			default:
				dates.others[cell.Column] = days
			}
		}
		wanted[row.Number] = dates
	}
	return wanted
}

// hireColumns takes a start for a hire date only beside an end. Alone, it may be the day from which a status holds.
func (s *scanner) hireColumns() map[int]bool {
	isEnd := func(number int) bool {
		c := s.columns.at(number)
		return c.role == DismissalRole || c.subject == aboutEnd || c.subject == aboutDismissal
	}
	hasEnd := slices.ContainsFunc(s.layout.header.columns(), isEnd)
	isHireDate := map[int]bool{}
	for number, meaning := range s.layout.header.meanings {
		text := headerWords(meaning)
		isHireDate[number] = hireHeader.occursIn(text) || hasEnd && startHeader.standsAmong(text, neutral)
	}
	return isHireDate
}
