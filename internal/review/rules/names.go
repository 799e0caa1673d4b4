package rules

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"terraform-provider-streamline/internal/key"
)

// name is the words and initials of one person, in lower case and in the order in which they were written.
type name []string

func isWord(part string) bool { return !key.IsInitial(part) }

var patronymicEndings = []string{"вич", "вна", "ична", "ьич"}

func isPatronymic(part string) bool {
	return slices.ContainsFunc(patronymicEndings, func(ending string) bool { return strings.HasSuffix(part, ending) })
}

// surelyASurname matches a word that can only be a surname. It leaves out most words in «ина», since «Ирина» and «Галина» end so too.
var surelyASurname = regexp.MustCompile(`^\pL{3,}(ов|ев|ov|ev|[вкмпсхцчшщз]ин|ский|ская|енко)[аa]?$`)

// possibleSurnames gives the surname, or every word that may be it where the name does not show which.
func possibleSurnames(fullName name) name {
	words := slices.DeleteFunc(slices.Clone(fullName), func(part string) bool { return !isWord(part) || isNumber(part) })
	if i := slices.IndexFunc(words, isPatronymic); i > 0 && len(words) > 2 && !isPatronymic(words[0]) {
		return slices.Delete(words, i-1, i+1)
	}
	sure := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !surelyASurname.MatchString(word) })
	isLatin := len(words) > 0 && words[0][0] < utf8.RuneSelf
	switch {
	case len(sure) > 0:
		return sure
	case isLatin:
		return words[len(words)-1:]
	}
	return words
}

// isSameAs reports whether a signature may be this name. A match accuses, so it is loose: people sign as «Ёлкина А. С.» or just «Ёлкина».
// Once the words that both have are set aside, the rest are first name and patronymic in that order, wherever the surname stood.
func (signed name) isSameAs(own name) bool {
	signedRest, ownRest := signed.without(own), own.without(signed)
	shared := len(own) - len(ownRest)
	hasOnlyPatronymicLeft := len(ownRest) == 1 && isPatronymic(ownRest[0])
	switch {
	case shared == 0:
		return false
	case len(ownRest) == 0:
		return shared > 1 || !slices.ContainsFunc(signedRest, isWord)
	case shared > 1 && hasOnlyPatronymicLeft && len(signedRest) > 0 && isWord(signedRest[0]):
		return !isPatronymic(signedRest[0])
	}
	pairs := min(len(signedRest), len(ownRest))
	return slices.EqualFunc(signedRest[:pairs], ownRest[:pairs], couldBeOneWord)
}

// without gives the name less the words that the other has. It keeps every initial.
func (signed name) without(other name) name {
	return slices.DeleteFunc(slices.Clone(signed), func(part string) bool { return isWord(part) && slices.Contains(other, part) })
}

// couldBeOneWord reports whether one part may be the initial of the other. Across alphabets it may, since «А.С.» is often typed in Latin letters.
func couldBeOneWord(a, b string) bool {
	firstOfA, _ := utf8.DecodeRuneInString(a)
	firstOfB, _ := utf8.DecodeRuneInString(b)
	isComparable := unicode.Is(unicode.Cyrillic, firstOfA) == unicode.Is(unicode.Cyrillic, firstOfB)
	return (key.IsInitial(a) || key.IsInitial(b)) && (firstOfA == firstOfB || !isComparable)
}

// piece is a word of a reviewer's cell, or a mark that ends a name.
type piece struct {
	// text is folded.
	text string
	// isCapital is true of any word that does not start with a small letter, and isUpper of one that has none.
	isCapital, isUpper bool
}

var (
	writtenDate = regexp.MustCompile(`\d{1,4}[./-]\d{1,2}([./-]\d{1,4})?`)
	// An address, a login with its domain, a word, or a mark other than a full stop.
	pieceOfCell = regexp.MustCompile(`[^\s@,;:<>()\[\]"«»|/]+@[\pL\pN_.-]*[\pL\pN]|[\pL\pN.-]+\\[\pL\pN._-]+|` +
		`[\pL\pM\pN]+(?:['’-][\pL\pM\pN]+)*|[^\s._]`)
)

func piecesOf(cell string) []piece {
	const mostPieces = 100
	var pieces []piece
	for _, text := range pieceOfCell.FindAllString(writtenDate.ReplaceAllString(key.Clean(cell), ";"), mostPieces) {
		first, _ := utf8.DecodeRuneInString(text)
		pieces = append(pieces, piece{
			text:      key.NamePart(text),
			isCapital: unicode.IsLetter(first) && !unicode.IsLower(first),
			isUpper:   text == strings.ToUpper(text),
		})
	}
	return pieces
}

func (p piece) isLogin() bool { return strings.ContainsAny(p.text, `@\`) && len(p.text) > 1 }

func isNumber(part string) bool { return strings.Trim(part, "0123456789") == "" }

func (p piece) startsWithLetter() bool {
	first, _ := utf8.DecodeRuneInString(p.text)
	return unicode.IsLetter(first)
}
