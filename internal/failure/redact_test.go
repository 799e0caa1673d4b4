package failure

import (
	"encoding/json"
	"html"
	"math/rand/v2"
	"net/url"
	"strings"
	"testing"
)

func TestRedact(t *testing.T) {
	huge := strings.Repeat("Zq9", 1<<20)
	for name, tc := range map[string]struct {
		words   string
		secrets []string
		want    string
	}{
		"every echo":                     {"a key, a key", []string{"key"}, "a (redacted), a (redacted)"},
		"a secret that holds another":    {"a key-ring.", []string{"key", "key-ring"}, "a (redacted)."},
		"a part is no secret":            {"100% ke &amp; \\", []string{"key"}, "100% ke &amp; \\"},
		"a blank secret is none":         {"a key", []string{"", " "}, "a key"},
		"an escaped first character":     {"&#x6B;ey %6bey \\u006Bey", []string{"key"}, "(redacted) (redacted) (redacted)"},
		"a name after an escaped &":      {"k&amp;copy;y", []string{"k&copy;y"}, "(redacted)"},
		"a secret of three megabytes":    {"<" + huge + ">", []string{huge}, "<(redacted)>"},
		"a secret where long words stop": {strings.Repeat("x", mostRedacted-1) + "key, more", []string{"key"}, strings.Repeat("x", mostRedacted-1) + Redacted},
	} {
		if got := Redact(tc.words, tc.secrets); got != tc.want {
			t.Errorf("%s: got %.100q", name, got)
		}
	}
}

func TestAnySecretIsRedactedInAnySpelling(t *testing.T) {
	dice := rand.New(rand.NewPCG(1, 0)) //nolint:gosec // The cases must repeat.
	pieces := []string{"&", "amp;", "lt;", "#39;", "%", "41", `\`, "n", "u0041", " ", "\r\n", "+", "<", `"`, "'", "Ж", "😀"}
	for range 2000 {
		secret := "Q"
		for range dice.IntN(8) {
			secret += pieces[dice.IntN(len(pieces))]
		}
		secret += "Z"
		asJSON, err := json.Marshal(secret)
		if err != nil {
			t.Fatal(err)
		}
		escaped := html.EscapeString(secret)
		for _, echo := range []string{secret, escaped, html.EscapeString(escaped), url.QueryEscape(secret), strings.Trim(string(asJSON), `"`)} {
			if got := Redact("["+echo+"]", []string{secret}); got != "["+Redacted+"]" {
				t.Fatalf("%q as %q: got %q", secret, echo, got)
			}
		}
	}
}
