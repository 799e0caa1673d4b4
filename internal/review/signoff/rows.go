package signoff

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// sheetReader reads the decisions of one sheet.
type sheetReader struct {
	file   string
	sheet  *sheet.Sheet
	signed signedReview
	// summary is the run that the workbook's Summary names, for rows that do not carry their own.
	summary Run
	// plans has each Review id that was met, since nearly all rows share one.
	plans map[string]plan
	// isForOneReviewer is true of a reviewer's workbook that still has its first sheet.
	isForOneReviewer bool
	rows             *accountRows
}

// accountRows are what was typed into the rows of accounts.
type accountRows struct {
	decisions []decidedRow
	remarks   []remarkedRow
	// owners are the reviewers whom the rows belong to, and names has what stands under Reviewer by its folded form.
	owners map[string]bool
	names  map[string]string
}

type decidedRow struct {
	Entry
	accountID string
	isEarlier bool
	// notInReview is set for an account that the signed review lacks.
	notInReview *Holder
}

type remarkedRow struct {
	Remark
	accountID string
}

// columns are where a header puts things, with 0 for what it lacks.
type columns struct {
	name, email, decision, reviewer, accountID, run int
	comments                                        []int
	// shown has the columns of shownHeaders.
	shown map[phrase.Phrase]int
}

func hasCell(row sheet.Row, header phrase.Phrase) bool {
	return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return isHeader(c.Text, header) })
}

func isHeaderRow(row sheet.Row) bool {
	return hasCell(row, DecisionHeader) && hasCell(row, AccountIDHeader)
}

func firstHeader(s *sheet.Sheet) (sheet.Row, bool) {
	for row := range s.Rows() {
		if isHeaderRow(row) {
			return row.Clone(), true
		}
	}
	return sheet.Row{}, false
}

// read takes the decisions of a sheet. The first header holds for the rows above it too, since a sort may have moved it down among them.
func (r sheetReader) read(header sheet.Row) error {
	at, err := r.columnsOf(header)
	if err != nil {
		return err
	}
	for row := range r.sheet.Rows() {
		switch {
		case isHeaderRow(row):
			at, err = r.columnsOf(row)
		case row.Number < header.Number && r.isTitle(row, at):
		default:
			from := r.planIn(row, at)
			err = r.checkRow(row, at, from)
			r.addRow(row, at, from)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// planIn gives the plan that wrote the row. Its date is zero if neither the row nor the Summary says.
func (r sheetReader) planIn(row sheet.Row, at columns) plan {
	id := row.At(at.run).Text
	if _, isMet := r.plans[id]; !isMet {
		run := Run{ID: id}
		if id == "" {
			run = r.summary
		}
		r.plans[id] = r.signed.planOf(run)
	}
	return r.plans[id]
}

func (r sheetReader) isTitle(row sheet.Row, at columns) bool {
	return r.accountIn(row, at.accountID) == "" && DecisionOf(row.At(at.decision).Text) == Undecided
}

// accountIn gives the id in this column, or else any known id in the row, whose cells may have been shifted. It is empty if there is none.
// The id is copied, as are the other texts that are kept, or each would keep a part of the whole sheet in memory.
func (r sheetReader) accountIn(row sheet.Row, column int) string {
	cell := row.At(column)
	if !r.signed.isAccountID(cell) {
		i := slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return r.signed.hasAccount(c.Text) })
		if i < 0 {
			return ""
		}
		cell = row.Cells[i]
	}
	return strings.Clone(key.ID(cell.Text))
}

func (r sheetReader) columnsOf(header sheet.Row) (columns, error) {
	at := columns{shown: shownColumnsOf(header)}
	single := map[phrase.Phrase]*int{
		DecisionHeader:  &at.decision,
		ReviewerHeader:  &at.reviewer,
		AccountIDHeader: &at.accountID,
		RunHeader:       &at.run,
	}
	for _, cell := range header.Cells {
		switch {
		case isHeader(cell.Text, CommentHeader):
			at.comments = append(at.comments, cell.Column)
		// A reviewer may add a second such column, for other people.
		case isHeader(cell.Text, NameHeader):
			at.name = cmp.Or(at.name, cell.Column)
		case isHeader(cell.Text, EmailHeader):
			at.email = cmp.Or(at.email, cell.Column)
		}
		for name, column := range single {
			if !isHeader(cell.Text, name) {
				continue
			}
			if *column != 0 {
				return columns{}, r.troubleAt(header, cell.Column, secondColumn.With(quoted(cell.Text)))
			}
			*column = cell.Column
		}
	}
	return at, nil
}

func (r sheetReader) addRow(row sheet.Row, at columns, from plan) {
	id := r.accountIn(row, at.accountID)
	if id == "" {
		return
	}
	r.noteReviewer(id, from, row.At(at.reviewer))
	cell := row.At(at.decision)
	decision := DecisionOf(cell.Text)
	// A struck Keep was taken back. A struck Revoke stands, since reviewers strike whole rows to say just that.
	if decision == Keep && cell.Struck {
		decision = Undecided
	}
	if decision != Undecided {
		r.rows.decisions = append(r.rows.decisions, decidedRow{
			Entry:       r.entryIn(row, at, decision, from),
			accountID:   id,
			isEarlier:   from.isEarlier,
			notInReview: r.unlessInReview(id, row, at),
		})
	}
	if text, column := remarkIn(row, at, decision); text != "" {
		remark := Remark{Text: strings.Clone(text), Date: from.date, Place: r.place(row, column)}
		r.rows.remarks = append(r.rows.remarks, remarkedRow{remark, id})
	}
}

func (r sheetReader) entryIn(row sheet.Row, at columns, decision Decision, from plan) Entry {
	entry := Entry{
		Decision: decision,
		Comment:  strings.Clone(commentIn(row, at)),
		Date:     from.date,
		Login:    r.loginIn(row, at),
		Place:    r.place(row, at.decision),
	}
	if decision == Change {
		entry.Shown = shownIn(row, at)
	}
	if cell := row.At(at.reviewer); mayBeName(cell) {
		entry.Reviewer = strings.Clone(cell.Text)
	} else {
		entry.NoName = strings.Clone(cell.Text)
	}
	return entry
}

func (r sheetReader) unlessInReview(id string, row sheet.Row, at columns) *Holder {
	if _, isInReview := r.signed.Holders()[id]; isInReview {
		return nil
	}
	return &Holder{Name: strings.Clone(row.At(at.name).Text), Email: strings.Clone(row.At(at.email).Text)}
}

// remarkIn gives the first cell that may have been meant as a Revoke or a Change.
func remarkIn(row sheet.Row, at columns, decision Decision) (text string, column int) {
	if decision > Keep {
		return "", 0
	}
	for _, cell := range row.Cells {
		switch {
		case DecisionOf(cell.Text) > Keep:
			return cell.Text, cell.Column
		case decision == Keep:
		case slices.Contains(at.comments, cell.Column) && strings.ContainsFunc(cell.Text, isLetterOrDigit):
			return cell.Text, cell.Column
		case cell.Note != "":
			return cell.Note, cell.Column
		}
	}
	return "", 0
}

func isLetterOrDigit(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

func (r sheetReader) place(row sheet.Row, column int) Place {
	return Place{File: r.file, Sheet: r.sheet.Name, Cell: sheet.CellName(column, row.Number)}
}

func commentIn(row sheet.Row, at columns) string {
	var texts []string
	for _, column := range at.comments {
		if text := row.At(column).Text; text != "" {
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, "; ")
}
