package signoff

import (
	"strings"
	"unicode"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/sheet"
)

// In a workbook whose rows all belong to one reviewer, a name that is typed once signs every decided row.

// variety tells whether all the texts that it was given are the same.
type variety struct {
	first             string
	hasOne, hasOthers bool
}

func (v *variety) add(text string) {
	switch {
	case !v.hasOne:
		v.first = strings.Clone(text)
		v.hasOne = true
	case text != v.first && key.Fold(text) != key.Fold(v.first):
		v.hasOthers = true
	}
}

// only gives the one text, and "" if there was none or several.
func (v *variety) only() string {
	if v.hasOthers {
		return ""
	}
	return v.first
}

// noteReviewer records whose row this is, and who signed it. Another plan may have assigned people anew, so its workbook is believed.
func (r sheetReader) noteReviewer(accountID string, from plan, signature sheet.Cell) {
	holder, isInReview := r.signed.Holders()[accountID]
	switch {
	case r.isForOneReviewer && !from.isSigned:
		r.rows.owners.add(from.date.String())
	case isInReview:
		r.rows.owners.add(holder.Workbook)
	}
	if mayBeName(signature) {
		r.rows.names.add(signature.Text)
	}
}

// mayBeName is false of a dash, a number and an error of a formula.
func mayBeName(cell sheet.Cell) bool {
	return cell.Kind == sheet.Text && strings.ContainsFunc(cell.Text, unicode.IsLetter)
}

func (rows *accountRows) spreadOnlyName() {
	name := rows.names.only()
	if name == "" || rows.owners.only() == "" {
		return
	}
	for i := range rows.decisions {
		rows.decisions[i].Reviewer = name
		rows.decisions[i].NoName = ""
	}
}
