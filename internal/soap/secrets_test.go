package soap

import (
	"encoding/json"
	"fmt"
	"html"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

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
				if err == nil || strings.Contains(err.Error(), "QZX") || !strings.Contains(err.Error(), failure.Redacted) {
					t.Errorf("got %v", err)
				}
			})
		}
	}
}

func echoed(c *Client, words string) string {
	return c.Clean(failure.New(failure.Refused, "").Quoting(words)).Quote
}

func TestSecretThatComesAfterAFailureIsRemovedFromTheNext(t *testing.T) {
	client := connect(t, "http://localhost")
	client.Protect("first")
	expect.Equal(t, echoed(client, "first, second"), "(redacted), second")
	client.Protect("second")
	expect.Equal(t, echoed(client, "first, second"), "(redacted), (redacted)")
}

func TestCookiesThatAreKeptAndSentAreBounded(t *testing.T) {
	const calls, firstCookie = 2000, "node=first-node"
	value := func(n int) string { return fmt.Sprintf("value-%04d-%s", n, strings.Repeat("x", 113)) }
	for name, nameOf := range map[string]func(int) string{
		"a new value in every answer": func(int) string { return "balancer" },
		"a new name in every answer":  func(n int) string { return fmt.Sprint("nonce", n) },
	} {
		t.Run(name, func(t *testing.T) {
			var lastSent atomic.Value
			server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler {
				return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
					lastSent.Store(r.Header.Get("Cookie"))
					cookie := nameOf(call.Nth) + "=" + value(call.Nth)
					if call.Nth == 1 {
						cookie = firstCookie
					}
					sltest.XML(annaAnswer).With("Set-Cookie", cookie).ServeHTTP(w, r)
				})
			}})
			client := connect(t, server.URL)
			client.Protect(sltest.Password)
			for range calls {
				_, err := getAnna(t.Context(), client)
				expect.NoError(t, err)
			}
			sent := fmt.Sprint(lastSent.Load())
			expect.Phrases(t, sent, firstCookie, value(calls-1))
			expect.Equal(t, strings.Count(sent, "=") <= mostCookies, true)
			expect.Equal(t, len(client.cookies.current()) <= mostCookies, true)
			for _, secret := range []string{sltest.Password, "first-node", value(calls)} {
				expect.Equal(t, echoed(client, secret), failure.Redacted)
			}
		})
	}
}

func TestSlowCallMasksItsOwnCookiesHoweverOftenTheyAreReplaced(t *testing.T) {
	runScript(t, func(s *script) {
		rotate := func(n int) {
			s.read(1, sltest.XML(annaAnswer).With("Set-Cookie", fmt.Sprint("balancer=QZX-value-", n)))
		}
		rotate(0)
		s.queue(1, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Set-Cookie", "balancer=QZX-with-the-error")
			w.WriteHeader(http.StatusBadRequest)
			_ = http.NewResponseController(w).Flush()
			time.Sleep(5 * time.Second)
			_, _ = io.WriteString(w, "<title>"+html.EscapeString(r.Header.Get("Cookie"))+", now QZX-with-the-error</title>")
		}))
		slow := make(chan error)
		go func() {
			_, err := getAnna(s.t.Context(), s.Client)
			slow <- err
		}()
		time.Sleep(time.Second)
		for n := range 10 * mostCookies {
			rotate(1000 + n)
		}
		expect.Failure(s.t, <-slow, failure.NotSOAP, "balancer=(redacted), now (redacted)")
	})
}

func TestReadThatIsNotSentRepeatsNoCookieOfAnother(t *testing.T) {
	runScript(t, func(s *script) {
		var answers atomic.Int64
		s.queue(100, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			time.Sleep(time.Second)
			sltest.Page(502, r.Header.Get("Cookie")).With("Set-Cookie", fmt.Sprint("balancer=QZX-value-", answers.Add(1))).ServeHTTP(w, r)
		}))
		var err error
		for range slowReadsToStop + 1 {
			_, err = getAnna(s.t.Context(), s.Client)
		}
		expect.Failure(s.t, err, failure.Unavailable, "was not sent", "balancer=(redacted)")
	})
}
