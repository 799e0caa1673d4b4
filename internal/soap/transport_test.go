package soap

import (
	"context"
	"crypto/tls"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

func trusting(ca sltest.Identity) func(*Config) {
	return func(c *Config) { _ = c.ExtraRoots.Add(ca.Certificate.Raw) }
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
		"untrusted":                     {private, nil, failure.UnknownIssuer},
		"another CA":                    {private, options{trusting(stranger)}, failure.UnknownIssuer},
		"another host name":             {strings.Replace(private, "127.0.0.1", "localhost", 1), options{trusting(ca)}, failure.Certificate},
		"insecure":                      {private, options{insecure}, 0},
		"https to a plain port":         {strings.Replace(plain, "http", "https", 1), nil, failure.Handshake},
		"mutual":                        {mutual, options{trusting(ca), presenting(t, ca.Issue(t))}, 0},
		"mutual and insecure":           {mutual, options{insecure, presenting(t, ca.Issue(t))}, 0},
		"mutual with no certificate":    {mutual, options{trusting(ca)}, failure.ClientCertificate},
		"mutual with a stranger's cert": {mutual, options{trusting(ca), presenting(t, stranger.Issue(t))}, failure.ClientCertificate},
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
