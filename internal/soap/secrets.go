package soap

import (
	"cmp"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"terraform-provider-streamline/internal/failure"
)

const redacted = "(redacted)"

// secrets holds every password, session id, header value and cookie so far, to remove them from what a server echoes.
type secrets struct {
	mu     sync.Mutex
	values []string
	// anyOfThem is built on first use and kept, since a listing may have a value to clean in every row.
	anyOfThem *regexp.Regexp
}

func (s *secrets) add(secret string) {
	// Text is trimmed as it is read, so an echo may lack the secret's outer spaces.
	secret = strings.TrimSpace(strings.ToValidUTF8(secret, ""))
	if secret == "" {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if slices.Contains(s.values, secret) {
		return
	}
	// A page that echoes "&amp;" unescaped is read as "&".
	s.values = append(s.values, secret, html.UnescapeString(secret))
	// Longest first, or a secret that contains another would be removed only in part.
	slices.SortFunc(s.values, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	s.anyOfThem = nil
}

// clean makes an error's quote fit to show. Secrets go first: shortening could cut one in two.
func (s *secrets) clean(e *failure.Error) *failure.Error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.values) > 0 && e.Quote != "" {
		e.Quote = s.pattern().ReplaceAllLiteralString(e.Quote, redacted)
	}
	e.Quote = shorten(e.Quote)
	return e
}

// pattern needs the lock held.
func (s *secrets) pattern() *regexp.Regexp {
	if s.anyOfThem == nil {
		patterns := make([]string, len(s.values))
		for i, secret := range s.values {
			patterns[i] = anySpelling(secret)
		}
		s.anyOfThem = regexp.MustCompile(strings.Join(patterns, "|"))
	}
	return s.anyOfThem
}

var entityNames = map[rune]string{'<': "|lt", '>': "|gt", '&': "|amp", '"': "|quot", '\'': "|apos"}

// anySpelling matches secret however an echo escaped each character: for XML or HTML (once or more), a URL or JSON.
func anySpelling(secret string) string {
	var pattern strings.Builder
	for _, r := range secret {
		literal := `\\?` + regexp.QuoteMeta(string(r))
		if unicode.IsSpace(r) {
			// Parsers turn CRLF into LF, and forms turn a space into "+".
			literal += `|\\[nrt]|[\s+]?`
		}
		var percent strings.Builder
		for _, b := range []byte(string(r)) {
			fmt.Fprintf(&percent, "%%%02x", b)
		}
		fmt.Fprintf(&pattern, `(?:(?i:&(?:amp;)*(?:#0*%d|#x0*%x%s);|%s|\\u%04x)|%s)`,
			r, r, entityNames[r], percent.String(), r, literal)
	}
	return pattern.String()
}
