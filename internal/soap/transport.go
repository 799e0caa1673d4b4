package soap

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net"
	"net/http"
	"net/url"

	"terraform-provider-streamline/internal/failure"

	"golang.org/x/net/http/httpproxy"
)

func newHTTPClient(config Config) *http.Client {
	// IIS asks for a client certificate by renegotiating, which HTTP/2 forbids.
	var protocols http.Protocols
	protocols.SetHTTP1(true)
	proxy := httpproxy.FromEnvironment().ProxyFunc()

	return &http.Client{
		Timeout: config.Timeout,
		// Following a redirect would send the password to wherever it points.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport: &http.Transport{
			Protocols:              &protocols,
			TLSClientConfig:        newTLSConfig(config),
			Proxy:                  func(req *http.Request) (*url.URL, error) { return proxy(req.URL) },
			OnProxyConnectResponse: checkTunnel,
			// Terraform's default parallelism, so that no read pays for a new handshake.
			MaxIdleConnsPerHost: 10,
		},
	}
}

func newTLSConfig(config Config) *tls.Config {
	tlsConfig := &tls.Config{
		MinVersion:         tls.VersionTLS12,
		Renegotiation:      tls.RenegotiateOnceAsClient,
		InsecureSkipVerify: config.Insecure, //nolint:gosec // The user asked for it and is warned.
	}
	if len(config.ExtraRoots) > 0 {
		roots, err := x509.SystemCertPool()
		if err != nil {
			// A bare container has no system roots, and the extra ones are enough.
			roots = x509.NewCertPool()
		}
		for _, root := range config.ExtraRoots {
			roots.AddCert(root)
		}
		tlsConfig.RootCAs = roots
	}
	if certificate := config.ClientCertificate; certificate != nil {
		// Left to choose, crypto/tls sends nothing when the server's list of issuers lacks ours.
		tlsConfig.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return certificate, nil }
	}
	return tlsConfig
}

// checkTunnel keeps a proxy's refusal from being retried as a broken connection.
func checkTunnel(_ context.Context, _ *url.URL, _ *http.Request, resp *http.Response) error {
	if resp.StatusCode == http.StatusOK {
		return nil
	}
	kind := failure.Proxy
	if statusError(resp).Kind == failure.Unavailable {
		kind = failure.Unavailable
	}
	return failure.New(kind, "the proxy answered %s", status(resp))
}

// networkError sorts an error of net/http by what the user can do about it.
func networkError(err error) *failure.Error {
	if known, ok := errors.AsType[*failure.Error](err); ok {
		return known
	}
	if wrapper, ok := errors.AsType[*url.Error](err); ok {
		err = wrapper.Err
	}
	if unverified, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return failure.New(failure.Certificate, "the server's certificate was rejected").Quoting(unverified.Err.Error())
	}
	if timeout, ok := errors.AsType[net.Error](err); ok && timeout.Timeout() {
		return failure.New(failure.Timeout, "no whole answer came before the timeout")
	}
	// crypto/tls reports alerts under these two names, and exports no type for them.
	op, isOp := errors.AsType[*net.OpError](err)
	_, notTLS := errors.AsType[tls.RecordHeaderError](err)
	if isOp && (op.Op == "remote error" || op.Op == "local error") || notTLS || errors.Is(err, http.ErrSchemeMismatch) {
		return failure.New(failure.Handshake, "TLS could not be set up").Quoting(err.Error())
	}
	return failure.New(failure.Connection, "the connection failed or broke").Quoting(err.Error())
}
