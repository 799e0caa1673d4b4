package signoff

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// These read what a row showed its reviewer. A reminder has no review.json, so its rows are the only record of that.

var shownHeaders = []phrase.Phrase{MayLogInHeader, LicenseHeader, EndDateHeader, GroupsHeader, ADLinkHeader, OIDCLinksHeader}

func shownColumnsOf(header sheet.Row) map[phrase.Phrase]int {
	columns := map[phrase.Phrase]int{}
	for _, name := range shownHeaders {
		if i := slices.IndexFunc(header.Cells, func(c sheet.Cell) bool { return isHeader(c.Text, name) }); i >= 0 {
			columns[name] = header.Cells[i].Column
		}
	}
	return columns
}

// loginIn needs no column in a reviewer's workbook, which has only accounts that may log in.
func (r sheetReader) loginIn(row sheet.Row, at columns) Login {
	switch text := row.At(at.shown[MayLogInHeader]).Text; {
	case says(text, No):
		return LoginBlocked
	case says(text, Yes), r.isForOneReviewer:
		return LoginAllowed
	}
	return LoginNotShown
}

func shownIn(row sheet.Row, at columns) map[phrase.Phrase]string {
	shown := map[phrase.Phrase]string{}
	for header, column := range at.shown {
		if text := row.At(column).Text; !says(text, NotShown) {
			shown[header] = strings.Clone(text)
		}
	}
	return shown
}
