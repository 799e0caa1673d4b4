package sheet

import (
	"regexp"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/key"
)

// striking says whether most of a text is struck through. A run with no font of its own takes the cell's.
// "Most" leaves alone a name in which only an old surname is struck.
type striking struct{ inPlainCell, inStruckCell bool }

func (s striking) in(format cellFormat) bool {
	if format.isStruck {
		return s.inStruckCell
	}
	return s.inPlainCell
}

// readRichText reads a shared string, an inline string or a note. It leaves phonetic hints out.
func readRichText(x *xmlReader) (string, striking) {
	var text strings.Builder
	var struckBytes, inheritingBytes int
	for child := range x.children() {
		var next run
		switch child.name() {
		case "t":
			next.text = x.text()
		case "r":
			next = readRun(x)
		}
		text.WriteString(next.text)
		if !next.hasFont {
			inheritingBytes += len(next.text)
		} else if next.isStruck {
			struckBytes += len(next.text)
		}
		if text.Len() > maxPieceBytes {
			x.fail(errMalformed)
		}
	}
	half := text.Len() / 2
	return cleanText(text.String()), striking{struckBytes > half, struckBytes+inheritingBytes > half}
}

type run struct {
	text              string
	hasFont, isStruck bool
}

func readRun(x *xmlReader) run {
	var r run
	for child := range x.children() {
		switch child.name() {
		case "t":
			r.text = x.text()
		case "rPr":
			r.hasFont = true
			r.isStruck = readIsStruck(x)
		}
	}
	return r
}

// escapedCharacter is how a workbook writes what XML cannot carry, such as _x000D_.
var escapedCharacter = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

func cleanText(text string) string {
	if strings.Contains(text, "_x") {
		text = escapedCharacter.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16) // The pattern has checked the digits.
			return string(rune(code))
		})
	}
	return key.Clean(text)
}
