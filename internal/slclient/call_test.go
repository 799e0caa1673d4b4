package slclient

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/sltest"
)

func TestTransientFaultIsRetriedUpToTheLimit(t *testing.T) {
	whole := xmlAnswer(annaAnswer)
	for name, tc := range map[string]struct {
		fault  http.Handler
		kind   Kind
		phrase string
	}{
		"dropped":       {sltest.Dropped, KindConnection, "broke"},
		"cut-off fault": {sltest.Fault("Сбой").Shortened(90), KindConnection, "cut off"},
		"cut-off gzip":  {whole.Gzipped().Shortened(200), KindConnection, "EOF"},
		"429":           {sltest.Page(429, "Slow down").With("Retry-After", "0"), KindUnavailable, "Slow down"},
		"502":           {sltest.Page(502, "Шлюз"), KindUnavailable, "HTTP 502 Bad Gateway: Шлюз"},
		"503":           {sltest.Raw(503, "", ""), KindUnavailable, "HTTP 503"},
		"504":           {sltest.Page(504, "Gateway").Broken(20), KindUnavailable, "HTTP 504"},
	} {
		t.Run(name, func(t *testing.T) {
			client, server := answering(t, "GetPerson", tc.fault)
			_, err := client.PersonByUID(t.Context(), annaUID, Extras{})
			wantError(t, err, tc.kind, tc.phrase, "after 4 attempts")
			wantEqual(t, server.Counts(), map[string]int{"Authenticate": 1, "GetPerson": 4})

			recovering := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler {
				if call.Nth <= 3 {
					return tc.fault
				}
				return whole
			}})
			got, err := connect(t, recovering.URL, func(c *Config) { c.SessionID = "s" }).PersonByUID(t.Context(), annaUID, Extras{})
			wantNoError(t, err)
			wantEqual(t, got, anna)
		})
	}
}

func TestBodyCutAtAnyByteIsRetried(t *testing.T) {
	for _, charset := range []string{"utf-8", "utf-16le", "utf-16be"} {
		t.Run(charset, func(t *testing.T) {
			t.Parallel()
			whole := xmlAnswer(encode(t, charset, "\uFEFF<?xml version='1.0'?><!-- c -->"+
				soap("GetPerson", "<Persons><SlPerson><UID>u</UID><FullName>Ё😀&amp;&#x1F;<![CDATA[x]]></FullName></SlPerson></Persons>")))
			server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler {
				n := call.Nth - 1
				return []sltest.Answer{whole.Broken(n / 3), whole.Shortened(n / 3), whole}[n%3]
			}})
			for range len(whole.Body) {
				client := connect(t, server.URL, func(c *Config) { c.SessionID = "s" })
				got, err := client.PersonByUID(t.Context(), "u", Extras{})
				client.http.CloseIdleConnections()
				wantNoError(t, err)
				wantEqual(t, got.FullName, "Ё😀&\uFFFDx")
			}
			wantEqual(t, server.Counts()["GetPerson"], 3*len(whole.Body))
		})
	}
}

func TestTimeoutCoversTheBodyOfEachAttempt(t *testing.T) {
	_, err := readAnna(t, xmlAnswer(annaAnswer).Stalled(), func(c *Config) {
		c.SessionID, c.Timeout, c.MaxRetries = "s", 50*time.Millisecond, 1
	})
	wantError(t, err, KindTimeout, "after 2 attempts")
}

func TestRedirectIsNotFollowed(t *testing.T) {
	target := sltest.New(t, sltest.Config{})
	for _, status := range []int{301, 302, 307, 308} {
		location := target.URL + "/components/services/login.asmx"
		client, _ := answering(t, "Authenticate", sltest.Page(status, "Moved").With("Location", location))
		_, err := client.Groups(t.Context())
		wantError(t, err, KindRedirect, strconv.Itoa(status), location)
	}
	wantEqual(t, target.Counts(), map[string]int{})
}

func TestBackoffGrowsAndHonoursRetryAfterUpTo30Seconds(t *testing.T) {
	const s = time.Second
	for _, tc := range []struct {
		attempt     int
		retryAfter  string
		least, most time.Duration
	}{
		{0, "", s / 2, 3 * s / 4}, {2, "soon", 2 * s, 3 * s}, {2000, "", 30 * s, 30 * s},
		{0, "10", 10 * s, 15 * s}, {0, "3600", 30 * s, 30 * s}, {0, "9999999999", 30 * s, 30 * s},
		{0, "Fri, 31 Dec 2100 00:00:00 GMT", 30 * s, 30 * s},
	} {
		resp := &http.Response{StatusCode: http.StatusServiceUnavailable, Header: http.Header{"Retry-After": {tc.retryAfter}}}
		seen := map[time.Duration]bool{}
		for range 20 {
			wait := backoff(defaultRetryWait, maxRetryWait, tc.attempt, resp)
			if seen[wait] = true; wait < tc.least || wait > tc.most {
				t.Fatalf("%+v: waits %s", tc, wait)
			}
		}
		wantEqual(t, len(seen) > 1, tc.least < tc.most)
	}
}

func TestCancellationEndsARequestOrAWaitAndIsNotKept(t *testing.T) {
	for _, operation := range []string{"Authenticate", "GetGroups"} {
		for _, waiting := range []bool{false, true} {
			ctx, cancel := context.WithCancel(t.Context())
			server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
				switch {
				case call.Operation != operation || call.Nth > 1:
					return answer
				case waiting:
					return sltest.Page(503, "Busy")
				}
				cancel()
				return answer.Stalled()
			}})
			client := connect(t, server.URL, func(c *Config) {
				c.Log = func(_ context.Context, attempt Attempt) {
					if attempt.Status == http.StatusServiceUnavailable {
						time.AfterFunc(10*time.Millisecond, cancel)
					}
				}
			})
			client.firstRetryWait = time.Hour

			if _, err := client.Groups(ctx); !errors.Is(err, context.Canceled) {
				t.Fatalf("want a cancellation, got %v", err)
			}
			wantEqual(t, server.Counts()[operation], 1)
			groups, err := client.Groups(t.Context())
			wantNoError(t, err)
			wantEqual(t, len(groups), 4)
		}
	}
}

func TestCancelledReadStopsWaitingForASharedRequest(t *testing.T) {
	arrived, release := make(chan struct{}), make(chan struct{})
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetGroups" {
			close(arrived)
			<-release
		}
		return answer
	}})
	client, first := connect(t, server.URL), make(chan error)
	go func() {
		_, err := client.Groups(t.Context())
		first <- err
	}()
	<-arrived
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := client.Groups(ctx)
	close(release)
	wantEqual(t, errors.Is(err, context.Canceled), true)
	wantNoError(t, <-first)
}
