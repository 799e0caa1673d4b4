package staff

import (
	"strings"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/sheet"
)

func (s *scanner) readTitles() {
	s.sections.title(s.table.Name, Sign{kind: sheetOfLeavers})
	for _, row := range s.layout.header.titles {
		texts := convert.Each(row.Cells, func(cell sheet.Cell) string { return cell.Text })
		title := strings.Join(texts, " ")
		// A word such as «Увольнение» over some of the columns is the upper level of the header.
		isOverColumns := len(row.Cells) > 2 || row.Cells[0].Column > s.firstColumn() && !leavers.occursIn(wordsOf(title))
		if !isOverColumns || !mayBeHeader(row) {
			s.sections.title(title, headingAt(row, row.Cells[0]))
		}
	}
	// Over a bare list of addresses, a heading stands where a header would.
	if heading, isHeading := headingOf(s.layout.header.row); isHeading {
		s.sections.heading(heading.Text, headingAt(s.layout.header.row, heading))
	}
}

func headingAt(row sheet.Row, cell sheet.Cell) Sign {
	return Sign{kind: headingOfLeavers, row: row.Number, column: cell.Column}
}
