package staff

import (
	"fmt"

	"terraform-provider-streamline/internal/review/phrase"
)

// Roster is what a file says on one day.
type Roster struct {
	Name, SHA256 string
	// ExportedOn is YYYY-MM-DD.
	ExportedOn string
	// Sheet is empty for a file that is no workbook.
	Sheet        string
	OtherSheets  []string
	Columns      []Column
	IgnoredTexts []IgnoredText
	// ShownHeaders are those of Options.ShowColumns and Options.ReviewerColumn.
	ShownHeaders []string
	// Rows counts the rows of people by their state. Skipped counts the other rows below the header.
	Rows    map[State]int
	Skipped int
	// SkippedRows are the numbers of the first few of those.
	SkippedRows []int
	// NamesWithNoAddress counts the skipped rows that seem to be of current staff.
	NamesWithNoAddress int

	// ByEmail is keyed by key.Email. Of a person's several rows it holds the one that weighs most.
	ByEmail map[string]Entry
	// Listed has every row of a person, when Options.ReviewerColumn is set.
	Listed []Listed
	// named has every row with a name, when Options.NameColumn is set.
	named []namedEntry
	// leavers has those of each other sheet that marks any.
	leavers []Roster
	// sheetCaveats are on totals that may be headings, and on other sheets whose leavers cannot be matched.
	sheetCaveats []phrase.Phrase
	// read is what the advice is drawn from. It is nil without a file.
	read *columns
	// lostCell is the first that has question marks for letters, or "".
	lostCell string
}

// Listed is a row among which reviewers are looked up.
type Listed struct {
	Name    string
	Emails  []string
	HasLeft bool
}

// State is what HR has on a person. The later a state stands here, the more it weighs among one person's rows:
// people are hired again, so a current row outweighs a former one.
type State uint8

// The states.
const (
	NotListed State = iota
	Former
	Current
	Doubtful
)

// Entry is one row of the file, as it was understood.
type Entry struct {
	State State
	// Hidden is true for a row that is hidden or filtered out.
	Hidden bool
	// ByName is true when the row was matched to its account by name.
	ByName bool
	// IsAssumedCurrent is true when another row says that the person left, and the two have nothing to compare.
	IsAssumedCurrent bool
	// IsLeaverElsewhere is true when another sheet marks the person as a leaver.
	IsLeaverElsewhere bool
	Row               int
	// LastDay or Status says why the person is Former. A date that reads two ways has both readings.
	LastDay, Status string
	// Sign is set when the state is Doubtful.
	Sign *Sign
	// Shown has the cells under Roster.ShownHeaders.
	Shown []string
	// Reviewer is the cell of Options.ReviewerColumn, and empty when it names nobody.
	Reviewer string
	// reviewerWeight chooses among the rows of one person: a current row counts most, and then one that names someone.
	reviewerWeight int
	// leaversNames and currentNames are those in the rows of an address that has both kinds.
	leaversNames []*Sign
	currentNames []string
}

// joined gives what two rows of one person say together.
func (e Entry) joined(earlier Entry) Entry {
	weightier, assigning := earlier, earlier
	if e.outweighs(earlier) {
		weightier = e
	}
	if e.reviewerWeight > earlier.reviewerWeight {
		assigning = e
	}
	weightier.Reviewer = assigning.Reviewer
	weightier.reviewerWeight = assigning.reviewerWeight
	return weightier
}

func (e Entry) weighedAsReviewer() int {
	weight := [...]int{Former: 2, Doubtful: 4, Current: 6}[e.State]
	if e.Reviewer != "" {
		weight++
	}
	return weight
}

// outweighs chooses among the rows of one person.
func (e Entry) outweighs(other Entry) bool {
	switch {
	case e.State != other.State:
		return e.State > other.State
	case e.State == Former:
		return e.LastDay >= other.LastDay
	}
	return other.Hidden && !e.Hidden
}

// Column is how one column was read.
type Column struct {
	Letter string
	// Header is empty when the column has none.
	Header string
	Role   Role
	// IsEmpty is true when nothing stands below the header.
	IsEmpty bool
	// Placeholder is the value that was taken to mean "has not left", only because most current rows share it. It is empty once ignore_texts has it.
	Placeholder string
	// Values are given for an Unused column that has a few short words, of which some repeat and some differ.
	Values []Value
	// HasSparseDates is true of a column that has the shape of dismissal dates, while none is in use.
	HasSparseDates bool
}

// Name gives the header in quotes, or else the letter.
func (c Column) Name() phrase.Phrase {
	if c.Header == "" {
		return phrase.Text(c.Letter)
	}
	return phrase.Quoted(fmt.Sprintf("%.100s", c.Header))
}

// Value is a text, which may be empty, and the number of people who have it.
type Value struct {
	Text  string
	Count int
}

// Role is what a column was used for. The values are part of review.json.
type Role string

// The roles. A Shown or Unused column is searched for signs that a person has left, and an Ignored one is not.
const (
	EmailRole     Role = "email"
	NameRole      Role = "name"
	DismissalRole Role = "dismissal"
	StatusRole    Role = "status"
	Shown         Role = "shown"
	Ignored       Role = "ignored"
	Unused        Role = "unused"
)

// People counts the rows that are about a person.
func (r Roster) People() int { return r.Rows[Current] + r.Rows[Former] + r.Rows[Doubtful] }

// UnexplainedColumns gives the columns that may say who has left, in a file of which no column in use does.
func (r Roster) UnexplainedColumns() []Column {
	var unexplained []Column
	for _, c := range r.Columns {
		if c.Role == DismissalRole || c.Role == StatusRole {
			return nil
		}
		if c.Role == Unused && !c.IsEmpty {
			unexplained = append(unexplained, c)
		}
	}
	return unexplained
}
