package staff

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A header is the same with spaces or underscores, in camel case, or run together.

var headerVocabularies = []phrases{
	nameHeader, surnameHeader, firstNameHeader, patronymicHeader, aroundNamePart, statusCodeHeader,
	remarkHeader, dismissalHeader, otherSubject, endHeader,
	activeHeader, inactiveHeader, statusHeader, accountControlHeader, anyDateHeader, vocabulary(`причина, тип`, `reason, type, vacation, holiday`),
}

// headerPatterns has each word of those by its first letter.
var headerPatterns = sync.OnceValue(func() map[rune][]string {
	patterns := map[rune][]string{}
	for _, all := range headerVocabularies {
		for _, pattern := range slices.Concat(slices.Concat(slices.Collect(maps.Values(all))...)...) {
			patterns[firstLetter(pattern)] = append(patterns[firstLetter(pattern)], pattern)
		}
	}
	return patterns
})

func headerWords(header string) words {
	var spaced strings.Builder
	previous := ' '
	for _, r := range header {
		if unicode.IsLower(previous) && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		previous = r
	}
	var all words
	for _, word := range wordsOf(spaced.String()) {
		all = append(all, splitRunTogether(word)...)
	}
	return all
}

// split is one way to part the first letters of a word.
type split struct {
	parts words
	// guessed counts the letters that were taken for the endings of stems.
	guessed int
}

func (s *split) isBetterThan(other *split) bool {
	return other == nil || cmp.Or(s.guessed-other.guessed, len(s.parts)-len(other.parts)) < 0
}

// splitRunTogether parts "termdate". It leaves a word whole unless every part is one that headers are known by.
func splitRunTogether(word string) words {
	const shortestPart, longestWord = 2, 40
	letters := []rune(word)
	if len(letters) > longestWord {
		return words{word}
	}
	// best[n] is for the first n letters.
	best := make([]*split, len(letters)+1)
	best[0] = &split{}
	for start := range letters {
		for end := start + shortestPart; best[start] != nil && end <= len(letters); end++ {
			part := string(letters[start:end])
			ending, isKnown := endingOf(part)
			if !isKnown {
				continue
			}
			longer := &split{append(slices.Clone(best[start].parts), part), best[start].guessed + ending}
			if longer.isBetterThan(best[end]) {
				best[end] = longer
			}
		}
	}
	if whole := best[len(letters)]; whole != nil {
		return whole.parts
	}
	return words{word}
}

// endingOf counts the letters after the stem of a known word. It allows only a few, or a stem would swallow the next word.
func endingOf(part string) (letters int, isKnown bool) {
	const longestEnding = 6
	letters = longestEnding + 1
	for _, pattern := range headerPatterns()[firstLetter(part)] {
		if fitsPattern(part, pattern) {
			letters = min(letters, utf8.RuneCountInString(part)-utf8.RuneCountInString(strings.TrimSuffix(pattern, "*")))
		}
	}
	return letters, letters <= longestEnding
}

func isDefaultDismissalHeader(text string) bool {
	const longestHeader = 40
	return len(text) <= longestHeader && slices.Contains(defaultDismissalHeaders, runTogether(text))
}

func runTogether(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}
