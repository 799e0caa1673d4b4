package failure

import (
	"regexp"
	"strings"
	"unicode"
)

// printable keeps a server's text from moving the cursor, recolouring the
// terminal, reversing the line or faking a line of its own in a CI log.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

var (
	// GitHub, Azure Pipelines and TeamCity obey ##[, ##vso[ and ##teamcity[ anywhere in a line.
	bracketCommand = regexp.MustCompile(`(##[A-Za-z]*)\[`)
	// GitHub obeys :: at the start of a line, and Terraform may wrap a line at any space.
	colonCommand = regexp.MustCompile(`(^|[\s\pZ\x85])::`)
)

// Defuse keeps text that goes to a log from being a command to a CI runner.
func Defuse(text string) string {
	// A runner's search may pass over invisible characters.
	text = strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && unicode.Is(unicode.Cf, r) {
			return -1
		}
		return r
	}, text)
	if strings.Contains(text, "##") {
		text = bracketCommand.ReplaceAllString(text, `$1\[`)
	}
	if strings.Contains(text, "::") {
		text = colonCommand.ReplaceAllString(text, `$1\::`)
	}
	return text
}
