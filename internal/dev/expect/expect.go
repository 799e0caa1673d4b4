// Package expect holds the assertions that the tests of several packages share.
package expect

import (
	"errors"
	"flag"
	"log"
	"strings"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/htmlindex"

	"terraform-provider-streamline/internal/failure"
)

// T is what *testing.T and *rapid.T share.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// SeedProperties makes property tests repeat exactly, unless -rapid.seed asks for other cases. Call it from TestMain.
func SeedProperties() {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		log.Fatal(err)
	}
}

// NoError ends the test on an error.
func NoError(t T, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("unexpected error: %v", err)
	}
}

// Failure wants an error of this kind that says every phrase.
func Failure(t T, err error, kind failure.Kind, phrases ...string) {
	t.Helper()
	if _, ok := failure.As(err, kind); !ok {
		t.Fatalf("want an error of kind %d, got %#v", kind, err)
	}
	Phrases(t, err.Error(), phrases...)
}

// Phrases wants every phrase in text.
func Phrases(t T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Fatalf("want %q in:\n%s", phrase, text)
		}
	}
}

// Equal compares whole values, and tells nil from empty.
func Equal[V any](t T, got, want V) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
}

// Encoded gives text in a charset, and ends the test if the charset cannot carry it.
func Encoded(t T, charset, text string) string {
	t.Helper()
	enc, err := htmlindex.Get(charset)
	NoError(t, err)
	encoded, err := enc.NewEncoder().String(text)
	NoError(t, err)
	return encoded
}
