package soap

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

func TestTransientFaultIsRetriedUpToTheLimit(t *testing.T) {
	whole := sltest.XML(annaAnswer)
	for name, tc := range map[string]struct {
		fault  http.Handler
		kind   failure.Kind
		phrase string
	}{
		"dropped":       {sltest.Dropped, failure.NoAnswer, "broke"},
		"cut-off fault": {sltest.Fault("Сбой").Shortened(90), failure.Connection, "cut off"},
		"cut-off gzip":  {whole.Gzipped().Shortened(200), failure.Connection, "EOF"},
		"429":           {sltest.Page(429, "Slow down").With("Retry-After", "0"), failure.Unavailable, "Slow down"},
		"500":           {sltest.Page(500, "Runtime Error"), failure.ApplicationFailed, "application failed with HTTP 500 Internal Server Error: Runtime Error"},
		"damaged gzip":  {sltest.XML(whole.Gzipped().Body[:10]+"\xff\xff").With("Content-Encoding", "gzip"), failure.Compression, "decompressed"},
		"502":           {sltest.Page(502, "Шлюз"), failure.Unavailable, "HTTP 502 Bad Gateway: Шлюз"},
		"503":           {sltest.Raw(503, "", ""), failure.Unavailable, "HTTP 503"},
		"504":           {sltest.Page(504, "Gateway").Broken(20), failure.Unavailable, "HTTP 504"},
	} {
		t.Run(name, func(t *testing.T) {
			client, server := answering(t, "GetPerson", tc.fault)
			_, err := getAnna(t.Context(), client)
			expect.Failure(t, err, tc.kind, tc.phrase, "after 4 attempts")
			expect.Equal(t, server.Counts(), map[string]int{"GetPerson": 4})

			recovering := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler {
				if call.Nth <= 3 {
					return tc.fault
				}
				return whole
			}})
			got, err := getAnna(t.Context(), connect(t, recovering.URL))
			expect.NoError(t, err)
			expect.Equal(t, got, anna)
		})
	}
}

func TestBodyCutAtAnyByteIsRetried(t *testing.T) {
	for _, charset := range []string{"utf-8", "utf-16le", "utf-16be"} {
		t.Run(charset, func(t *testing.T) {
			t.Parallel()
			whole := sltest.XML(expect.Encoded(t, charset, "\uFEFF<?xml version='1.0'?><!-- c -->"+
				personAnswer("<FullName>Ё😀&amp;&#x1F;<![CDATA[x]]></FullName>").Body))
			server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler {
				n := call.Nth - 1
				return []sltest.Answer{whole.Broken(n / 3), whole.Shortened(n / 3), whole}[n%3]
			}})
			for range len(whole.Body) {
				client := connect(t, server.URL)
				got, err := getAnna(t.Context(), client)
				client.http.CloseIdleConnections()
				expect.NoError(t, err)
				expect.Equal(t, got, leaves{"Ё😀&\uFFFDx"})
			}
			expect.Equal(t, server.Counts()["GetPerson"], 3*len(whole.Body))
		})
	}
}

func TestTimeoutCoversTheBodyOfEachAttempt(t *testing.T) {
	_, err := readAnna(t, sltest.XML(annaAnswer).Stalled(), func(c *Config) {
		c.Timeout, c.MaxRetries = 50*time.Millisecond, 1
	})
	expect.Failure(t, err, failure.Timeout, "after 2 attempts")
}

func TestRedirectIsNotFollowed(t *testing.T) {
	target := sltest.New(t, sltest.Config{})
	for _, status := range []int{301, 302, 307, 308} {
		location := target.URL + "/components/services/login.asmx"
		client, _ := answering(t, "Authenticate", sltest.Page(status, "Moved").With("Location", location))
		err := logIn(t.Context(), client, sltest.Password)
		expect.Failure(t, err, failure.Moved, strconv.Itoa(status), location)
	}
	expect.Equal(t, target.Counts(), map[string]int{})
}

func TestBackoffGrowsAndHonoursRetryAfterUpTo30Seconds(t *testing.T) {
	const s = time.Second
	for _, tc := range []struct {
		attempt     int
		retryAfter  string
		least, most time.Duration
	}{
		{0, "", s / 2, 3 * s / 4}, {2, "soon", 2 * s, 3 * s}, {2000, "", 30 * s, 30 * s},
		{1, "0", s, 3 * s / 2}, {0, "Thu, 01 Jan 2015 00:00:00 GMT", s / 2, 3 * s / 4},
		{0, "10", 10 * s, 15 * s}, {0, "3600", 30 * s, 30 * s}, {0, "9999999999", 30 * s, 30 * s},
		{0, "Fri, 31 Dec 2100 00:00:00 GMT", 30 * s, 30 * s},
	} {
		resp := &http.Response{StatusCode: http.StatusServiceUnavailable, Header: http.Header{"Retry-After": {tc.retryAfter}}}
		seen := map[time.Duration]bool{}
		for range 20 {
			wait := backoff(defaultRetryWait, tc.attempt, resp)
			seen[wait] = true
			if wait < tc.least || wait > tc.most {
				t.Fatalf("%+v: waits %s", tc, wait)
			}
		}
		expect.Equal(t, len(seen) > 1, tc.least < tc.most)
	}
}

func TestCancellationEndsARequestOrAWait(t *testing.T) {
	for _, waiting := range []bool{false, true} {
		ctx, cancel := context.WithCancel(t.Context())
		server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
			switch {
			case call.Nth > 1:
				return answer
			case waiting:
				return sltest.Page(503, "Busy")
			}
			cancel()
			return answer.Stalled()
		}})
		client := connect(t, server.URL, func(c *Config) {
			c.RetryWait = time.Hour
			c.Log = func(_ context.Context, attempt Attempt) {
				if attempt.Status == http.StatusServiceUnavailable {
					time.AfterFunc(10*time.Millisecond, cancel)
				}
			}
		})
		if err := logIn(ctx, client, sltest.Password); !errors.Is(err, context.Canceled) {
			t.Fatalf("want a cancellation, got %v", err)
		}
		expect.Equal(t, server.Counts()["Authenticate"], 1)
		expect.NoError(t, logIn(t.Context(), client, sltest.Password))
	}
}

func TestIdempotencyKeyDoesNotMakeNetHTTPResendAPassword(t *testing.T) {
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler {
		if call.Operation == "Authenticate" {
			return sltest.Dropped
		}
		return sltest.XML(annaAnswer)
	}})
	client := connect(t, server.URL, func(c *Config) { c.Headers = http.Header{"Idempotency-Key": {"sample-key"}} })
	// net/http resends only on a connection that has been used.
	_, err := getAnna(t.Context(), client)
	expect.NoError(t, err)
	expect.Failure(t, logIn(t.Context(), client, sltest.Password), failure.NoAnswer)
	expect.Equal(t, server.Counts()["Authenticate"], mostPasswordsSent)
}
