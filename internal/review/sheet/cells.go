package sheet

import (
	"strconv"
	"strings"
)

// uncalculated stands in a cell whose formula has no stored value, so that it is not taken for an empty one.
const uncalculated = "(a formula with no value)"

// cellContent is what stands inside a cell's tags.
type cellContent struct {
	value                string
	striking             striking
	hasValue, hasFormula bool
}

func (r *sheetReader) readContent() cellContent {
	content := cellContent{striking: striking{inStruckCell: true}}
	for child := range r.x.children() {
		switch child.name() {
		case "f":
			content.hasFormula = true
		case "v":
			if value := cleanText(r.x.text()); value != "" {
				content.value = value
			}
			content.hasValue = true
		case "is":
			content.value, content.striking = readRichText(r.x)
			content.hasValue = true
		}
	}
	return content
}

func (r *sheetReader) readCell(tag element, column int) storedCell {
	cellType := tag.attribute("t")
	var format cellFormat
	if style := tag.index("s"); style >= 0 && style < len(r.formats) {
		format = r.formats[style]
	}
	content := r.readContent()
	cell := Cell{Column: column, Text: content.value, Struck: content.striking.in(format)}

	// A formula that gave an empty text is stored with a text's type and an empty value.
	isEmptyText := content.hasValue && (cellType == "str" || cellType == "inlineStr")
	switch {
	case content.value == "" && content.hasFormula && !isEmptyText:
		cell.Text, cell.Kind = uncalculated, NoValue
	case content.value == "":
	case cellType == "s":
		return r.sharedCell(cell, format)
	case cellType == "e":
		cell.Kind = NoValue
	case cellType == "b":
		cell.Text, cell.Kind = booleanText(content.value), Boolean
	case cellType == "d":
		cell.Text, _, _ = strings.Cut(content.value, "T")
	case cellType == "" || cellType == "n":
		cell.Text, cell.Kind = r.numberText(content.value, format)
	}
	return storedCell{Cell: cell}
}

func (r *sheetReader) sharedCell(cell Cell, format cellFormat) storedCell {
	index, err := strconv.Atoi(cell.Text)
	if err != nil || !r.shared.has(index) {
		r.x.fail(errMalformed)
		return storedCell{}
	}
	cell.Text = r.shared.text(index)
	cell.Struck = r.shared.striking(index).in(format)
	return storedCell{Cell: cell, sharedIndex: index + 1}
}

func booleanText(value string) string {
	if value == "0" || strings.EqualFold(value, "false") {
		return "FALSE"
	}
	return "TRUE"
}

func (r *sheetReader) numberText(value string, format cellFormat) (string, Kind) {
	if format.isDate {
		if date, isDate := serialDate(value, r.isFrom1904); isDate {
			return date, Text
		}
	}
	return value, Number
}
