package key

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Name is a person's name as it compares. Order, letter case, «ё» for «е» and a remark in brackets make no difference.
type Name struct {
	// Words are sorted, and each stands once.
	Words []string
	// Initials are the words of one letter.
	Initials []string
}

// NameOf keeps a double surname as one word.
func NameOf(text string) Name {
	text = strings.ReplaceAll(withoutRemarks(Fold(text)), "ё", "е")
	isSeparator := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r) && !strings.ContainsRune(withinWord, r)
	}
	var name Name
	for word := range strings.FieldsFuncSeq(text, isSeparator) {
		word = strings.Trim(word, withinWord)
		first, size := utf8.DecodeRuneInString(word)
		switch {
		case word == "":
		case size == len(word) && unicode.IsLetter(first):
			name.Initials = append(name.Initials, word)
		default:
			name.Words = append(name.Words, strings.ReplaceAll(word, "’", "'"))
		}
	}
	slices.Sort(name.Words)
	name.Words = slices.Compact(name.Words)
	return name
}

const withinWord = "-'’"

func withoutRemarks(text string) string {
	depth := 0
	return strings.Map(func(r rune) rune {
		switch r {
		case '(', '[':
			depth++
		case ')', ']':
			depth = max(depth-1, 0)
		}
		if depth > 0 {
			return ' '
		}
		return r
	}, text)
}

// LooksLikeName is true of two to five words that each start with a capital, such as «Образцова В.» but not «Отдел продаж».
func LooksLikeName(text string) bool {
	words := strings.Fields(withoutRemarks(text))
	words = slices.DeleteFunc(words, func(word string) bool { return strings.Trim(word, ")]") == "" })
	for _, word := range words {
		if first, _ := utf8.DecodeRuneInString(word); !unicode.IsUpper(first) {
			return false
		}
	}
	return len(words) >= 2 && len(words) <= 5
}
