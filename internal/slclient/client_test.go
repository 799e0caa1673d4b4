package slclient

import (
	"context"
	"net/http"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/soap"
)

func as(login string) func(*Config) { return func(c *Config) { c.Username = login } }

// answering gives a client whose server answers one operation with handler.
func answering(t *testing.T, operation string, handler http.Handler, changes ...func(*Config)) *Client {
	t.Helper()
	server := sltest.New(t, sltest.Config{Intercept: sltest.On(operation, handler)})
	return connect(t, server.URL, changes...)
}

// connect gives a client for the sample Administrator.
func connect(t expect.T, url string, changes ...func(*Config)) *Client {
	t.Helper()
	return connectWaiting(t, url, time.Microsecond, changes...)
}

func connectWaiting(t expect.T, url string, retryWait time.Duration, changes ...func(*Config)) *Client {
	t.Helper()
	endpoint, err := soap.ParseEndpoint(url)
	expect.NoError(t, err)
	transport := soap.New(soap.Config{
		Endpoint: endpoint, Timeout: time.Minute, MaxRetries: 3, RetryWait: retryWait,
		Log: func(context.Context, soap.Attempt) {}, Stopped: func() bool { return false },
	})
	config := Config{Username: sltest.AdminLogin, Password: sltest.Password, Zone: time.UTC}
	for _, change := range changes {
		change(&config)
	}
	return New(transport, config)
}
