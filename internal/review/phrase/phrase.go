// Package phrase keeps the English and the Russian of a sentence together, so that reports cannot differ in what they say.
package phrase

import (
	"fmt"
	"strconv"
	"strings"
)

// Language is that of a report. Its values are those of report_language and of HTML's lang.
type Language string

// The languages.
const (
	English Language = "en"
	Russian Language = "ru"
)

// Phrase is a text in both languages. The zero value is empty.
type Phrase struct{ english, russian string }

// New makes a phrase of two literals, each with a %s for every argument of With.
func New(english, russian string) Phrase { return Phrase{english, russian} }

// Text makes a phrase of a name or value that no language changes.
func Text(text string) Phrase { return Phrase{text, text} }

// Quoted puts a text in the quotation marks of each language.
func Quoted(text string) Phrase { return Phrase{`"` + text + `"`, "«" + text + "»"} }

// Number makes a phrase of a count.
func Number(n int) Phrase { return Text(strconv.Itoa(n)) }

// With fills the phrase in.
func (p Phrase) With(arguments ...Phrase) Phrase {
	english, russian := make([]any, len(arguments)), make([]any, len(arguments))
	for i, argument := range arguments {
		english[i], russian[i] = argument.english, argument.russian
	}
	return Phrase{fmt.Sprintf(p.english, english...), fmt.Sprintf(p.russian, russian...)}
}

// Spelt replaces the English, for a term that stays as it was typed.
func (p Phrase) Spelt(english string) Phrase { return Phrase{english, p.russian} }

// In gives one language, and English for any but Russian.
func (p Phrase) In(language Language) string {
	if language == Russian {
		return p.russian
	}
	return p.english
}

func (p Phrase) String() string { return p.english }

// Join puts a separator between phrases.
func Join(separator string, phrases ...Phrase) Phrase {
	english, russian := make([]string, len(phrases)), make([]string, len(phrases))
	for i, p := range phrases {
		english[i], russian[i] = p.english, p.russian
	}
	return Phrase{strings.Join(english, separator), strings.Join(russian, separator)}
}

// Some lists the first few names, and counts the rest.
func Some(names []string, most int) Phrase {
	return SomeOf(names[:min(len(names), most)], len(names))
}

// SomeOf lists the names, and says how many more make up the total.
func SomeOf(names []string, total int) Phrase {
	shown := Text(strings.Join(names, ", "))
	if len(names) == total {
		return shown
	}
	return New("%s and %s more", "%s и ещё %s").With(shown, Number(total-len(names)))
}

// InEnglish gives the English of each phrase. The result is never nil.
func InEnglish(phrases []Phrase) []string {
	texts := make([]string, len(phrases))
	for i, p := range phrases {
		texts[i] = p.english
	}
	return texts
}
