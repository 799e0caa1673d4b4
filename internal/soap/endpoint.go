package soap

import (
	"errors"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

// Endpoint is the base URL of a Streamline server.
type Endpoint struct {
	base url.URL
}

// People paste the address of a service's help page or WSDL, and IIS ignores letter case.
var pastedService = regexp.MustCompile(`(?i)/+components/+services(/+[^/?#]+\.asmx([/?#].*)?|/*)$`)

// ParseEndpoint reads a base URL as people type or paste it.
// Its errors never repeat the text, which may hold a password.
func ParseEndpoint(text string) (Endpoint, error) {
	if strings.Contains(text, "@") {
		return Endpoint{}, errors.New(`it holds credentials (an "@"), which belong in the user name and password`)
	}
	scheme, rest, found := strings.Cut(strings.TrimSpace(text), "://")
	scheme = strings.ToLower(scheme)
	if !found || scheme != "http" && scheme != "https" {
		return Endpoint{}, errors.New("it does not start with the scheme https:// or http://")
	}
	for pastedService.MatchString(rest) {
		rest = pastedService.ReplaceAllString(rest, "")
	}
	if strings.ContainsAny(rest, "?#") {
		return Endpoint{}, errors.New("it has a query or a fragment")
	}
	base, err := url.Parse(scheme + "://" + strings.TrimRight(rest, "/"))
	if err != nil {
		return Endpoint{}, errors.New("it is not a well-formed URL")
	}
	if base.Hostname() == "" {
		return Endpoint{}, errors.New("it has no host")
	}
	if port := base.Port(); port != "" {
		if n, err := strconv.ParseUint(port, 10, 16); err != nil || n == 0 {
			return Endpoint{}, errors.New("its port is not between 1 and 65535")
		}
	}
	// Printing a URL can undo its escapes, so the rules must hold for the printed form too.
	if printed := base.String(); printed != text {
		return ParseEndpoint(printed)
	}
	return Endpoint{base: *base}, nil
}

func (e Endpoint) String() string { return e.base.String() }

// WithoutDefaultPort gives the same text for https://host and https://host:443.
func (e Endpoint) WithoutDefaultPort() string {
	e.base.Host = hostOf(&e.base)
	return e.String()
}

// hostOf gives the host, with its port unless that is the scheme's default.
func hostOf(address *url.URL) string {
	defaultPort := map[string]string{"http": ":80", "https": ":443"}[address.Scheme]
	return strings.TrimSuffix(address.Host, defaultPort)
}

// Exposed reports whether requests leave this machine unencrypted.
func (e Endpoint) Exposed() bool {
	host := e.base.Hostname()
	addr, _ := netip.ParseAddr(host) // A name gives the zero address, which is not loopback.
	return e.base.Scheme == "http" && !addr.IsLoopback() && !strings.EqualFold(host, "localhost")
}

func (e Endpoint) serviceURL(service string) string {
	return e.String() + "/components/services/" + service + ".asmx"
}
