package staff

import (
	"cmp"
	"regexp"
	"slices"
	"unicode/utf8"

	"terraform-provider-streamline/internal/review/sheet"
)

// subject is what a column is about, by its header. It decides which of its cells are signs.
type subject uint8

const (
	aboutAnything subject = iota
	aboutSomeoneElse
	// aboutSomeoneElsesState may well say "Terminated" of a manager or of an earlier job.
	aboutSomeoneElsesState
	aboutName
	aboutRemarks
	aboutStatus
	// aboutStatusCode has codes whose meaning is not known, so not even 0 is a sign there.
	aboutStatusCode
	aboutDismissal
	aboutEnd
	aboutBeingActive
	aboutBeingInactive
	aboutAccountControl
)

func subjectOf(meaning string) subject {
	text := headerWords(meaning)
	switch {
	case len(text) == 0, remarkHeader.occursIn(text):
		return aboutRemarks
	case otherSubject.occursIn(text) && (statusHeader.occursIn(text) || dismissalHeader.occursIn(text)):
		return aboutSomeoneElsesState
	case otherSubject.occursIn(text):
		return aboutSomeoneElse
	case nameHeader.isAllOf(text):
		return aboutName
	case dismissalHeader.occursIn(text):
		return aboutDismissal
	case accountControlHeader.isAllOf(text):
		return aboutAccountControl
	case statusHeader.standsAmong(text, neutral):
		return aboutStatus
	case statusCodeHeader.standsAmong(text, neutral):
		return aboutStatusCode
	case endHeader.standsAmong(text, neutral):
		return aboutEnd
	case inactiveHeader.standsAmong(text, neutral):
		return aboutBeingInactive
	case activeHeader.standsAmong(text, neutral):
		return aboutBeingActive
	}
	// A header such as "Active status" is of two kinds, and so of neither by the tests above.
	if last := len(text) - 1; statusHeader.isAllOf(text[last:]) && activeHeader.standsAmong(text[:last], neutral) {
		return aboutStatus
	}
	return aboutAnything
}

// column is a column while the table is being read.
type column struct {
	label    string
	role     Role
	subject  subject
	hasCells bool
	// isSecret is true of a column of passwords or the like, whose cells no message quotes.
	isSecret bool
	// isHireDate and isStart go by the header too.
	isHeadedAsDate, isHireDate, isStart bool
	// dates is nil unless the column may be one of dismissals that is not known by its header.
	dates *dateTally
	// isRedefined is true when a second table has given the column another header.
	isRedefined bool
	// placeholder is what a column about dismissals has for those who have not left, if that had to be worked out.
	placeholder string
	statuses    statusTally
	// counts has the people by their value. It is nil once the values are too many, or not fit to be printed.
	counts map[string]int
}

// isSearched is true of a column whose cells may be signs.
func (c *column) isSearched() bool {
	return c.role != Ignored && c.role != DismissalRole && c.role != StatusRole
}

func (c *column) isEnd() bool {
	return c.role == DismissalRole || c.subject == aboutEnd || c.subject == aboutDismissal
}

// asDate lets a bare number be Excel's count of days only under a header that speaks of a date. Elsewhere it may be a salary.
func (c *column) asDate(text string) sheet.Cell {
	if c.isHeadedAsDate {
		return sheet.Cell{Text: text, Kind: sheet.Number}
	}
	return sheet.Cell{Text: text}
}

// columns grows as cells are met, since a row may be wider than the header.
type columns struct {
	layout  layout
	options Options
	all     []*column // by number
}

func (c *columns) at(number int) *column {
	if number >= len(c.all) {
		c.all = append(c.all, make([]*column, number+1-len(c.all))...)
	}
	if c.all[number] == nil {
		c.all[number] = c.newColumn(number)
	}
	return c.all[number]
}

func (c *columns) newColumn(number int) *column {
	meaning := c.layout.header.meanings[number]
	text := headerWords(meaning)
	created := &column{
		label:          c.layout.header.labels[number],
		role:           c.roleOf(number),
		subject:        subjectOf(meaning),
		isSecret:       secretHeader.MatchString(meaning),
		isHeadedAsDate: anyDateHeader.occursIn(text),
		isHireDate:     hireHeader.occursIn(text),
		isStart:        startHeader.standsAmong(text, neutral),
	}
	if !created.isSecret {
		created.counts = map[string]int{}
	}
	if created.role == EmailRole || created.role == NameRole {
		created.subject = aboutName
	}
	if c.layout.dismissal == 0 && c.layout.status == 0 && created.mayHideDismissals(text) {
		created.dates = &dateTally{}
	}
	return created
}

func (c *columns) roleOf(number int) Role {
	switch number {
	case c.layout.email:
		return EmailRole
	case c.layout.dismissal:
		return DismissalRole
	case c.layout.status:
		return StatusRole
	}
	switch {
	case slices.Contains(c.layout.nameParts, number):
		return NameRole
	case c.options.ignores(c.layout.header.labelOrLetter(number)):
		return Ignored
	case slices.Contains(c.layout.shown, number):
		return Shown
	}
	return Unused
}

var (
	plainWords = regexp.MustCompile(`^(.|\pL+([ ,./-]+\pL+)*\.?)$`)
	// secretHeader matches inside a word too, since a wrong match only keeps a value out of a message.
	secretHeader = regexp.MustCompile(`(?i)парол|секрет|токен|кодовое|пин-?код|passw|passph|passcode|pwd|secret|token|api.?key|` +
		`(^|\PL)(пин|ключ\pL*|pass|pw|pin|key|otp)(\PL|$)`)
)

// count takes the value of one person.
func (c *column) count(text string) {
	const mostValues, longestValue = 8, 40
	if c.counts == nil || text == "" {
		return
	}
	c.counts[text]++
	if c.counts[text] > 1 {
		return
	}
	// Salaries, the numbers of documents and first passwords repeat too.
	if !plainWords.MatchString(text) && c.role != StatusRole || len(c.counts) > mostValues || utf8.RuneCountInString(text) > longestValue {
		c.counts = nil
	}
}

// values gives the commonest first, and counts the people who have none under "".
func (c *column) values(people int) []Value {
	if c.counts == nil {
		return nil
	}
	var values []Value
	for text, count := range c.counts {
		values = append(values, Value{text, count})
		people -= count
	}
	if people > 0 {
		values = append(values, Value{"", people})
	}
	slices.SortFunc(values, func(a, b Value) int { return cmp.Or(b.Count-a.Count, cmp.Compare(a.Text, b.Text)) })
	return values
}

// account says how each column that has a header or a cell was read.
func (c *columns) account(people int) []Column {
	for _, number := range c.layout.header.columns() {
		c.at(number)
	}
	var described []Column
	for number, read := range c.all {
		if read == nil || read.label == "" && !read.hasCells {
			continue
		}
		next := Column{Letter: sheet.ColumnName(number), Header: read.label, Role: read.role, IsEmpty: !read.hasCells}
		isPlaceholder := func(ignored string) bool { return asPlaceholder(ignored) == asPlaceholder(read.placeholder) }
		if !slices.ContainsFunc(c.options.IgnoreTexts, isPlaceholder) {
			next.Placeholder = read.placeholder
		}
		next.HasSparseDates = read.dates.isSparse(people)
		// A value that nobody shares may be personal, and one that everybody has tells nothing.
		if values := read.values(people); read.role == Unused && len(values) > 1 && values[0].Count > 1 {
			next.Values = values
		}
		described = append(described, next)
	}
	return described
}
