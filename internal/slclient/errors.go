package slclient

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Kind tells failures apart by what the user has to do about them.
type Kind int

// The kinds of failure.
const (
	KindConnection     Kind = iota + 1 // no connection, a broken one, or a cut-off answer
	KindTimeout                        // an attempt outlasted Config.Timeout
	KindUnavailable                    // HTTP 429, 502, 503 or 504
	KindCertificate                    // the server's certificate failed verification
	KindHandshake                      // TLS failed for another reason
	KindProxy                          // a proxy refused to pass the request on
	KindRedirect                       // HTTP 3xx
	KindNotSOAP                        // a web page, or an unexpected status
	KindUnreadable                     // SOAP with bad XML, bad bytes or no result
	KindLimit                          // a DOCTYPE, or an answer too deep or too large
	KindUnsendable                     // text that XML cannot carry
	KindLoginRefused                   // Authenticate gave no session
	KindRefused                        // Errors, a fault, HTTP 401 or 403
	KindEmpty                          // a listing with no rows
	KindBadData                        // a row that cannot be understood
	KindNoPerson                       // a key matches nobody
	KindSeveralPeople                  // a key for one person matches several
	KindNoGroup                        // a key matches no group
	KindSeveralGroups                  // a key for one group matches several
	KindPartialListing                 // the listing seems to hold only the caller
	KindHiddenLicenses                 // the server withheld licences
	KindFilter                         // a filter cannot be judged
	KindGroupNames                     // group names cannot be given
)

// Error is every failure of a read, except a cancellation, which is the context's error.
type Error struct {
	Kind Kind
	// SessionMayHaveExpired is set when Config.SessionID was refused or drew an empty answer.
	SessionMayHaveExpired bool

	cause string
	// quote holds words from outside. They stay apart from cause so that removing
	// a password such as "server" from them cannot garble our own sentence.
	quote string
}

func errorf(kind Kind, format string, args ...any) *Error {
	return &Error{Kind: kind, cause: fmt.Sprintf(format, args...)}
}

func (e *Error) quoting(words string) *Error {
	e.quote = words
	return e
}

// Error gives the cause as one line that is safe to print.
func (e *Error) Error() string {
	if e.quote == "" {
		return printable(e.cause) + "."
	}
	return printable(e.cause + ": " + e.quote)
}

func asKind(err error, kinds ...Kind) (*Error, bool) {
	e, ok := errors.AsType[*Error](err)
	return e, ok && slices.Contains(kinds, e.Kind)
}

// printable keeps a server's text from moving the cursor, recolouring the
// terminal, reversing the line or faking a line of its own in a CI log.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// nameAll lists people or groups in an error, few enough to stay readable.
func nameAll[T fmt.Stringer](items []T) string {
	const most = 20
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, item.String())
	}
	if len(items) > most {
		names = append(names, fmt.Sprintf("and %d more", len(items)-most))
	}
	return strings.Join(names, ", ")
}
