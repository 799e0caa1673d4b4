package report

import (
	"strings"
	"unicode"

	"terraform-provider-streamline/internal/review/convert"
)

// isPlainWord reports whether no dialect of Markdown reads the word as anything else.
func isPlainWord(word string) bool {
	marksAtEnd := strings.TrimLeftFunc(word, isPlainInWord)
	return marksAtEnd == "" || marksAtEnd == ":" || marksAtEnd == "." && !strings.HasSuffix(strings.ToLower(word), "www.")
}

func isPlainInWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsMark(r) || unicode.IsNumber(r) || strings.ContainsRune(`,;()"'«»№%?/—–-`, r)
}

// markdownText puts every other run of words in a code span. A backslash is not enough:
// GitHub makes links of e-mails and mentions after it has undone the escapes.
func markdownText(text string) string {
	var parts, run []string
	for word := range strings.FieldsSeq(clean(text)) {
		if !isPlainWord(word) {
			run = append(run, word)
			continue
		}
		parts = appendCodeSpan(parts, run)
		parts = append(parts, word)
		run = nil
	}
	return strings.Join(appendCodeSpan(parts, run), " ")
}

func appendCodeSpan(parts, words []string) []string {
	if len(words) == 0 {
		return parts
	}
	code := strings.Join(words, " ")
	fence := "`"
	for strings.Contains(code, fence) {
		fence += "`"
	}
	if len(fence) > 1 {
		code = " " + code + " "
	}
	return append(parts, fence+code+fence)
}

func markdownRow(cells ...string) string {
	escaped := convert.Each(cells, func(cell string) string { return strings.ReplaceAll(markdownText(cell), "|", `\|`) })
	return "| " + strings.Join(escaped, " | ") + " |\n"
}

func markdownHeader(cells ...string) string {
	return markdownRow(cells...) + strings.Repeat("| --- ", len(cells)) + "|\n"
}
