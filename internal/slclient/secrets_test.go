package slclient

import (
	"encoding/json"
	"html"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
)

const awkwardPassword = " QZX<&>\"' ]]>\r\n at A.B(ЖЩЮ &amp; %41\\QZX " //nolint:gosec // It opens only the stand-in.

func TestTextArrivesUnchanged(t *testing.T) {
	const uid = `Key<&>"']]>Ёж`
	directory := sltest.Sample()
	directory.Person(sltest.Admin).Login, directory.Person(sltest.Viewer).UID = `ДОМЕН\<&>`, uid
	sent := make(chan string, 3)
	server := sltest.New(t, sltest.Config{Directory: directory, Password: awkwardPassword, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetPerson" {
			sent <- call.Params["uid"]
		}
		return answer
	}})
	client := connect(t, server.URL, as(`ДОМЕН\<&>`), func(c *Config) { c.Password = awkwardPassword })
	_, err := client.PersonByEmail(t.Context(), "testov@example.com", Extras{})
	wantNoError(t, err)
	wantEqual(t, <-sent, uid)
}

func TestTextThatXMLCannotCarryIsNotSent(t *testing.T) {
	server := sltest.New(t, sltest.Config{})
	for _, password := range []string{"a\x1Fb", "a\xFFb"} {
		_, err := connect(t, server.URL, func(c *Config) { c.Password = password }).Groups(t.Context())
		wantError(t, err, KindUnsendable, "password")
	}
	wantEqual(t, server.Counts(), map[string]int{})
}

func TestEchoedPasswordIsRemoved(t *testing.T) {
	asJSON, err := json.Marshal(awkwardPassword)
	wantNoError(t, err)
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
			return xmlAnswer(soap("Authenticate", "<ErrorMessage>"+html.EscapeString(echo)+"</ErrorMessage>"))
		},
	}
	for spelling, spell := range spellings {
		for carrier, carry := range carriers {
			t.Run(spelling+" in "+carrier, func(t *testing.T) {
				server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler { return carry(spell(call)) }})
				_, err := connect(t, server.URL, func(c *Config) { c.Password = awkwardPassword }).Groups(t.Context())
				if err == nil || strings.Contains(err.Error(), "QZX") || !strings.Contains(err.Error(), redacted) {
					t.Errorf("got %v", err)
				}
			})
		}
	}
}

func TestEchoedSessionIsRemovedFromErrorsAndData(t *testing.T) {
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		session := call.Params["ASPNETSessionId"]
		switch call.Operation {
		case "GetGroups":
			return sltest.Page(403, "No such session: "+session)
		case "GetPerson":
			return personAnswer("<URL>/(S(" + session + "))/person</URL>")
		}
		return answer
	}})
	client := connect(t, server.URL)
	_, err := client.Groups(t.Context())
	wantError(t, err, KindRefused, "No such session: (redacted)")
	got, err := client.PersonByUID(t.Context(), annaUID, Extras{})
	wantNoError(t, err)
	wantEqual(t, got.URL, "/(S((redacted)))/person")
}
