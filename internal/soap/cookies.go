package soap

import (
	"net/http"
	"net/url"
	"slices"
	"sync"
)

// mostCookies bounds those that are sent, and also the replaced ones that a call under way may still echo.
const mostCookies = 32

// cookieJar keeps cookies in memory, so that a balancer keeps the session on one node.
type cookieJar struct {
	http.CookieJar

	mu sync.Mutex
	// Both are oldest first.
	held, replaced []http.Cookie
}

func (j *cookieJar) SetCookies(u *url.URL, cookies []*http.Cookie) {
	j.mu.Lock()
	defer j.mu.Unlock()
	for _, cookie := range cookies {
		old := slices.IndexFunc(j.held, func(held http.Cookie) bool {
			return held.Name == cookie.Name && held.Path == cookie.Path && held.Domain == cookie.Domain
		})
		if old < 0 && len(j.held) == mostCookies {
			// A front makes up new names. The first may hold the session to its node, and the last are in use.
			old = mostCookies / 2
			j.held[old].MaxAge = -1 //nolint:gosec // This drops the server's cookie, and sets none.
			j.CookieJar.SetCookies(u, []*http.Cookie{&j.held[old]})
		}
		if old >= 0 {
			j.replaced = append(j.replaced[max(0, len(j.replaced)-mostCookies+1):], j.held[old])
			j.held = slices.Delete(j.held, old, old+1)
		}
		j.held = append(j.held, *cookie)
		j.CookieJar.SetCookies(u, []*http.Cookie{cookie})
	}
}

func (j *cookieJar) secrets() (secrets []string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	for _, cookie := range slices.Concat(j.held, j.replaced) {
		// Removing a value such as "1" or "ru" by itself would garble every message.
		if len(cookie.Value) >= 6 {
			secrets = append(secrets, cookie.Value)
		} else if cookie.Value != "" {
			secrets = append(secrets, cookie.Name+"="+cookie.Value)
		}
	}
	return secrets
}
