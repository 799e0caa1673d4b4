package soap

import (
	"cmp"
	"encoding/base64"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"

	"golang.org/x/net/http/httpproxy"

	"terraform-provider-streamline/internal/failure"
)

// proxy is what the environment says about the way to one endpoint. The zero value is a direct connection.
type proxy struct {
	variable string
	// url is nil when the variable is set and cannot be parsed.
	url *url.URL
}

// findProxy leaves only NO_PROXY to httpproxy, which goes direct when it cannot parse the address.
func findProxy(endpoint Endpoint) proxy {
	rules := httpproxy.FromEnvironment()
	rules.HTTPProxy, rules.HTTPSProxy, rules.CGI = "proxy", "proxy", false
	if applies, _ := rules.ProxyFunc()(&endpoint.base); applies == nil { // It fails only under CGI.
		return proxy{}
	}
	lower := endpoint.base.Scheme + "_proxy"
	for _, variable := range []string{lower, strings.ToUpper(lower)} {
		if value := os.Getenv(variable); value != "" {
			return proxy{variable, parseProxy(value)}
		}
	}
	return proxy{}
}

func parseProxy(value string) *url.URL {
	value = strings.TrimSpace(value)
	if !strings.Contains(value, "://") {
		value = "http://" + value
	}
	address, err := url.Parse(value)
	// An "@" after the host means that a "/", "?" or "#" in the password cut the address short.
	if err != nil || address.Hostname() == "" || strings.Contains(address.Path+address.RawQuery+address.Fragment, "@") {
		return nil
	}
	if _, err := strconv.ParseUint(cmp.Or(address.Port(), "0"), 10, 16); err != nil {
		return nil
	}
	return address
}

func (p proxy) forRequest(*http.Request) (*url.URL, error) {
	if p.variable != "" && p.url == nil {
		return nil, failure.New(failure.ProxySetting, "%s is not a proxy address that can be parsed, so nothing was sent", p.variable)
	}
	return p.url, nil
}

// credentials gives the user and password as the proxy gets them, and may echo them.
func (p proxy) credentials() string {
	if p.url == nil || p.url.User == nil {
		return ""
	}
	password, _ := p.url.User.Password()
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(p.url.User.Username()+":"+password))
}
