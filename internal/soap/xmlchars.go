package soap

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// forbiddenInXML follows the Char production of XML 1.0.
func forbiddenInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' ||
		r == 0xFFFE || r == 0xFFFF || !utf8.ValidRune(r)
}

// CanSend reports whether text reaches the server unchanged.
// encoding/xml would silently replace what XML cannot carry.
func CanSend(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, forbiddenInXML)
}

// replaceForbidden turns the characters that XML forbids into U+FFFD, raw or as references.
// .NET writes them, and encoding/xml would refuse the whole directory for one pasted name.
func replaceForbidden(text []byte) []byte {
	// In valid UTF-8, each of them is a control byte or starts with 0xEF. Looking at bytes is much faster.
	if slices.ContainsFunc(text, func(b byte) bool { return b == 0xEF || b < ' ' && forbiddenInXML(rune(b)) }) {
		text = bytes.Map(func(r rune) rune {
			if forbiddenInXML(r) {
				return utf8.RuneError
			}
			return r
		}, text)
	}
	if !bytes.Contains(text, []byte("&#")) {
		return text
	}
	out := make([]byte, 0, len(text))
	for len(text) > 0 {
		n := literalSection(text)
		if n == 0 {
			n = forbiddenReference(text)
			if n > 0 {
				out, text = utf8.AppendRune(out, utf8.RuneError), text[n:]
				continue
			}
			n = 1
		}
		out, text = append(out, text[:n]...), text[n:]
	}
	return out
}

// literalSection gives the length of the CDATA section or comment that text starts with.
// In those, "&#x1F;" is six ordinary characters.
func literalSection(text []byte) int {
	var closing string
	switch {
	case bytes.HasPrefix(text, []byte("<![CDATA[")):
		closing = "]]>"
	case bytes.HasPrefix(text, []byte("<!--")):
		closing = "-->"
	default:
		return 0
	}
	_, after, _ := bytes.Cut(text, []byte(closing))
	return len(text) - len(after)
}

// forbiddenReference gives the length of the reference to a forbidden character that text starts with.
func forbiddenReference(text []byte) int {
	const longest = len("&#x0000000000;")
	if !bytes.HasPrefix(text, []byte("&#")) {
		return 0
	}
	end := bytes.IndexByte(text[:min(len(text), longest)], ';')
	if end < 0 {
		return 0
	}
	digits, hex := strings.CutPrefix(string(text[len("&#"):end]), "x")
	base := 10
	if hex {
		base = 16
	}
	if code, err := strconv.ParseInt(digits, base, 32); err != nil || !forbiddenInXML(rune(code)) {
		return 0
	}
	return end + 1
}
