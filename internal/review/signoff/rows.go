package signoff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// sheetReader reads the decisions of one sheet.
type sheetReader struct {
	sheet  *sheet.Sheet
	signed Review
	// summary is the run that the workbook's Summary names, for rows that do not carry their own.
	summary Run
}

// columns are where a header puts things, with 0 for what it lacks.
type columns struct {
	decision, reviewer, accountID, run int
	comments                           []int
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

// read applies the first header to the rows above it too: a sort that takes the header in moves it down among them.
func (r sheetReader) read(header sheet.Row) ([]decidedRow, error) {
	at, err := r.columnsOf(header)
	if err != nil {
		return nil, err
	}
	var decided []decidedRow
	for row := range r.sheet.Rows() {
		switch {
		case isHeaderRow(row):
			at, err = r.columnsOf(row)
		case row.Number < header.Number && r.isTitle(row, at):
		default:
			var next decidedRow
			next, err = r.readRow(row, at)
			if next.Decision != Undecided {
				decided = append(decided, next)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return decided, nil
}

func (r sheetReader) isTitle(row sheet.Row, at columns) bool {
	return !r.signed.HasAccount(key.ID(row.At(at.accountID).Text)) && decisionOf(row.At(at.decision).Text) == Undecided
}

func (r sheetReader) columnsOf(header sheet.Row) (columns, error) {
	var at columns
	single := map[phrase.Phrase]*int{
		DecisionHeader:  &at.decision,
		ReviewerHeader:  &at.reviewer,
		AccountIDHeader: &at.accountID,
		RunHeader:       &at.run,
	}
	for _, cell := range header.Cells {
		if isHeader(cell.Text, CommentHeader) {
			at.comments = append(at.comments, cell.Column)
		}
		for name, column := range single {
			if !isHeader(cell.Text, name) {
				continue
			}
			if *column != 0 {
				return columns{}, r.problem(header, cell.Column,
					"Rename or delete one of the two columns. A second reviewer can fill in a copy of the workbook.",
					"is a second column headed %q", cell.Text)
			}
			*column = cell.Column
		}
	}
	return at, nil
}

// readRow gives a row with no decision as Undecided.
func (r sheetReader) readRow(row sheet.Row, at columns) (decidedRow, error) {
	cell := row.At(at.decision)
	decision := decisionOf(cell.Text)
	id := key.ID(row.At(at.accountID).Text)
	if id != "" {
		if err := r.checkRun(row, at); err != nil {
			return decidedRow{}, err
		}
	}
	switch {
	case cell.Text == "":
		return decidedRow{}, nil
	case decision == Undecided:
		return decidedRow{}, r.problem(row, at.decision,
			"Choose Keep, Change or Revoke (Сохранить, Изменить, Отозвать), or leave the cell empty. Put anything else under Comment.",
			"is %.100q, which is no decision", cell.Text)
	case !r.signed.HasAccount(id):
		return decidedRow{}, r.problem(row, at.accountID,
			"Copy the account's id from the workbook that was sent out, or clear the decision in this row.",
			"is %.100q, which is the id of no account in the signed review.json", id)
	case decision == Keep && cell.Struck: // It was taken back. A struck Revoke stands, since reviewers strike whole rows to say just that.
		return decidedRow{}, nil
	}
	// The texts are copied, or each would keep a part of the whole sheet in memory.
	entry := Entry{
		Decision: decision,
		Reviewer: strings.Clone(reviewerIn(row.At(at.reviewer))),
		Comment:  strings.Clone(commentIn(row, at)),
	}
	return decidedRow{entry, strings.Clone(id)}, nil
}

// reviewerIn takes a dash, a number or an error of a formula for nobody.
func reviewerIn(cell sheet.Cell) string {
	if cell.Kind != sheet.Text || !strings.ContainsFunc(cell.Text, unicode.IsLetter) {
		return ""
	}
	return cell.Text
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

func (r sheetReader) checkRun(row sheet.Row, at columns) error {
	const moveOut = "Move this workbook out of sign_off.dir, or put the review.json of its own review there. " +
		"Decisions on one review cannot sign another."
	switch own := row.At(at.run).Text; {
	case own != "" && own != r.signed.ID:
		return r.problem(row, at.run, moveOut, "says that the row is from the review %.100q, but review.json is from %s", own, r.signed.name())
	case own != "", r.summary.Is(r.signed.Run):
		return nil
	case !r.summary.Started.IsZero():
		return sheet.Problem(moveOut, "the Summary sheet says that the workbook is from the review of %.200q at %s, but review.json is from %s",
			r.summary.Endpoint, r.summary.Started.UTC().Format(time.RFC3339), r.signed.name())
	}
	return r.problem(row, cmp.Or(at.run, at.accountID),
		"Copy the rows again with the column Review id, or copy the Summary sheet from the workbook that was sent out.",
		"is in a row that does not say which review it is from")
}

// checkNoStrayDecision is for a sheet with no header of decisions. It may have lost the header, or the column of ids.
func (r sheetReader) checkNoStrayDecision() error {
	const nextStep = "Give the sheet the header row of the Accounts sheet, with the columns Decision and Account id."
	decisionColumn := 0
	for row := range r.sheet.Rows() {
		if hasCell(row, EarlierDecisionHeader) {
			return nil
		}
		for _, cell := range row.Cells {
			decision := decisionOf(cell.Text)
			switch {
			case isHeader(cell.Text, DecisionHeader):
				decisionColumn = cell.Column
			case decision != Undecided && cell.Column == decisionColumn:
				return r.problem(row, cell.Column, nextStep, "is %q, but the sheet has no column of account ids", cell.Text)
			case decision > Keep && r.namesAccount(row):
				return r.problem(row, cell.Column, nextStep, "is %q, but its column is not headed as one of decisions", cell.Text)
			}
		}
	}
	return nil
}

func (r sheetReader) namesAccount(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(c sheet.Cell) bool { return r.signed.HasAccount(key.ID(c.Text)) })
}

func (r sheetReader) problem(row sheet.Row, column int, nextStep, format string, args ...any) error {
	return sheet.Problem(nextStep, "sheet %q, cell %s %s", r.sheet.Name, sheet.CellName(column, row.Number), fmt.Sprintf(format, args...))
}
