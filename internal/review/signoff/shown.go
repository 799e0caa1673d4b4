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

// loginIn gives whether the row showed the account as able to log in. A reviewer's workbook needs no column for it, since it has only such accounts.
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
