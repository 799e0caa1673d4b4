package report

import (
	"strconv"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// cell stores text as text, whatever it starts with, and makes numbers and dates only in columns of those kinds.
func (b *workbook) cell(text string, l look) excelize.Cell {
	switch l.kind {
	case numberColumn:
		if n, err := strconv.Atoi(text); err == nil {
			return excelize.Cell{StyleID: b.style(l), Value: n}
		}
	case dateColumn:
		// Excel has no earlier dates.
		if day, err := time.Parse(time.DateOnly, text); err == nil && day.Year() > 1900 {
			return excelize.Cell{StyleID: b.style(l), Value: day}
		}
	}
	l.kind = textColumn
	return excelize.Cell{StyleID: b.style(l), Value: fitInCell(text)}
}

// cutMark ends a text that is longer than a cell can hold. It reads the same in both languages.
const cutMark = "… [→ review.json]"

func fitInCell(text string) string {
	if len(text) <= excelize.TotalCellChars {
		return text
	}
	units := utf16.Encode([]rune(text))
	if len(units) <= excelize.TotalCellChars {
		return text
	}
	room := excelize.TotalCellChars - utf8.RuneCountInString(cutMark)
	return string(utf16.Decode(units[:room])) + cutMark
}

// rowHeight fits a row to wrapped text by an estimate, since LibreOffice fits none on opening and Excel no merged one.
func rowHeight(text string, width int, r role) float64 {
	const padding, lineSpacing = 0.2, 1.25
	lines := 1
	if length := utf8.RuneCountInString(text); length > width {
		// Words do not fill a line to its end, so a tenth is added.
		lines += (length + length/10) / width
	}
	return min(r.fontSize()*(padding+lineSpacing*float64(lines)), excelize.MaxRowHeight)
}
