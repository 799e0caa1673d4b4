// Package slclient reads people and groups from a Streamline server over SOAP.
//
// What the server did not say is a zero value documented as such, or an error. A Client
// asks each question once and keeps the answer, so it should live for one Terraform run.
package slclient

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"net/http"
	"sync"
	"time"
)

// Config says where the server is and how to talk to it.
type Config struct {
	Endpoint Endpoint
	// SessionID, when set, takes the place of Username and Password.
	Username, Password, SessionID string

	ExtraRoots        []*x509.Certificate
	ClientCertificate *tls.Certificate
	Insecure          bool

	Timeout    time.Duration // of one attempt, body included
	MaxRetries int           // after the first attempt

	// Zone is the server's, for times that carry none. It is required.
	Zone                *time.Location
	AllowHiddenLicenses bool

	UserAgent string
	// Log is told of every attempt. It is required.
	Log func(context.Context, Attempt)
	// Stopped cancels every request not yet begun, whatever its context says. It is required.
	Stopped func() bool
}

// Client is safe for concurrent use. Its results share slices, which callers must not change.
type Client struct {
	config         Config
	http           *http.Client
	firstRetryWait time.Duration
	secrets        secrets
	session        session

	persons shared[*personIndex]
	groups  shared[*groupIndex]
	allowed shared[map[string]bool]

	mu       sync.Mutex
	profiles map[string]*shared[Person]
	outage   error
}

// New sends no request: the first read logs in.
func New(config Config) *Client {
	c := &Client{
		config:         config,
		http:           newHTTPClient(config),
		firstRetryWait: defaultRetryWait,
		session:        session{login: new(shared[string])},
		profiles:       map[string]*shared[Person]{},
	}
	c.secrets.add(config.Password)
	c.secrets.add(config.SessionID)
	return c
}
