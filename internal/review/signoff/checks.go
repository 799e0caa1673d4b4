package signoff

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// checkRow refuses a row whose decision could be lost, or could land on the wrong account.
func (r sheetReader) checkRow(row sheet.Row, at columns, from plan) error {
	text := row.At(at.decision).Text
	if text == "" {
		return nil
	}
	id := key.ID(row.At(at.accountID).Text)
	holder, isKnown := r.signed.Holders()[id]
	mayBeOfAnotherPlan := !from.isSigned && key.IsGUID(id)
	switch {
	case DecisionOf(text) == Undecided:
		return r.troubleAt(row, at.decision, noDecision.With(quoted(text)))
	case !isKnown && !mayBeOfAnotherPlan:
		return r.troubleAt(row, at.accountID, noSuchAccount.With(quoted(id)))
	case from.date.IsZero():
		return r.troubleAt(row, cmp.Or(at.run, at.accountID), noReview)
	case !isKnown:
		return nil
	}
	return r.checkLabels(row, at, holder, from)
}

// checkLabels finds columns that were sorted apart. Between two plans a name or an e-mail may pass from one account to another,
// so in a row of another plan it takes both.
func (r sheetReader) checkLabels(row sheet.Row, at columns, holder Holder, from plan) error {
	name, email := row.At(at.name).Text, row.At(at.email).Text
	hasOthersName := r.signed.isOfAnotherAccount(name, holder.Name)
	hasOthersEmail := r.signed.isOfAnotherAccount(email, holder.Email)
	switch {
	case hasOthersName && (from.isSigned || key.Fold(email) != key.Fold(holder.Email) || email == ""):
		return r.sortedApartAt(row, at.name, holder)
	case hasOthersEmail && (from.isSigned || name == ""):
		return r.sortedApartAt(row, at.email, holder)
	}
	return nil
}

func (r sheetReader) sortedApartAt(row sheet.Row, column int, holder Holder) error {
	return r.troubleAt(row, column, sortedApart.With(quoted(row.At(column).Text), quoted(holder.Name), phrase.Text(holder.Email)))
}

// checkNoStrayDecision refuses a decision on a sheet with no header of decisions. The sheet may have lost the header, or the column of ids.
func (r sheetReader) checkNoStrayDecision() error {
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
				return r.troubleAt(row, cell.Column, noColumnOfIDs.With(quoted(cell.Text), restoreHeader))
			case decision > Keep && slices.ContainsFunc(row.Cells, r.signed.isAccountID):
				return r.troubleAt(row, cell.Column, noColumnOfDecisions.With(quoted(cell.Text), restoreHeader))
			}
		}
	}
	return nil
}
