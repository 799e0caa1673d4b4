package provider

import (
	"bytes"
	"crypto/rand"
	"crypto/rsa"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"io"
	"math/big"
	"net"
	"net/http"
	"net/http/httputil"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

func TestBalancerKeepsTheSessionOnOneNode(t *testing.T) {
	t.Parallel()
	other := httputil.NewSingleHostReverseProxy(must(url.Parse(sltest.New(t, sltest.Config{}).URL))(t))
	server := sltest.New(t, sltest.Config{Gateway: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.Header.Get("Cookie") != "node=a" && !strings.HasSuffix(r.URL.Path, "login.asmx") {
				other.ServeHTTP(w, r)
				return
			}
			w.Header().Set("Set-Cookie", "node=a; Path=/")
			next.ServeHTTP(w, r)
		})
	}})
	wantPlan(t, server.Env(sltest.AdminLogin), data("persons")+data("groups"), outcome{})
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPersons": 1, "GetGroups": 1})
}

// Each test below shows an error with its advice, and then that the advice works.

func TestGatewayThatWantsBasicAuthentication(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Gateway: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if _, password, _ := r.BasicAuth(); password != "password" {
				sltest.Page(401, "").With("WWW-Authenticate", `Basic realm="gate"`).ServeHTTP(w, r)
				return
			}
			next.ServeHTTP(w, r)
		})
	}})
	const advice = `headers = { Authorization = "Basic ${base64encode("user:password")}" }`
	runSettings(t, server, map[string]settingsCase{
		"without": {want: fails("Streamline login failed", "asking for Basic", advice)},
		"with":    {lines: []string{advice}},
	})
}

func TestProxyWithAWindowsUserName(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	through := func(user string) []string {
		address := user + ":word@" + strings.TrimPrefix(server.URL, "http://")
		return []string{"STREAMLINE_ENDPOINT=http://" + sltest.Hostname, "HTTP_PROXY=" + address, "http_proxy=", "NO_PROXY=", "no_proxy="}
	}
	plan := must(workspace(t, append(server.Env(sltest.AdminLogin), through(`CORP\ci`)...), data("groups")).Plan(t.Context()))(t)
	expect.Phrases(t, plan.String(), "error: Proxy variable cannot be parsed", "HTTP_PROXY is not", "%5C")
	runSettings(t, server, map[string]settingsCase{"escaped": {env: through("CORP%5Cci"), want: warns("Streamline traffic is not encrypted")}})
}

func TestWaysAroundTLS13(t *testing.T) {
	t.Parallel()
	const advice = `max_tls_version = "1.2"`
	ca := sltest.NewAuthority(t)
	trust := set("ca_cert_pem", ca.CertPEM)

	firewalled := ca.ServerTLS(t, tls.NoClientCert)
	firewalled.GetConfigForClient = func(hello *tls.ClientHelloInfo) (*tls.Config, error) {
		if slices.Contains(hello.SupportedVersions, tls.VersionTLS13) {
			_, _ = io.Copy(io.Discard, hello.Conn)
		}
		return nil, nil
	}
	runSettings(t, sltest.New(t, sltest.Config{TLS: firewalled}), map[string]settingsCase{
		"dropped hello": {lines: []string{trust, `request_timeout = "1s"`, "max_retries = 0"}, want: fails("TLS handshake with Streamline failed", "handshake timed out", advice)},
		"smaller hello": {env: []string{"STREAMLINE_MAX_TLS_VERSION=1.2"}, lines: []string{trust}},
	})

	iis := sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.NoClientCert), Gateway: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.TLS.Version == tls.VersionTLS13 {
				sltest.Dropped.ServeHTTP(w, r)
			}
			next.ServeHTTP(w, r)
		})
	}})
	runSettings(t, iis, map[string]settingsCase{
		"late certificate": {lines: []string{trust, "max_retries = 0"}, want: fails("Connection to Streamline failed", advice)},
		"over TLS 1.2":     {lines: []string{trust, advice}},
	})
}

// oldServer has a self-signed RSA certificate, which it also gives in PEM.
func oldServer(t *testing.T, negativeSerial bool, suites ...uint16) (*sltest.Server, string) {
	t.Helper()
	private := must(rsa.GenerateKey(rand.Reader, 2048))(t)
	template := &x509.Certificate{SerialNumber: big.NewInt(0x7A7A7A7A), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, NotAfter: time.Now().Add(time.Hour)}
	der := must(x509.CreateCertificate(rand.Reader, template, template, private.Public(), private))(t)
	leaf := must(x509.ParseCertificate(der))(t)
	if negativeSerial {
		// Go makes no such certificate. The edit spoils the signature, which nobody checks on a root.
		der = bytes.Replace(der, []byte("zzzz"), []byte("\xFAzzz"), 1)
	}
	config := &tls.Config{ //nolint:gosec // It plays an old server.
		MaxVersion: tls.VersionTLS12, CipherSuites: suites,
		Certificates: []tls.Certificate{{Certificate: [][]byte{der}, PrivateKey: private, Leaf: leaf}},
	}
	// httptest would parse a certificate that it is given directly.
	handOver := &tls.Config{MinVersion: tls.VersionTLS12, GetConfigForClient: func(*tls.ClientHelloInfo) (*tls.Config, error) { return config, nil }}
	return sltest.New(t, sltest.Config{TLS: handOver}), string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der}))
}

func TestServerWithRSAKeyExchangeOnly(t *testing.T) {
	t.Parallel()
	const advice = "GODEBUG=tlsrsakex=1"
	server, certificate := oldServer(t, false, tls.TLS_RSA_WITH_AES_128_GCM_SHA256)
	trust := []string{set("ca_cert_pem", certificate)}
	runSettings(t, server, map[string]settingsCase{
		"by default": {nil, trust, fails("TLS handshake with Streamline failed", "no cipher in common", advice)},
		"as advised": {[]string{advice}, trust, outcome{}},
	})
}

func TestCertificateWithANegativeSerialNumber(t *testing.T) {
	t.Parallel()
	const advice, untrusted = "GODEBUG=x509negativeserial=1", "Streamline certificate is not trusted"
	server, certificate := oldServer(t, true)
	trust := []string{set("ca_cert_pem", certificate)}
	runSettings(t, server, map[string]settingsCase{
		"as the CA":       {nil, trust, fails(invalid, "negative serial", advice)},
		"from the server": {nil, nil, fails(untrusted, " failed: ", "negative serial", advice)},
		"as advised":      {[]string{advice}, trust, outcome{}},
	})
	runSettings(t, sltest.New(t, sltest.Config{TLS: sltest.NewAuthority(t).ServerTLS(t, tls.NoClientCert)}), map[string]settingsCase{
		"in a bundle": {nil, []string{set("ca_cert_pem", sltest.NewAuthority(t).CertPEM+certificate)}, fails(untrusted, "skipped", advice)},
	})
}
