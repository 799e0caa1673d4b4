package soap

import (
	"net/http"
	"net/url"
	"slices"
	"sync"
)

// mostCookies bounds those that are kept and sent.
const mostCookies = 32

// cookieJar keeps cookies in memory, so that a balancer keeps the session on one node.
type cookieJar struct {
	http.CookieJar

	mu sync.Mutex
	// held is oldest first.
	held []*http.Cookie
}

func (j *cookieJar) SetCookies(u *url.URL, cookies []*http.Cookie) {
	j.mu.Lock()
	defer j.mu.Unlock()
	for _, cookie := range cookies {
		j.held = slices.DeleteFunc(j.held, func(held *http.Cookie) bool {
			return held.Name == cookie.Name && held.Path == cookie.Path && held.Domain == cookie.Domain
		})
		if len(j.held) == mostCookies {
			// A front makes up new names. The first may hold the session to its node, and the last are in use.
			const middle = mostCookies / 2
			dropped := *j.held[middle] //nolint:gosec // This drops the server's cookie, and sets none.
			dropped.MaxAge = -1
			j.CookieJar.SetCookies(u, []*http.Cookie{&dropped})
			j.held = slices.Delete(j.held, middle, middle+1)
		}
		j.held = append(j.held, cookie)
		j.CookieJar.SetCookies(u, []*http.Cookie{cookie})
	}
}

func (j *cookieJar) current() []*http.Cookie {
	j.mu.Lock()
	defer j.mu.Unlock()
	return slices.Clone(j.held)
}

// send posts with the jar's cookies. It also gives those that went out and came back:
// the answer may echo them, and by the time it has been read, other calls may have replaced them in the jar.
func (c *Client) send(post *http.Request) (*http.Response, []*http.Cookie, error) {
	sent := c.cookies.Cookies(post.URL)
	for _, cookie := range sent {
		post.AddCookie(cookie)
	}
	resp, err := c.http.Do(post)
	if err != nil {
		return nil, sent, err
	}
	received := resp.Cookies()
	c.cookies.SetCookies(post.URL, received)
	return resp, slices.Concat(sent, received[:min(len(received), mostCookies)]), nil
}

func cookieSecrets(cookies []*http.Cookie) (secrets []string) {
	for _, cookie := range cookies {
		// Removing a value such as "1" or "ru" by itself would garble every message.
		if len(cookie.Value) >= 6 {
			secrets = append(secrets, cookie.Value)
		} else if cookie.Value != "" {
			secrets = append(secrets, cookie.Name+"="+cookie.Value)
		}
	}
	return secrets
}
