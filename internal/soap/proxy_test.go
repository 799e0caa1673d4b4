package soap

import (
	"bufio"
	"crypto/tls"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

// useProxy sends every request to server, whatever host it names, if it carries the proxy's password.
func useProxy(t *testing.T, server *sltest.Server, credentials string) {
	t.Helper()
	target, err := url.Parse(server.URL)
	expect.NoError(t, err)
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.Header.Get("Proxy-Authorization") != "Basic Y2k6cmlnaHQ=": // ci:right
			w.WriteHeader(http.StatusProxyAuthRequired)
		case r.Method == http.MethodConnect:
			tunnel(w, r, target.Host)
		default:
			httputil.NewSingleHostReverseProxy(target).ServeHTTP(w, r)
		}
	}))
	t.Cleanup(proxy.Close)
	setProxy(t, "http://"+credentials+"@"+proxy.Listener.Addr().String(), "")
}

func tunnel(w http.ResponseWriter, r *http.Request, address string) {
	upstream, err := new(net.Dialer).DialContext(r.Context(), "tcp", address)
	if err != nil {
		return
	}
	defer upstream.Close()
	client, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return
	}
	defer client.Close()
	_, _ = io.WriteString(client, "HTTP/1.1 200 OK\r\n\r\n")
	go func() { _, _ = io.Copy(upstream, client) }()
	_, _ = io.Copy(client, upstream)
}

func TestProxyComesFromTheEnvironment(t *testing.T) {
	ca := sltest.NewAuthority(t)
	for scheme, config := range map[string]sltest.Config{"http": {}, "https": {TLS: ca.ServerTLS(t, tls.RequireAndVerifyClientCert)}} {
		t.Run(scheme, func(t *testing.T) {
			server := sltest.New(t, config)
			read := func(credentials string) error {
				useProxy(t, server, credentials)
				return logIn(t.Context(), connect(t, scheme+"://"+sltest.Hostname, trusting(ca), presenting(t, ca.Issue(t))), sltest.Password)
			}
			err := read("ci:right")
			expect.NoError(t, err)

			err = read("ci:hunter2")
			expect.Failure(t, err, failure.Proxy, "failed: ", "HTTP 407")
			expect.Equal(t, strings.Contains(err.Error(), "hunter2"), false)
		})
	}
}

func setProxy(t *testing.T, address, noProxy string) {
	t.Helper()
	for name, value := range map[string]string{"HTTP_PROXY": address, "HTTPS_PROXY": address, "NO_PROXY": noProxy} {
		t.Setenv(name, value)
		t.Setenv(strings.ToLower(name), "")
	}
}

func TestProxyVariableThatCannotBeParsedSendsNothing(t *testing.T) {
	for _, value := range []string{
		`CORP\ci:hunter2@127.0.0.1:3128`, "http://ci:hunter2/x@127.0.0.1:3128", "http://127.0.0.1:1#hunter2@127.0.0.1", "http://127.0.0.1:1/hunter2@127.0.0.1",
		"ci:hunter2%@127.0.0.1", "http://ci:hunter2@", "127.0.0.1:99999", `"http://127.0.0.1:3128"`, " ",
	} {
		setProxy(t, value, "")
		attempts, err := attemptsOf(t, "https://"+unresolvable)
		expect.Failure(t, err, failure.ProxySetting, "HTTPS_PROXY")
		expect.Equal(t, attempts, 1)
		expect.Equal(t, strings.Contains(err.Error(), "hunter2"), false)
	}
}

func TestBadProxyVariableThatDoesNotApplyIsNoError(t *testing.T) {
	setProxy(t, `CORP\ci@x`, unresolvable)
	expect.NoError(t, logIn(t.Context(), connect(t, sltest.New(t, sltest.Config{}).URL), sltest.Password))
	_, err := attemptsOf(t, "https://"+unresolvable)
	expect.Failure(t, err, failure.Lookup)
}

func TestTroubleAtTheProxyIsNotBlamedOnTheServer(t *testing.T) {
	saying := func(response string) string {
		return listen(t, func(conn net.Conn) {
			_, _ = http.ReadRequest(bufio.NewReader(conn))
			_, _ = io.WriteString(conn, response)
		})
	}
	const wantsAuth = "HTTP/1.1 407 No\r\nProxy-Authenticate: Negotiate\r\nProxy-Authenticate: NTLM\r\nContent-Length: 0\r\n\r\n"
	untrusted := sltest.New(t, sltest.Config{TLS: sltest.NewAuthority(t).ServerTLS(t, tls.NoClientCert)}).URL
	for name, tc := range map[string]struct {
		proxy    string
		kind     failure.Kind
		phrase   string
		attempts int
	}{
		"unknown name":       {unresolvable, failure.ProxyFailed, "HTTPS_PROXY failed", 1},
		"closed port":        {closedPort(t), failure.ProxyFailed, "HTTPS_PROXY failed", 2},
		"reset":              {listen(t, reset), failure.ProxyFailed, "HTTPS_PROXY failed", 2},
		"silence":            {listen(t, ignore), failure.ProxyFailed, "HTTPS_PROXY timed out", 2},
		"its certificate":    {untrusted, failure.ProxyFailed, "x509", 1},
		"no way on":          {saying("HTTP/1.1 502 No\r\n\r\n"), failure.ProxyFailed, "HTTP 502", 2},
		"Windows login":      {saying(wantsAuth), failure.Proxy, "asking for Negotiate or NTLM", 1},
		"a tunnel that ends": {saying("HTTP/1.1 200 OK\r\n\r\n"), failure.HandshakeCut, "TLS handshake failed", 2},
	} {
		t.Run(name, func(t *testing.T) {
			setProxy(t, tc.proxy, "")
			attempts, err := attemptsOf(t, "https://"+sltest.Hostname, impatientIf(name == "silence"))
			expect.Failure(t, err, tc.kind, tc.phrase)
			expect.Equal(t, attempts, tc.attempts)
		})
	}
}
