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

// NameOf splits a name into its words and initials. A double surname stays one word.
func NameOf(text string) Name {
	var name Name
	for _, word := range NameParts(text) {
		if IsInitial(word) {
			name.Initials = append(name.Initials, word)
		} else {
			name.Words = append(name.Words, word)
		}
	}
	slices.Sort(name.Words)
	name.Words = slices.Compact(name.Words)
	return name
}

// MayBeOnePerson reports whether all the words of one name are in the other. Initials are passed over, and a name with no word fits none.
func MayBeOnePerson(a, b string) bool {
	shorter, longer := NameOf(a).Words, NameOf(b).Words
	if len(shorter) > len(longer) {
		shorter, longer = longer, shorter
	}
	isLacking := func(word string) bool { return !slices.Contains(longer, word) }
	return len(shorter) > 0 && !slices.ContainsFunc(shorter, isLacking)
}

// IsInitial reports whether a part of a name is one letter.
func IsInitial(part string) bool {
	first, size := utf8.DecodeRuneInString(part)
	return size == len(part) && unicode.IsLetter(first)
}

// NameParts gives the words and initials of a name in the order in which they stand.
func NameParts(text string) []string {
	isSeparator := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r) && !strings.ContainsRune(withinWord, r)
	}
	var parts []string
	for word := range strings.FieldsFuncSeq(withoutRemarks(NamePart(text)), isSeparator) {
		word = strings.Trim(word, withinWord)
		if word != "" {
			parts = append(parts, word)
		}
	}
	return parts
}

// NamePart gives the form in which the words of names are compared.
func NamePart(word string) string {
	return strings.ReplaceAll(strings.ReplaceAll(Fold(word), "ё", "е"), "’", "'")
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

// LooksLikeName reports whether text is two to five words that each start with a capital, as «Образцова В.» is and «Отдел продаж» is not.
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

// Words gives the words of a text with a space on both sides of each, so that strings.Contains finds only whole ones.
func Words(text string) string {
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return " " + strings.Join(strings.FieldsFunc(NamePart(text), isSeparator), " ") + " "
}
