package signoff

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// In a workbook whose rows all belong to one reviewer, a name that is typed once signs every decided row.

// noteReviewer records whose row this is, and who signed it. Another plan may have assigned people anew, so its workbook is believed.
func (r sheetReader) noteReviewer(accountID string, from plan, signature sheet.Cell) {
	holder, isInReview := r.signed.Holders()[accountID]
	switch {
	case r.isForOneReviewer && !from.isSigned:
		r.rows.owners[from.date.String()] = true
	case isInReview:
		r.rows.owners[holder.Workbook] = true
	}
	if mayBeName(signature) {
		r.rows.names[key.Fold(signature.Text)] = signature.Text
	}
}

// mayBeName reports whether a cell has text with a letter in it, which a dash, a number and an error of a formula have not.
func mayBeName(cell sheet.Cell) bool {
	return cell.Kind == sheet.Text && strings.ContainsFunc(cell.Text, unicode.IsLetter)
}

func (rows *accountRows) spreadOnlyName() {
	if len(rows.names) != 1 || len(rows.owners) != 1 || rows.owners[""] {
		return
	}
	name := strings.Clone(slices.Collect(maps.Values(rows.names))[0])
	for i := range rows.decisions {
		rows.decisions[i].Reviewer = name
		rows.decisions[i].NoName = ""
	}
}
