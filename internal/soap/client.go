// Package soap makes one SOAP 1.1 call: the endpoint, TLS, the proxy, cookies, retries, the pace, charsets, limits, XML and faults.
// It keeps secrets out of every failure, and knows no operation.
package soap

import (
	"cmp"
	"context"
	"crypto/tls"
	"net"
	"net/http"
	"net/http/cookiejar"
	"sync"
	"sync/atomic"
	"time"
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
	config  Config
	proxy   proxy
	http    *http.Client
	cookies cookieJar
	pace    *pace
	outage  outage
	reads   atomic.Int64

	mu sync.Mutex
	// secrets are the passwords, the sessions and the values of headers, which a server may echo.
	secrets []string
	// hasWorked holds the names of the services and operations that have, which rules some causes of a later failure out.
	hasWorked map[string]bool
}

// New sends no request.
func New(config Config) *Client {
	config.RetryWait = cmp.Or(config.RetryWait, defaultRetryWait)
	c := &Client{config: config, proxy: findProxy(config.Endpoint), pace: newPace(config.RetryWait / 2), hasWorked: map[string]bool{}}
	c.cookies.CookieJar, _ = cookiejar.New(nil) // It never fails, and one host needs no list of public suffixes.
	c.http = newHTTPClient(config, c.proxy)
	c.protectHeader(c.proxy.credentials())
	for name := range config.Headers {
		c.protectHeader(config.Headers.Get(name))
	}
	return c
}
