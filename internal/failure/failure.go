// Package failure is how a read goes wrong, in terms of what the user can do about it.
package failure

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Error is every failure of a read, except a cancellation, which is the context's error.
type Error struct {
	Kind Kind
	// Operation is the call that failed, which may be the login before the one asked for.
	Operation string
	// Status is that of an HTTP response with no SOAP in it, which IIS or a gateway may have written. It is 0 otherwise.
	Status int
	// Transient is set when another attempt may succeed.
	Transient bool
	// MayBeOverload is set when a server or its front may answer like this only because it gets too many requests.
	MayBeOverload bool
	// Hint is the cause that the server's conduct points to, if that says more than the kind. It gives the next step.
	Hint Hint
	// Guess is a rarer cause, which follows the next step and never takes its place.
	Guess Guess
	// NextStep, when set, takes the place of the one for the kind or the hint.
	NextStep string

	Cause string
	// Quote holds words from outside. They stay apart from Cause so that removing
	// a password such as "server" from them cannot garble our own sentence.
	Quote string
}

// New gives a failure whose cause is in our own words.
func New(kind Kind, format string, args ...any) *Error {
	return &Error{Kind: kind, Cause: fmt.Sprintf(format, args...)}
}

// Quoting adds words from outside.
func (e *Error) Quoting(words string) *Error {
	e.Quote = words
	return e
}

// Advising gives the failure a next step of its own.
func (e *Error) Advising(nextStep string) *Error {
	e.NextStep = nextStep
	return e
}

// Retriable marks the failure as transient.
func (e *Error) Retriable() *Error {
	e.Transient = true
	return e
}

// Hinting sets the hint, if it applies. One that is set already stays, since it was drawn nearer to the server's answer.
func (e *Error) Hinting(hint Hint, applies bool) *Error {
	if applies && e.Hint == 0 {
		e.Hint = hint
	}
	return e
}

// Guessing sets the guess, if it applies.
func (e *Error) Guessing(guess Guess, applies bool) *Error {
	if applies {
		e.Guess = guess
	}
	return e
}

// Error gives the cause as one line that is safe to print.
func (e *Error) Error() string {
	if e.Quote == "" {
		return printable(e.Cause) + "."
	}
	return printable(e.Cause + ": " + e.Quote)
}

// As reports whether err is a failure of one of these kinds.
func As(err error, kinds ...Kind) (*Error, bool) {
	e, ok := errors.AsType[*Error](err)
	return e, ok && slices.Contains(kinds, e.Kind)
}

// AsAnswer reports whether err is any way in which a server that works may say that it has no such entry.
// A busy gateway, a broken connection and a body that cannot be read say nothing.
func AsAnswer(err error) (*Error, bool) {
	return As(err, Refused, Empty, NoPerson, NotSOAP, Redirect, ApplicationFailed)
}

// AsRefusal reports whether err is any way in which a server may tell of a dead session or a missing right.
// Its wording is undocumented and may be Russian, so the two cannot be told apart.
func AsRefusal(err error) (*Error, bool) { return As(err, Refused, Empty) }

// NameAll lists people or groups in an error.
func NameAll[T fmt.Stringer](items []T) string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = item.String()
	}
	return List(names, ", ")
}

// List joins few enough items to stay readable, and counts the rest.
func List(items []string, separator string) string {
	const most = 20
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(items, separator)
}

// QuoteAll lists every key, since each is one that the user has to correct.
func QuoteAll(keys []string) string {
	quoted := make([]string, len(keys))
	for i, key := range keys {
		quoted[i] = strconv.Quote(key)
	}
	return strings.Join(quoted, ", ")
}
