package staff

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review/sheet"
)

// An export with a row for each event keeps a leaver's old row, which reads as current. A rehire and someone whose second job
// has ended have such a pair of rows too. So a row that says "left" is outweighed only by evidence of another employment.

// rowFacts is what one row has by which to compare it with another. All its dates are past.
type rowFacts struct {
	// hired is the latest hire date, and ended the latest date in a column about an end. Either may be "".
	hired, ended string
	// isHireDateSure is false under a header such as "Start date", which may be the day from which a status holds.
	isHireDateSure bool
	// others has the readings of each date but the hire date, the earliest first, by column.
	others      map[int][]string
	isSecondJob bool
	name        string
}

// relation is what a row that says "left" has to do with a current row of the same person. The graver stands later.
type relation uint8

const (
	isAnotherEmployment relation = iota
	notShown
	endsIt
)

// judgeHistories weighs the rows of each person who has several.
func (s *scanner) judgeHistories() {
	maps.DeleteFunc(s.histories, func(_ string, rows []Entry) bool { return !slices.ContainsFunc(rows, s.saysLeft) })
	if len(s.histories) == 0 {
		return
	}
	facts := s.factsOfHistories()
	for address, rows := range s.histories {
		s.roster.ByEmail[address] = s.personOf(rows, facts)
	}
}

// personOf joins the rows. The person is current if nothing ends one of their current rows.
func (s *scanner) personOf(rows []Entry, facts map[int]rowFacts) Entry {
	left := slices.DeleteFunc(slices.Clone(rows), func(row Entry) bool { return !s.saysLeft(row) })
	current := slices.DeleteFunc(slices.Clone(rows), func(row Entry) bool { return row.State != Current })
	said, ender := weigh(left, current, facts)
	var person Entry
	for _, row := range rows {
		switch {
		case said != endsIt && s.saysLeft(row):
			row.State = Former
		case said == endsIt && row.State == Current && ender.State == Former:
			row.State = Doubtful
			row.Sign = s.signOfEnd(ender)
		}
		person = row.joined(person)
	}
	person.IsAssumedCurrent = said == notShown
	for _, row := range left {
		person.leaversNames = append(person.leaversNames, &Sign{kind: addressHandedOn, row: row.Row, column: s.layout.email, text: facts[row.Row].name})
	}
	for _, row := range current {
		person.currentNames = append(person.currentNames, facts[row.Row].name)
	}
	return person
}

// weigh gives the relation of the current row that fares best against all rows that say "left", and the row that ends it, if one does.
func weigh(left, current []Entry, facts map[int]rowFacts) (best relation, ender Entry) {
	// Every pair is compared, so a very long history counts by its first and last current rows. That can only add a doubt.
	const rowsAtEachEnd = 50
	if len(current) > 2*rowsAtEachEnd {
		current = slices.Concat(current[:rowsAtEachEnd], current[len(current)-rowsAtEachEnd:])
	}
	best = endsIt
	for _, row := range current {
		gravest := isAnotherEmployment
		for _, other := range left {
			gravest = max(gravest, relationOf(facts[other.Row], facts[row.Row], other.State))
			if gravest == endsIt {
				ender = other
				break
			}
		}
		best = min(best, gravest)
	}
	return best, ender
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

// relationOf takes the state of the row that says "left" too. Where nothing can be compared, a doubtful row stays a doubt.
func relationOf(left, current rowFacts, state State) relation {
	haveHireDates := left.hired != "" && current.hired != ""
	isJobOfItsOwn := left.hired < left.ended || left.ended == "" && left.isHireDateSure
	said := notShown
	switch {
	case left.isSecondJob && !current.isSecondJob:
		return isAnotherEmployment
	case haveHireDates && left.hired > current.hired && !isJobOfItsOwn:
		return endsIt
	case haveHireDates && left.hired != current.hired:
		return isAnotherEmployment
	case haveHireDates, state == Doubtful:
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

// factsOfHistories goes down the table again, since few files need it. It gives the facts by the number of the row.
func (s *scanner) factsOfHistories() map[int]rowFacts {
	wanted := map[int]rowFacts{}
	for _, rows := range s.histories {
		for _, row := range rows {
			wanted[row.Row] = rowFacts{}
		}
	}
	for row := range s.table.Rows() {
		if _, isWanted := wanted[row.Number]; isWanted {
			wanted[row.Number] = s.factsOf(row)
		}
	}
	return wanted
}

func (s *scanner) factsOf(row sheet.Row) rowFacts {
	facts := rowFacts{others: map[int][]string{}, name: strings.Clone(cmp.Or(s.nameIn(row), textsIn(row, s.nameColumns)))}
	for _, cell := range row.Cells {
		c := s.columns.at(cell.Column)
		switch days := s.calendar.pastDays(c.asDate(cell.Text)); {
		case c.role == Ignored:
		case days == nil:
			facts.isSecondJob = facts.isSecondJob || c.subject != aboutSomeoneElse && secondJob.occursIn(wordsOf(cell.Text))
		case c.isHireDate || c.isStart && s.hasEndColumn:
			facts.hired = max(facts.hired, days[0])
			facts.isHireDateSure = facts.isHireDateSure || c.isHireDate
		case c.isEnd():
			facts.ended = max(facts.ended, days[0])
			facts.others[cell.Column] = days
		default:
			facts.others[cell.Column] = days
		}
	}
	return facts
}
