package failure

import (
	"fmt"
	"html"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Redacted stands in the place of a secret.
const Redacted = "(redacted)"

// mostRedacted bounds the work on a huge message. Far less of it is ever shown.
const mostRedacted = 64 << 10

// escapeStarts are the characters with which an escape begins.
const escapeStarts = `&%\`

// Redact removes secrets from words that a server echoed, however it escaped each character: for XML or HTML (once or more), a URL or JSON.
func Redact(words string, secrets []string) string {
	var needles []string
	for _, secret := range secrets {
		// Text is trimmed as it is read, and a page that echoes "&amp;" unescaped is read as "&".
		if secret = strings.TrimSpace(strings.ToValidUTF8(secret, "")); secret != "" {
			needles = append(needles, secret, html.UnescapeString(secret))
		}
	}
	var clean strings.Builder
	for words != "" && clean.Len() < mostRedacted {
		if length := longestEcho(words, needles); length > 0 {
			clean.WriteString(Redacted)
			words = words[length:]
			continue
		}
		_, size := utf8.DecodeRuneInString(words)
		clean.WriteString(words[:size])
		words = words[size:]
	}
	return clean.String()
}

// longestEcho gives the length of the longest secret that text starts with. A shorter one may be only a part of it.
func longestEcho(text string, secrets []string) (longest int) {
	mayBeEscaped := strings.IndexByte(escapeStarts, text[0]) >= 0
	for _, secret := range secrets {
		if mayBeEscaped || text[0] == secret[0] {
			longest = max(longest, echoLength(text, secret))
		}
	}
	return longest
}

// echoLength follows every way to read the start of text as the secret, since "&amp;" may spell one character or five.
func echoLength(text, secret string) int {
	ends := []int{0}
	for _, r := range secret {
		var next []int
		for _, end := range ends {
			for _, length := range spellingLengths(text[end:], r) {
				next = append(next, end+length)
			}
		}
		if len(next) == 0 {
			return 0
		}
		slices.Sort(next)
		ends = slices.Compact(next)
	}
	return slices.Max(ends)
}

// spellingLengths gives the length of each spelling of r that text starts with.
func spellingLengths(text string, r rune) (lengths []int) {
	first, size := utf8.DecodeRuneInString(text)
	isSpace := unicode.IsSpace(r)
	if isSpace {
		lengths = append(lengths, 0) // Parsers turn CRLF into LF.
	}
	switch {
	case text == "":
		return lengths
	case first == r, isSpace && (first == '+' || unicode.IsSpace(first)): // Forms turn a space into "+".
		lengths = append(lengths, size)
	}
	switch first {
	case '&':
		return append(lengths, entityLengths(text, r)...)
	case '%':
		return append(lengths, percentLengths(text, r)...)
	case '\\':
		return append(lengths, backslashLengths(text, r)...)
	}
	return lengths
}

var entityName = regexp.MustCompile(`^#?\w+;`)

func entityLengths(text string, r rune) (lengths []int) {
	for rest, isEntity := text[len("&"):], true; isEntity; rest, isEntity = strings.CutPrefix(rest, "amp;") {
		if name := entityName.FindString(rest); name != "" && html.UnescapeString("&"+name) == string(r) {
			lengths = append(lengths, len(text)-len(rest)+len(name))
		}
	}
	return lengths
}

func percentLengths(text string, r rune) []int {
	length := min(len(text), len("%00")*utf8.RuneLen(r))
	if plain, err := url.PathUnescape(text[:length]); err == nil && plain == string(r) {
		return []int{length}
	}
	return nil
}

func backslashLengths(text string, r rune) (lengths []int) {
	spellings := []string{`\` + string(r), fmt.Sprintf(`\u%04x`, r)}
	if unicode.IsSpace(r) {
		spellings = append(spellings, `\n`, `\r`, `\t`)
	}
	for _, spelling := range spellings {
		if strings.EqualFold(text[:min(len(text), len(spelling))], spelling) {
			lengths = append(lengths, len(spelling))
		}
	}
	return lengths
}
