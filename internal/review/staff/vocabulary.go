package staff

import (
	"slices"
	"strings"
	"unicode"
)

// words is a text as its words of letters, in lower case.
type words []string

func wordsOf(text string) words {
	isNoLetter := func(r rune) bool { return !unicode.IsLetter(r) }
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return nil
	}
	return strings.FieldsFunc(strings.ReplaceAll(strings.ToLower(text), "ё", "е"), isNoLetter)
}

// phrases is one entry of the table of words. It is keyed by the first letter, since every cell of a file is looked up in it.
type phrases map[rune][]words

func vocabulary(russian, english string) phrases {
	all := phrases{}
	for entry := range strings.SplitSeq(russian+","+english, ",") {
		if pattern := strings.Fields(entry); len(pattern) > 0 {
			first := firstLetter(pattern[0])
			all[first] = append(all[first], pattern)
		}
	}
	return all
}

func union(entries ...phrases) phrases {
	all := phrases{}
	for _, entry := range entries {
		for first, patterns := range entry {
			all[first] = append(all[first], patterns...)
		}
	}
	return all
}

func firstLetter(word string) rune {
	for _, r := range word {
		return r
	}
	return 0
}

func fitsPattern(word, pattern string) bool {
	if stem, anyEnding := strings.CutSuffix(pattern, "*"); anyEnding {
		return strings.HasPrefix(word, stem)
	}
	return word == pattern
}

// longestAtStart counts the words of the longest phrase that the text starts with.
func (p phrases) longestAtStart(text words) int {
	if len(text) == 0 {
		return 0
	}
	longest := 0
	for _, pattern := range p[firstLetter(text[0])] {
		if len(pattern) <= len(text) && slices.EqualFunc(text[:len(pattern)], pattern, fitsPattern) {
			longest = max(longest, len(pattern))
		}
	}
	return longest
}

// indexIn gives the word at which the first phrase starts, or -1.
func (p phrases) indexIn(text words) int {
	for i := range text {
		if p.longestAtStart(text[i:]) > 0 {
			return i
		}
	}
	return -1
}

// occursIn reports whether a phrase stands anywhere in the text.
func (p phrases) occursIn(text words) bool { return p.indexIn(text) >= 0 }

// isAllOf reports whether a phrase is the whole text.
func (p phrases) isAllOf(text words) bool {
	return len(text) > 0 && p.longestAtStart(text) == len(text)
}

// standsAmong reports whether the text has a phrase, and nothing else but others.
func (p phrases) standsAmong(text words, others phrases) bool {
	found := false
	for len(text) > 0 {
		length := p.longestAtStart(text)
		found = found || length > 0
		if length == 0 {
			length = others.longestAtStart(text)
		}
		if length == 0 {
			return false
		}
		text = text[length:]
	}
	return found
}
