package sheet

import (
	"regexp"
	"strconv"
	"strings"
)

// cellFormat is what a style changes in the meaning of a cell.
type cellFormat struct{ isDate, isStruck bool }

// readFormats gives the formats by the index that cells use.
func readFormats(x *xmlReader, b *budget) []cellFormat {
	type style struct{ numberFormat, font int }
	var styles []style
	isCustomDate := map[int]bool{}
	isFontStruck := map[int]bool{}
	for section := range x.children() {
		position := 0
		for item := range x.children() {
			switch section.name() {
			case "numFmts":
				x.fail(b.spend(recordCost))
				isCustomDate[item.index("numFmtId")] = showsDate(item.attribute("formatCode"))
			case "fonts":
				x.fail(b.spend(recordCost))
				isFontStruck[position] = readIsStruck(x)
			case "cellXfs":
				x.fail(b.spend(recordCost))
				styles = append(styles, style{item.index("numFmtId"), item.index("fontId")})
			}
			position++
		}
	}
	formats := make([]cellFormat, len(styles))
	for i, s := range styles {
		isDate, isCustom := isCustomDate[s.numberFormat]
		if !isCustom {
			isDate = isBuiltInDate(s.numberFormat)
		}
		formats[i] = cellFormat{isDate: isDate, isStruck: isFontStruck[s.font]}
	}
	return formats
}

// index gives 0, the default, for an attribute that is missing or no number.
func (e element) index(name string) int {
	n, err := strconv.Atoi(e.attribute(name))
	if err != nil {
		return 0
	}
	return n
}

// readIsStruck reads a font.
func readIsStruck(x *xmlReader) bool {
	isStruck := false
	for property := range x.children() {
		if property.name() == "strike" {
			isStruck = property.isOn()
		}
	}
	return isStruck
}

func isBuiltInDate(id int) bool { return id >= 14 && id <= 17 || id == 22 }

// formatLiteral is a quoted text, an escaped character, or a colour or locale in brackets.
var formatLiteral = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]`)

// showsDate does not count "m", which may be minutes.
func showsDate(code string) bool {
	placeholders := strings.ToLower(formatLiteral.ReplaceAllString(code, ""))
	return strings.Contains(placeholders, "yy") || strings.Contains(placeholders, "d") && strings.Contains(placeholders, "m")
}
