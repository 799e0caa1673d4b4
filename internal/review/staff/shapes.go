package staff

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// These go by the shape of the data, in any language. No setting that is about the whole file clears their caveats.

// dateTally sorts the cells of a column that may hold dismissal dates under a header that the review does not know.
type dateTally struct{ past, others int }

func (c *column) mayHideDismissals(header words) bool {
	isOfNoKnownKind := c.subject == aboutAnything || c.subject == aboutRemarks
	isOfAStart := c.isStart || beginningHeader.occursIn(header) && !inactiveHeader.occursIn(header) && !hasLeftAlone.occursIn(header)
	isOfBeginnings := birthHeader.occursIn(header) || c.isHireDate || isOfAStart
	return c.isSearched() && isOfNoKnownKind && !isOfBeginnings
}

// add takes a bare number for a date that has lost its format, unless it is as round as a sum of money.
func (t *dateTally) add(cell sheet.Cell, calendar calendar) {
	// Reading a date is slow, so it stops once the column plainly has none.
	const enoughToTell = 50
	if t.others > t.past+enoughToTell {
		return
	}
	if !strings.HasSuffix(cell.Text, "000") && !strings.HasSuffix(cell.Text, "500") {
		cell.Kind = sheet.Number
	}
	switch timing, _ := calendar.read(cell); timing {
	case past, eitherSide:
		t.past++
	case notADate:
		t.others++
	}
}

// isSparse reports whether the column is empty or ahead for most people, and has past dates for the rest.
func (t *dateTally) isSparse(people int) bool {
	return t != nil && t.past > 0 && t.past >= t.others && 2*t.past <= people
}

// A run of question marks that follows no letter is a word that a code page could not hold.
var lostWord = regexp.MustCompile(`(^|[^\pL?])\?{4}`)

func (s *scanner) noteLostLetters(row sheet.Row) {
	for _, cell := range row.Cells {
		isLost := s.roster.lostCell == "" && strings.Contains(cell.Text, "????") && lostWord.MatchString(cell.Text)
		if isLost && s.columns.at(cell.Column).role != Ignored {
			s.roster.lostCell = sheet.CellName(cell.Column, row.Number)
		}
	}
}

// ShapeCaveats gives a caveat for each sheet that may hide leavers, each column that has the shape of dismissal dates, and lost letters.
func (r Roster) ShapeCaveats(advice Advice) []phrase.Phrase {
	caveats := slices.Clone(r.sheetCaveats)
	for _, c := range r.Columns {
		if !c.HasSparseDates {
			continue
		}
		wayOut := phrase.New("if it has their last days, name it in dismissal_column", "если это даты увольнения, укажите его в dismissal_column")
		if advice.dismissal != 0 && c.Letter == sheet.ColumnName(advice.dismissal) {
			wayOut = advice.dismissalLine()
		}
		caveats = append(caveats, phrase.New(
			"The column %s of the staff file is empty for most people and has past dates for the rest, as a column of dismissals is, and it is not in use; %s; %s",
			"Столбец %s кадровой выгрузки у большинства пуст, а у остальных содержит прошедшие даты, как столбец увольнений, но он не используется; %s; %s",
		).With(c.Name(), forAnotherSubject, wayOut))
	}
	if r.lostCell != "" {
		caveats = append(caveats, phrase.New(
			"The staff file has question marks where letters were, first in cell %s, so its encoding may have lost a word that marks a leaver. "+
				"Export it again in UTF-8; in Windows PowerShell, add -Encoding UTF8 to Export-Csv. If the marks were typed, remove them.",
			"В кадровой выгрузке вместо букв стоят вопросительные знаки, впервые в ячейке %s: из-за кодировки могла пропасть отметка об увольнении. "+
				"Повторите выгрузку в UTF-8; в Windows PowerShell добавьте к Export-Csv параметр -Encoding UTF8. Если знаки введены вручную, удалите их.",
		).With(phrase.Text(r.lostCell)))
	}
	return caveats
}
