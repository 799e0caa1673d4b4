package record

import (
	_ "embed"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	stdunicode "unicode"

	"golang.org/x/text/encoding/unicode"

	"terraform-provider-streamline/internal/dev/expect"
)

// version1 is the review.json that 0.2.0 wrote for a sample company. It is never regenerated.
//
//go:embed testdata/version-1/review.json
var version1 string

// endless repeats a text for ever, and counts what was read of it.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = e.text[(e.read+i)%len(e.text)]
	}
	e.read += len(p)
	return len(p), nil
}

func TestEndlessFileIsRefusedEarly(t *testing.T) {
	for start, repeated := range map[string]string{
		"": " ", `{"verdict": "`: "a", `{"policy": `: "[", `{"accounts": [{"groups": [`: "{},", `{"unknown_member_ids": [`: `"",`,
	} {
		rest := &endless{text: repeated}
		_, err := Read(io.MultiReader(strings.NewReader(start), rest))
		if err == nil || rest.read > 2*maxValueBytes {
			t.Errorf("%s: %v after %d bytes", start, err, rest.read)
		}
	}
}

func TestPreviousReviewAsWindowsSavesIt(t *testing.T) {
	stored := strings.ReplaceAll(version1, "\n", "\r\n")
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(stored)
	expect.NoError(t, err)
	for _, text := range []string{"\uFEFF" + stored, wide} {
		stored, err := Read(strings.NewReader(text))
		expect.NoError(t, err)
		expect.Equal(t, stored.Accounts[1].FullName, "Ёлкина Анна")
	}
}

func TestPreviousReviewThatCouldHideAChangeIsRefused(t *testing.T) {
	stored := version1
	with := func(old, replacement string) string { return strings.Replace(stored, old, replacement, 1) }
	for text, want := range map[string]string{
		"": "damaged", "null": "damaged", "{}": "damaged", stored[:len(stored)/2]: "damaged", stored + stored: "damaged",
		with(`"accounts"`, `"people"`):                      "damaged",
		with(`"failed"`, `"fine"`):                          "damaged",
		with("Финансы", "\xD4\xE8"):                         "damaged",
		with(`"id":"b"`, `"id":"a"`):                        `damaged at the account "a"`,
		with(`"id":"b"`, `"id":null`):                       `damaged at the account ""`,
		with(`"login_allowed":true`, `"x": true`):           `damaged at the account "a"`,
		with(`"2030-06-20"`, `"20.06.2030"`):                `damaged at the account "b"`,
		with(`"failed"`, `"incomplete"`):                    "incomplete",
		`{"format_version": 2, "accounts": {"a": "other"}}`: "format version 2",
	} {
		_, err := Read(strings.NewReader(text))
		expect.Phrases(t, fmt.Sprint(err), want)
	}
}

func TestIncompleteFileHasEveryFieldOfAFinishedOne(t *testing.T) {
	var finished, incomplete strings.Builder
	expect.NoError(t, Finished{}.Write(&finished, Stamp{}))
	expect.NoError(t, Incomplete{Why: "why"}.Write(&incomplete, Stamp{}))
	field := regexp.MustCompile(`(?m)^  "\w+":`)
	expect.Equal(t, field.FindAllString(incomplete.String(), -1), slices.Insert(field.FindAllString(finished.String(), -1), 2, `  "error":`))
}

func TestEachInvisibleCharacterIsEscapedOnItsOwn(t *testing.T) {
	for r := rune(0x7F); r <= stdunicode.MaxRune; r++ {
		if !stdunicode.IsControl(r) && !stdunicode.Is(stdunicode.Bidi_Control, r) {
			continue
		}
		var written strings.Builder
		out := newJSONWriter(&written)
		writeField(out, "name", "Ёлкина"+string(r))
		expect.NoError(t, out.close())
		expect.Phrases(t, written.String(), fmt.Sprintf(`"Ёлкина\u%04x"`, r))
	}
}
