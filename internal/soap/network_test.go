package soap

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

// unresolvable is no valid name, so Go's resolver refuses it without asking anyone.
const unresolvable = "no..such"

// listen serves raw connections on loopback, and gives the address.
func listen(t *testing.T, serve func(net.Conn)) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	expect.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go func() {
				defer conn.Close()
				serve(conn)
			}()
		}
	}()
	return listener.Addr().String()
}

// closedPort gives the near end of an open connection. Nothing listens there, and no later listener can be given that port.
func closedPort(t *testing.T) string {
	t.Helper()
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", listen(t, ignore))
	expect.NoError(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	return conn.LocalAddr().String()
}

func ignore(conn net.Conn) { _, _ = io.Copy(io.Discard, conn) }

func reset(conn net.Conn) {
	_, _ = conn.Read(make([]byte, 1))
	_ = conn.(*net.TCPConn).SetLinger(0)
}

func impatientIf(impatient bool) func(*Config) {
	return func(c *Config) {
		if impatient {
			c.Timeout = 500 * time.Millisecond
		}
	}
}

// attemptsOf logs in with one retry allowed.
func attemptsOf(t *testing.T, url string, changes ...func(*Config)) (attempts int, err error) {
	t.Helper()
	client := connect(t, url, append(changes, func(c *Config) { c.MaxRetries, c.Log = 1, func(context.Context, Attempt) { attempts++ } })...)
	err = logIn(t.Context(), client, sltest.Password)
	return attempts, err
}

// advice is what a failure says beside its kind.
type advice struct {
	Hint  failure.Hint
	Guess failure.Guess
}

func adviceOf(err error) advice {
	failed, _ := errors.AsType[*failure.Error](err)
	return advice{failed.Hint, failed.Guess}
}

func TestEachStageHasItsOwnFailure(t *testing.T) {
	setProxy(t, "", "")
	ca := sltest.NewAuthority(t)
	secure := func(answer http.Handler, change func(*tls.Config)) string {
		config := ca.ServerTLS(t, tls.NoClientCert)
		change(config)
		return sltest.New(t, sltest.Config{TLS: config, Intercept: sltest.On("Authenticate", answer)}).URL
	}
	tls13, tls12 := func(*tls.Config) {}, func(c *tls.Config) { c.MaxVersion = tls.VersionTLS12 }
	// An old server knows nothing of the list of versions, and answers with its own.
	helloOfTLS10 := func(conn net.Conn) {
		_, _ = io.WriteString(conn, "\x16\x03\x01\x00\x2a\x02\x00\x00\x26\x03\x01"+strings.Repeat("r", 32)+"\x00\xc0\x13\x00")
		ignore(conn)
	}
	none, heldBack := advice{}, advice{Hint: failure.LoginGotNoAnswer}
	for name, tc := range map[string]struct {
		url      string
		kind     failure.Kind
		phrase   string
		attempts int
		advice   advice
	}{
		"no such name":        {"https://" + unresolvable, failure.Lookup, "name lookup failed", 1, none},
		"closed port":         {"https://" + closedPort(t), failure.Unreachable, "connecting failed", 2, none},
		"handshake reset":     {"https://" + listen(t, reset), failure.HandshakeCut, "TLS handshake failed", 2, none},
		"handshake timeout":   {"https://" + listen(t, ignore), failure.HandshakeTimeout, "TLS handshake timed out", 2, none},
		"TLS 1.0 by hello":    {"https://" + listen(t, helloOfTLS10), failure.TLSVersion, "chose TLS 1.0", 1, none},
		"TLS 1.0 by alert":    {secure(nil, func(c *tls.Config) { c.MinVersion, c.MaxVersion = tls.VersionTLS10, tls.VersionTLS10 }), failure.TLSVersion, "every version", 1, none},
		"no cipher in common": {secure(nil, func(c *tls.Config) { tls12(c); c.CipherSuites = []uint16{tls.TLS_ECDHE_ECDSA_WITH_RC4_128_SHA} }), failure.NoCipher, "no cipher", 1, none},
		"no intermediate":     {secure(nil, func(c *tls.Config) { c.Certificates = ca.Intermediate(t).ServerTLS(t, 0).Certificates }), failure.UnknownIssuer, "nor sent by the server: CN=Sample Issuing CA", 1, none},
		"drop over TLS 1.2":   {secure(sltest.Dropped, tls12), failure.NoAnswer, "waiting for the answer", 2, heldBack},
		"drop over TLS 1.3":   {secure(sltest.Dropped, tls13), failure.NoAnswer, "waiting for the answer", 2, advice{failure.LoginGotNoAnswer, failure.MayWantCertificate}},
		"500 over TLS 1.2":    {secure(sltest.Page(500, ""), tls12), failure.ApplicationFailed, "HTTP 500", 2, none},
		"500 over TLS 1.3":    {secure(sltest.Page(500, ""), tls13), failure.ApplicationFailed, "HTTP 500", 2, advice{Guess: failure.MayWantCertificate}},
		"500 from ASP.NET":    {secure(sltest.Page(500, "Runtime Error"), tls13), failure.ApplicationFailed, "HTTP 500", 2, none},
		"403 over TLS 1.3":    {secure(sltest.Page(403, "Forbidden"), tls13), failure.Refused, "HTTP 403", 1, none},
		"403.7 over TLS 1.3":  {secure(sltest.Page(403, "IIS - 403.7"), tls13), failure.Refused, "HTTP 403", 1, advice{Hint: failure.CertificateWasAskedLate}},
		"fault over TLS 1.3":  {secure(sltest.Fault("Сбой"), tls13), failure.Refused, "Сбой", 1, none},
		"answer timeout":      {"http://" + listen(t, ignore), failure.Timeout, "request was sent", 2, heldBack},
	} {
		t.Run(name, func(t *testing.T) {
			attempts, err := attemptsOf(t, tc.url, trusting(ca), impatientIf(strings.HasSuffix(name, "timeout")))
			expect.Failure(t, err, tc.kind, tc.phrase)
			expect.Equal(t, attempts, tc.attempts)
			expect.Equal(t, adviceOf(err), tc.advice)
		})
	}
}

func TestSilentNameServerIsNotTakenForASlowStreamline(t *testing.T) {
	setProxy(t, "", "")
	client, silent := connect(t, "https://"+sltest.Hostname, impatientIf(true)), listen(t, ignore)
	client.http.Transport.(*http.Transport).DialContext = (&net.Dialer{Resolver: &net.Resolver{
		PreferGo: true,
		Dial: func(ctx context.Context, _, _ string) (net.Conn, error) {
			return new(net.Dialer).DialContext(ctx, "tcp", silent)
		},
	}}).DialContext
	expect.Failure(t, logIn(t.Context(), client, sltest.Password), failure.Lookup, "name lookup timed out", "4 attempts")
}

func TestChallengeIsNamedAndNotQuoted(t *testing.T) {
	for header, want := range map[string]struct {
		ending string
		advice advice
	}{
		`basic realm="hunter2, NTLM x"`: {"asking for Basic authentication.", advice{Hint: failure.WantsBasic}},
		`Negotiate hunter2, NTLM`:       {"asking for Negotiate or NTLM authentication.", advice{Hint: failure.UnsupportedScheme}},
		`hunter2`:                       {"HTTP 401 Unauthorized.", advice{}},
	} {
		_, err := readAnna(t, sltest.Page(401, "").With("WWW-Authenticate", header))
		expect.Failure(t, err, failure.Refused, want.ending)
		expect.Equal(t, adviceOf(err), want.advice)
	}
}

func TestCertificateIsNotSuspectedOnceACallHasWorked(t *testing.T) {
	ca := sltest.NewAuthority(t)
	server := sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.NoClientCert), Intercept: sltest.On("GetPerson", sltest.Dropped)})
	client := connect(t, server.URL, trusting(ca))
	expect.NoError(t, logIn(t.Context(), client, sltest.Password))
	_, err := getAnna(t.Context(), client)
	expect.Failure(t, err, failure.NoAnswer)
	expect.Equal(t, adviceOf(err), advice{})
}
