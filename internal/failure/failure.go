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
	// IsFault is set for a SOAP fault, which may be a refusal as well as a passing error.
	IsFault bool
	// HadFewRetries is set when a front may have turned the call away, and max_retries was too low to tell.
	HadFewRetries bool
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

// After gives a copy whose cause follows this sentence. The original may be shared with other reads.
func (e *Error) After(sentence string) *Error {
	longer := *e
	longer.Cause = sentence + " " + e.Cause
	return &longer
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

// mostListed keeps a list in an error readable.
const mostListed = 20

// NameAll lists people or groups in an error.
func NameAll[T fmt.Stringer](items []T) string {
	var names []string
	for _, item := range items[:min(len(items), mostListed)] {
		names = append(names, item.String())
	}
	return joinAndCount(names, len(items), ", ")
}

// List joins few enough items to stay readable, and counts the rest.
func List(items []string, separator string) string {
	return joinAndCount(items[:min(len(items), mostListed)], len(items), separator)
}

func joinAndCount(first []string, total int, separator string) string {
	joined := strings.Join(first, separator)
	if total > len(first) {
		return fmt.Sprintf("%s%sand %d more", joined, separator, total-len(first))
	}
	return joined
}

// QuoteAll lists every key, since each is one that the user has to correct.
func QuoteAll(keys []string) string {
	quoted := make([]string, len(keys))
	for i, key := range keys {
		quoted[i] = strconv.Quote(key)
	}
	return strings.Join(quoted, ", ")
}
