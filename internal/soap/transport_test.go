package soap

import (
	"context"
	"crypto/tls"
	"crypto/x509"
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

func trusting(ca sltest.Identity) func(*Config) {
	return func(c *Config) { c.ExtraRoots = []*x509.Certificate{ca.Certificate} }
}

func presenting(t *testing.T, identity sltest.Identity) func(*Config) {
	t.Helper()
	pair, err := ParseClientCertificate(identity.CertPEM, identity.KeyPEM)
	expect.NoError(t, err)
	return func(c *Config) { c.ClientCertificate = pair }
}

func insecure(c *Config) { c.Insecure = true }

func TestTLS(t *testing.T) {
	ca, stranger := sltest.NewAuthority(t), sltest.NewAuthority(t)
	plain := sltest.New(t, sltest.Config{}).URL
	private := sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.NoClientCert)}).URL
	mutualTLS := ca.ServerTLS(t, tls.RequireAndVerifyClientCert)
	// In TLS 1.3 the refusal comes after the handshake and races with the request, so it may look like a reset.
	mutualTLS.MaxVersion = tls.VersionTLS12
	mutual := sltest.New(t, sltest.Config{TLS: mutualTLS, Gzip: true}).URL
	type options = []func(*Config)
	for name, tc := range map[string]struct {
		url     string
		options options
		kind    failure.Kind
	}{
		"private CA":                    {private, options{trusting(ca)}, 0},
		"untrusted":                     {private, nil, failure.Certificate},
		"another CA":                    {private, options{trusting(stranger)}, failure.Certificate},
		"another host name":             {strings.Replace(private, "127.0.0.1", "localhost", 1), options{trusting(ca)}, failure.Certificate},
		"insecure":                      {private, options{insecure}, 0},
		"https to a plain port":         {strings.Replace(plain, "http", "https", 1), nil, failure.Handshake},
		"mutual":                        {mutual, options{trusting(ca), presenting(t, ca.Issue(t))}, 0},
		"mutual and insecure":           {mutual, options{insecure, presenting(t, ca.Issue(t))}, 0},
		"mutual with no certificate":    {mutual, options{trusting(ca)}, failure.Handshake},
		"mutual with a stranger's cert": {mutual, options{trusting(ca), presenting(t, stranger.Issue(t))}, failure.Handshake},
	} {
		t.Run(name, func(t *testing.T) {
			attempts := 0
			client := connect(t, tc.url, append(tc.options, func(c *Config) { c.Log = func(context.Context, Attempt) { attempts++ } })...)
			err := logIn(t.Context(), client, sltest.Password)
			if tc.kind != 0 {
				expect.Failure(t, err, tc.kind)
				expect.Equal(t, attempts, 1)
				return
			}
			expect.NoError(t, err)
		})
	}
}

// A Go server cannot renegotiate, so this checks the two things that renegotiation needs.
func TestClientIsReadyForIISToRenegotiate(t *testing.T) {
	ca, protocols := sltest.NewAuthority(t), make(chan string, 1)
	server := sltest.New(t, sltest.Config{
		TLS: ca.ServerTLS(t, tls.NoClientCert),
		Intercept: sltest.On("Authenticate", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			protocols <- r.Proto
			w.WriteHeader(http.StatusNotFound)
		})),
	})
	client := connect(t, server.URL, trusting(ca), presenting(t, ca.Issue(t)))
	err := logIn(t.Context(), client, sltest.Password)
	expect.Failure(t, err, failure.NotSOAP)
	expect.Equal(t, <-protocols, "HTTP/1.1")
	expect.Equal(t, client.http.Transport.(*http.Transport).TLSClientConfig.Renegotiation, tls.RenegotiateOnceAsClient)
}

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
	address := "http://" + credentials + "@" + proxy.Listener.Addr().String()
	for name, value := range map[string]string{"HTTP_PROXY": address, "HTTPS_PROXY": address, "NO_PROXY": ""} {
		t.Setenv(name, value)
		t.Setenv(strings.ToLower(name), value)
	}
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
