package slclient

import (
	"context"
	"errors"
	"flag"
	"log"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"terraform-provider-streamline/internal/dev/sltest"
)

func TestMain(m *testing.M) {
	// Property tests repeat exactly unless -rapid.seed asks for other cases.
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// failer is what *testing.T and *rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// connect assembles the whole client, as the provider does, for the sample Administrator.
func connect(t failer, url string, changes ...func(*Config)) *Client {
	t.Helper()
	endpoint, err := ParseEndpoint(url)
	wantNoError(t, err)
	config := Config{
		Endpoint: endpoint, Username: sltest.AdminLogin, Password: sltest.Password,
		Timeout: time.Minute, MaxRetries: 3, Zone: time.UTC,
		Log: func(context.Context, Attempt) {}, Stopped: func() bool { return false },
	}
	for _, change := range changes {
		change(&config)
	}
	client := New(config)
	client.firstRetryWait = time.Microsecond
	return client
}

func as(login string) func(*Config) { return func(c *Config) { c.Username = login } }

// answering gives a client whose server answers one operation with handler.
func answering(t *testing.T, operation string, handler http.Handler, changes ...func(*Config)) (*Client, *sltest.Server) {
	t.Helper()
	server := sltest.New(t, sltest.Config{Intercept: sltest.On(operation, handler)})
	return connect(t, server.URL, changes...), server
}

func xmlAnswer(body string) sltest.Answer {
	return sltest.Raw(http.StatusOK, "text/xml; charset=utf-8", body)
}

func soap(operation, result string) string {
	return `<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` +
		`<soap:Body><` + operation + `Response xmlns="http://streamline/"><` + operation + `Result>` + result +
		`</` + operation + `Result></` + operation + `Response></soap:Body></soap:Envelope>`
}

func wantNoError(t failer, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("unexpected error: %v", err)
	}
}

func wantError(t failer, err error, kind Kind, phrases ...string) {
	t.Helper()
	if _, ok := asKind(err, kind); !ok {
		t.Fatalf("want an error of kind %d, got %#v", kind, err)
	}
	for _, phrase := range phrases {
		if !strings.Contains(err.Error(), phrase) {
			t.Fatalf("want %q in %q", phrase, err)
		}
	}
}

func wantEqual[T any](t failer, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.IgnoreUnexported(Person{})); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
}
