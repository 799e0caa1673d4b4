package soap

import (
	"encoding/base64"
	"net/http"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
)

// Protect removes a secret from every later failure.
func (c *Client) Protect(secret string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.secrets = append(c.secrets, secret)
}

// protectHeader also takes the parts of a value such as "Basic …", which a gateway may echo alone.
func (c *Client) protectHeader(value string) {
	c.Protect(value)
	scheme, token, _ := strings.Cut(value, " ")
	c.Protect(token)
	if pair, err := base64.StdEncoding.DecodeString(token); err == nil && strings.EqualFold(scheme, "Basic") {
		_, password, _ := strings.Cut(string(pair), ":")
		c.Protect(password)
	}
}

// Clean makes a failure that quotes an answer fit to show. Call does so for its own.
func (c *Client) Clean(failed *failure.Error) *failure.Error {
	c.clean(failed, nil)
	return failed
}

func (c *Client) clean(failed *failure.Error, ownCookies []*http.Cookie) {
	c.mu.Lock()
	secrets := slices.Concat(c.secrets, cookieSecrets(ownCookies), cookieSecrets(c.cookies.current()))
	c.mu.Unlock()
	// Secrets go first: shortening could cut one in two.
	failed.Quote = shorten(failure.Redact(failed.Quote, secrets))
}
