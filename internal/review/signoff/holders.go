package signoff

import (
	"sync"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// signedReview looks up the accounts of the review that was signed.
type signedReview struct {
	Review
	// labels has every name and e-mail. It is built on first use, since rows seldom differ from their accounts.
	labels func() map[string]bool
}

func newSignedReview(review Review) signedReview {
	return signedReview{review, sync.OnceValue(func() map[string]bool {
		labels := map[string]bool{}
		for _, holder := range review.Holders() {
			labels[key.Fold(holder.Name)] = true
			labels[key.Fold(holder.Email)] = true
		}
		return labels
	})}
}

func (s signedReview) hasAccount(id string) bool {
	_, found := s.Holders()[key.ID(id)]
	return found
}

// isAccountID reports whether a cell has an account's id. Any GUID counts, since another plan may have accounts that the signed review lacks.
func (s signedReview) isAccountID(cell sheet.Cell) bool {
	return s.hasAccount(cell.Text) || key.IsGUID(cell.Text)
}

// isOfAnotherAccount reports whether the name or the e-mail in a row is another account's. own is that of the account whose id the row has.
func (s signedReview) isOfAnotherAccount(inRow, own string) bool {
	if inRow == "" || inRow == own {
		return false
	}
	return key.Fold(inRow) != key.Fold(own) && s.labels()[key.Fold(inRow)]
}
