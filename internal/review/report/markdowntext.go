package report

import (
	"regexp"
	"strings"
)

// plainWord is a word that no dialect of Markdown reads as anything else.
var plainWord = regexp.MustCompile(`^[\pL\pM\pN,;()"'«»№%?/—–-]*[.:]?$`)

func isPlainWord(word string) bool {
	return plainWord.MatchString(word) && !strings.HasSuffix(strings.ToLower(word), "www.")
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
	escaped := convert(cells, func(cell string) string { return strings.ReplaceAll(markdownText(cell), "|", `\|`) })
	return "| " + strings.Join(escaped, " | ") + " |\n"
}

func markdownHeader(cells ...string) string {
	return markdownRow(cells...) + strings.Repeat("| --- ", len(cells)) + "|\n"
}
