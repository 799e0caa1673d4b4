package signoff

import (
	"cmp"
	"fmt"
	"time"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// These refuse a row whose decision could be lost, or could land on the wrong account.

func (r sheetReader) checkRow(row sheet.Row, at columns) error {
	id := key.ID(row.At(at.accountID).Text)
	if id != "" {
		if err := r.checkRun(row, at); err != nil {
			return err
		}
	}
	text := row.At(at.decision).Text
	holder, isKnown := r.signed.Holders[id]
	switch {
	case text == "":
		return nil
	case DecisionOf(text) == Undecided:
		return r.problem(row, at.decision,
			"Choose Keep, Change or Revoke (Сохранить, Изменить, Отозвать), or leave the cell empty. Put anything else under Comment.",
			"is %.100q, which is no decision", text)
	case !isKnown:
		return r.problem(row, at.accountID,
			"Copy the account's id from the workbook that was sent out, or clear the decision in this row.",
			"is %.100q, which is the id of no account in the signed review.json", id)
	case r.signed.isOfAnotherAccount(row.At(at.name).Text, holder.Name):
		return r.sortedApart(row, at.name, holder)
	case r.signed.isOfAnotherAccount(row.At(at.email).Text, holder.Email):
		return r.sortedApart(row, at.email, holder)
	}
	return nil
}

func (r sheetReader) sortedApart(row sheet.Row, column int, holder Holder) error {
	return r.problem(row, column,
		"Have the reviewer fill in a fresh copy of the workbook in place of this file, and sort only with the buttons in its header.",
		"is %.100q, but the id in that row is of %.100q <%.100s>, so the columns were sorted apart",
		row.At(column).Text, holder.Name, holder.Email)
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
			decision := DecisionOf(cell.Text)
			switch {
			case isHeader(cell.Text, DecisionHeader):
				decisionColumn = cell.Column
			case decision != Undecided && cell.Column == decisionColumn:
				return r.problem(row, cell.Column, nextStep, "is %q, but the sheet has no column of account ids", cell.Text)
			case decision > Keep && r.accountIn(row, 0) != "":
				return r.problem(row, cell.Column, nextStep, "is %q, but its column is not headed as one of decisions", cell.Text)
			}
		}
	}
	return nil
}

func (r sheetReader) problem(row sheet.Row, column int, nextStep, format string, args ...any) error {
	return sheet.Problem(nextStep, "sheet %q, cell %s %s", r.sheet.Name, sheet.CellName(column, row.Number), fmt.Sprintf(format, args...))
}
