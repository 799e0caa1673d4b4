package report

import (
	"strings"
	"unicode/utf8"
)

// isControl reports a line break, a control code, or a character that changes the direction of text.
func isControl(r rune) bool {
	switch {
	case r < ' ', r >= '\x7F' && r <= '\u009F':
		return true
	case r >= '\u2028' && r <= '\u202E': // line separators and direction overrides
		return true
	case r >= '\u2066' && r <= '\u2069': // direction isolates
		return true
	}
	return isDirectionMark(r)
}

func isDirectionMark(r rune) bool { return r == '\u200E' || r == '\u200F' || r == '\u061C' }

// clean drops direction marks, and turns every other control character into a space. A byte that is no UTF-8 becomes U+FFFD.
func clean(text string) string {
	for _, r := range text {
		if isControl(r) || r == utf8.RuneError {
			return strings.Map(cleanRune, text)
		}
	}
	return text
}

func cleanRune(r rune) rune {
	switch {
	case !isControl(r):
		return r
	case isDirectionMark(r):
		return -1
	}
	return ' '
}
