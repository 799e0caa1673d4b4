package soap

import (
	"encoding/json"
	"html"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

const awkwardPassword = " QZX<&>\"' ]]>\r\n at A.B(ЖЩЮ &amp; %41\\QZX " //nolint:gosec // It opens only the stand-in.

func TestEchoedPasswordIsRemoved(t *testing.T) {
	asJSON, err := json.Marshal(awkwardPassword)
	expect.NoError(t, err)
	spellings := map[string]func(sltest.Call) string{
		"as given":      func(sltest.Call) string { return awkwardPassword },
		"the request":   func(call sltest.Call) string { return call.Body },
		"escaped twice": func(call sltest.Call) string { return html.EscapeString(call.Body) },
		"for a URL":     func(sltest.Call) string { return url.QueryEscape(awkwardPassword) },
		"as JSON":       func(sltest.Call) string { return string(asJSON) },
		"quoted":        func(sltest.Call) string { return strconv.Quote(awkwardPassword) },
		"at the cut":    func(sltest.Call) string { return strings.Repeat("x", 940) + awkwardPassword },
	}
	carriers := map[string]func(string) sltest.Answer{
		"fault": sltest.Fault,
		"title": func(echo string) sltest.Answer { return sltest.Page(500, echo) },
		"raw title": func(echo string) sltest.Answer {
			return sltest.Raw(500, "text/html", "<html><title>"+echo+"</title>")
		},
		"text": func(echo string) sltest.Answer { return sltest.Raw(400, "text/plain", "Bad: "+echo) },
		"redirect": func(echo string) sltest.Answer {
			return sltest.Page(302, "").With("Location", "/"+url.PathEscape(echo))
		},
		"message": func(echo string) sltest.Answer {
			return sltest.Result("Authenticate", "<ErrorMessage>"+html.EscapeString(echo)+"</ErrorMessage>")
		},
	}
	for spelling, spell := range spellings {
		for carrier, carry := range carriers {
			t.Run(spelling+" in "+carrier, func(t *testing.T) {
				server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler { return carry(spell(call)) }})
				err := logIn(t.Context(), connect(t, server.URL), awkwardPassword)
				if err == nil || strings.Contains(err.Error(), "QZX") || !strings.Contains(err.Error(), redacted) {
					t.Errorf("got %v", err)
				}
			})
		}
	}
}

func TestSecretThatComesAfterAFailureIsRemovedFromTheNext(t *testing.T) {
	var known secrets
	echo := func() string { return known.clean(failure.New(failure.Refused, "").Quoting("first, second")).Quote }
	known.add("first")
	expect.Equal(t, echo(), "(redacted), second")
	known.add("second")
	expect.Equal(t, echo(), "(redacted), (redacted)")
}
