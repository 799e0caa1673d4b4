// Package soap makes one SOAP 1.1 call: the endpoint, TLS, the proxy, cookies, retries, the pace, charsets, limits, XML and faults.
// It keeps secrets out of every failure, and knows no operation.
package soap

import (
	"cmp"
	"context"
	"crypto/tls"
	"net"
	"net/http"
	"sync/atomic"
	"time"

	"terraform-provider-streamline/internal/failure"
)

// Config says where the server is and how to talk to it.
type Config struct {
	Endpoint Endpoint

	// Headers come from ParseHeaders.
	Headers http.Header

	ExtraRoots        Roots
	ClientCertificate *tls.Certificate
	Insecure          bool
	MaxTLSVersion     uint16 // the newest when zero

	Timeout    time.Duration // of one attempt, body included
	MaxRetries int           // after the first attempt
	RetryWait  time.Duration // before the first retry; half a second when zero

	// Dial, when set, takes the place of the network. With it, tests wait out real limits on a clock of their own.
	Dial func(ctx context.Context, network, address string) (net.Conn, error)

	UserAgent string
	// Log is told of every attempt. It is required.
	Log func(context.Context, Attempt)
	// Stopped cancels every request not yet begun, whatever its context says. It is required.
	Stopped func() bool
}

// Client is safe for concurrent use.
type Client struct {
	config    Config
	proxy     proxy
	http      *http.Client
	secrets   secrets
	pace      *pace
	outage    outage
	reads     atomic.Int64
	successes successes
}

// New sends no request.
func New(config Config) *Client {
	config.RetryWait = cmp.Or(config.RetryWait, defaultRetryWait)
	c := &Client{config: config, proxy: findProxy(config.Endpoint), pace: newPace(config.RetryWait / 2)}
	c.http = newHTTPClient(config, c.proxy, newJar(&c.secrets))
	c.secrets.addHeader(c.proxy.credentials())
	for name := range config.Headers {
		c.secrets.addHeader(config.Headers.Get(name))
	}
	return c
}

// Protect removes a secret from every later failure.
func (c *Client) Protect(secret string) { c.secrets.add(secret) }

// Clean makes a failure that quotes an answer fit to show. Call does so for its own.
func (c *Client) Clean(failed *failure.Error) *failure.Error { return c.secrets.clean(failed) }
