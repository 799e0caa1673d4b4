package soap

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"net/http"
	"net/url"
)

func newHTTPClient(config Config, via proxy) *http.Client {
	// IIS asks for a client certificate by renegotiating, which HTTP/2 forbids.
	var protocols http.Protocols
	protocols.SetHTTP1(true)

	return &http.Client{
		Timeout: config.Timeout,
		// Following a redirect would send the password to wherever it points.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		Transport: &http.Transport{
			Protocols:              &protocols,
			DialContext:            config.Dial,
			TLSClientConfig:        newTLSConfig(config),
			Proxy:                  via.forRequest,
			OnProxyConnectResponse: checkTunnel,
			// A handshake outlives the attempt that began it.
			TLSHandshakeTimeout: config.Timeout,
			// Terraform's default parallelism, so that no read pays for a new handshake.
			MaxIdleConnsPerHost: 10,
		},
	}
}

func newTLSConfig(config Config) *tls.Config {
	tlsConfig := &tls.Config{
		MinVersion:         tls.VersionTLS12,
		MaxVersion:         config.MaxTLSVersion,
		Renegotiation:      tls.RenegotiateOnceAsClient,
		InsecureSkipVerify: config.Insecure, //nolint:gosec // The user asked for it and is warned.
	}
	if len(config.ExtraRoots.certificates) > 0 {
		roots, err := x509.SystemCertPool()
		if err != nil {
			// A bare container has no system roots, and the extra ones are enough.
			roots = x509.NewCertPool()
		}
		for _, root := range config.ExtraRoots.certificates {
			roots.AddCert(root)
		}
		tlsConfig.RootCAs = roots
	}
	// Left to choose, crypto/tls sends nothing when the server's list of issuers lacks ours.
	tlsConfig.GetClientCertificate = func(request *tls.CertificateRequestInfo) (*tls.Certificate, error) {
		progressOf(request.Context()).certificateAsked.Store(true)
		return cmp.Or(config.ClientCertificate, new(tls.Certificate)), nil
	}
	return tlsConfig
}

// checkTunnel keeps a proxy's refusal from being retried as a broken connection.
func checkTunnel(ctx context.Context, _ *url.URL, _ *http.Request, resp *http.Response) error {
	if resp.StatusCode != http.StatusOK {
		return proxyRefusal(resp)
	}
	progressOf(ctx).reach(stageHandshake)
	return nil
}
