package soap

import (
	"encoding/base64"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"slices"
	"strings"

	"golang.org/x/net/http/httpguts"
)

// ownHeaders are set by this package or by net/http, which would drop another value or break on it.
var ownHeaders = []string{
	"Accept-Encoding", "Connection", "Content-Encoding", "Content-Length", "Content-Type", "Cookie", "Host",
	"Proxy-Authorization", "Soapaction", "Trailer", "Transfer-Encoding", "User-Agent",
}

// ParseHeaders checks extra headers. Its errors quote no value, and no name that could hold one.
func ParseHeaders(values map[string]string) (http.Header, error) {
	headers := http.Header{}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		switch value := values[name]; {
		case !httpguts.ValidHeaderFieldName(name):
			return nil, errors.New("a name is not a header name, which has Latin letters, digits and hyphens, and no colon or space")
		case slices.Contains(ownHeaders, http.CanonicalHeaderKey(name)):
			return nil, fmt.Errorf("the provider sets %s itself", name)
		case headers.Get(name) != "":
			return nil, fmt.Errorf("%s is given twice", name)
		case strings.TrimSpace(value) == "":
			return nil, fmt.Errorf("%s is null or blank", name)
		case !httpguts.ValidHeaderFieldValue(value):
			return nil, fmt.Errorf("%s has a line break or a control character", name)
		default:
			headers.Set(name, value)
		}
	}
	return headers, nil
}

// addHeader also takes the parts of a value such as "Basic …", which a gateway may echo alone.
func (s *secrets) addHeader(value string) {
	s.add(value)
	scheme, token, _ := strings.Cut(value, " ")
	s.add(token)
	if pair, err := base64.StdEncoding.DecodeString(token); err == nil && strings.EqualFold(scheme, "Basic") {
		_, password, _ := strings.Cut(string(pair), ":")
		s.add(password)
	}
}

// secretJar keeps cookies in memory, so that a balancer keeps the session on one node.
type secretJar struct {
	http.CookieJar
	secrets *secrets
}

func newJar(s *secrets) secretJar {
	jar, _ := cookiejar.New(nil) // It never fails, and one host needs no list of public suffixes.
	return secretJar{jar, s}
}

func (j secretJar) SetCookies(u *url.URL, cookies []*http.Cookie) {
	for _, cookie := range cookies {
		// Removing a value such as "1" or "ru" by itself would garble every message.
		if len(cookie.Value) >= 6 {
			j.secrets.add(cookie.Value)
		} else if cookie.Value != "" {
			j.secrets.add(cookie.Name + "=" + cookie.Value)
		}
	}
	j.CookieJar.SetCookies(u, cookies)
}
