package staff

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// A total such as «Всего уволенных: 2» may count the rows above it, or be the heading of those below.
// So it accuses nobody, and is a caveat if people below it were counted as staff. So is «Уволенные» with another text beside it.

// leaversTotals follows such totals down a table.
type leaversTotals struct {
	// waiting is the last one, until someone on staff stands below it.
	waiting *Sign
	// overStaff are the first few that have such people below them.
	overStaff []*Sign
}

func isTotal(row sheet.Row) bool { return total.longestAtStart(wordsOf(row.Cells[0].Text)) > 0 }

func (s *scanner) takeTotal(row sheet.Row) {
	for _, cell := range row.Cells {
		if s.namesLeavers(cell.Text) {
			s.totals.waiting = s.signAt(headingOfLeavers, row, cell)
			return
		}
	}
}

// noteCrowdedHeading takes a row that would be a heading of leavers, were its first text alone in it.
func (s *scanner) noteCrowdedHeading(row sheet.Row) {
	first := row.Cells[0]
	c := s.columns.at(first.Column)
	isAboutOnePerson := c.role == StatusRole || c.couldBeStatus() || strings.ContainsAny(first.Text, "([") ||
		slices.ContainsFunc(row.Cells[1:], func(cell sheet.Cell) bool { return key.LooksLikeName(cell.Text) })
	if !isAboutOnePerson && leavers.occursIn(wordsOf(first.Text)) && s.namesLeavers(first.Text) {
		s.totals.waiting = s.signAt(headingOfLeavers, row, first)
	}
}

// namesLeavers reads a total as the heading that it would be without its first word.
func (s *scanner) namesLeavers(text string) bool {
	all := wordsOf(text)
	rest := all[total.longestAtStart(all):]
	said := sectionOf(strings.Join(rest, " "))
	if said == sameSection { // «Всего уволено» and «Итого увольнений» would be no headings.
		return dismissalHeader.occursIn(rest) && !leaversLeftOut.occursIn(rest)
	}
	return s.sections.mayHideLeavers(said)
}

func (t *leaversTotals) noteHeading(text string) {
	if sectionOf(text) == ofCurrentStaff {
		t.waiting = nil
	}
}

func (t *leaversTotals) notePerson(state State) {
	const mostCited = 10
	if t.waiting == nil || state != Current {
		return
	}
	if len(t.overStaff) < mostCited {
		t.overStaff = append(t.overStaff, t.waiting)
	}
	t.waiting = nil
}

// caveats gives one for all the totals of a sheet, or none.
func (t *leaversTotals) caveats(sheetName string) []phrase.Phrase {
	if len(t.overStaff) == 0 {
		return nil
	}
	cells := phrase.Join(", ", convert.Each(t.overStaff, citeTotal)...)
	if sheetName != "" {
		cells = phrase.New("%s, on the sheet %s", "%s, на листе %s").With(cells, phrase.Quoted(sheetName))
	}
	return []phrase.Phrase{phrase.New(
		"The staff file has a total or a heading that names leavers, and the people below it were not taken for leavers: %s. "+
			"If they have left, replace that row with the heading \"Leavers\" alone. If it only counts other rows, remove it.",
		"В кадровой выгрузке есть итог или заголовок, где названы уволенные, а сотрудники под ним уволенными не считаются: %s. "+
			"Если они уволены, замените всю эту строку заголовком «Уволенные». Если это лишь итог по другим строкам, удалите её.",
	).With(cells)}
}

func citeTotal(sign *Sign) phrase.Phrase {
	return sign.citedIn(phrase.New("%[2]s in cell %[1]s", "%[2]s в ячейке %[1]s"))
}
