// Package soap makes one SOAP 1.1 call: the endpoint, TLS, the proxy, retries, charsets, limits, XML and faults.
// It keeps secrets out of every failure, and knows no operation.
package soap

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"net/http"
	"time"

	"terraform-provider-streamline/internal/failure"
)

// Config says where the server is and how to talk to it.
type Config struct {
	Endpoint Endpoint

	ExtraRoots        []*x509.Certificate
	ClientCertificate *tls.Certificate
	Insecure          bool

	Timeout    time.Duration // of one attempt, body included
	MaxRetries int           // after the first attempt
	RetryWait  time.Duration // before the first retry; half a second when zero

	UserAgent string
	// Log is told of every attempt. It is required.
	Log func(context.Context, Attempt)
	// Stopped cancels every request not yet begun, whatever its context says. It is required.
	Stopped func() bool
}

// Client is safe for concurrent use.
type Client struct {
	config  Config
	http    *http.Client
	secrets secrets
}

// New sends no request.
func New(config Config) *Client {
	config.RetryWait = cmp.Or(config.RetryWait, defaultRetryWait)
	return &Client{config: config, http: newHTTPClient(config)}
}

// Protect removes a secret from every later failure.
func (c *Client) Protect(secret string) { c.secrets.add(secret) }

// Clean makes a failure that quotes an answer fit to show. Call does so for its own.
func (c *Client) Clean(failed *failure.Error) *failure.Error { return c.secrets.clean(failed) }
