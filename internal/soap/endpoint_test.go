package soap

import (
	"net/url"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

var goodEndpoints = map[string]string{
	"https://pm.example.com":                                             "https://pm.example.com",
	"  HTTPS://pm.example.com:8443/advanta//\n":                          "https://pm.example.com:8443/advanta",
	"https://pm.example.com/components/services/persons.asmx":            "https://pm.example.com",
	"https://pm.example.com/a/Components/Services/Login.asmx?WSDL":       "https://pm.example.com/a",
	"https://pm.example.com/components/services/persons.asmx?op=GetUser": "https://pm.example.com",
	"https://pm.example.com/components/services/":                        "https://pm.example.com",
	"http://[::1]:8080/my app":                                           "http://[::1]:8080/my%20app",
}

var badEndpoints = map[string]string{
	"":                                   "scheme",
	"pm.example.com:443":                 "scheme",
	"ftp://pm.example.com":               "scheme",
	"https://":                           "no host",
	"https://anna:hunter2@example.com":   "credentials",
	"anna:hunter2@example.com":           "credentials",
	"https://anna:1/hunter2@example.com": "credentials",
	"https://example.com/?key=hunter2":   "query",
	"https://example.com:99999":          "port",
	"https://exa mple.com":               "well-formed",
}

func TestEndpointIsReadAsPeoplePasteIt(t *testing.T) {
	for text, want := range goodEndpoints {
		endpoint, err := ParseEndpoint(text)
		expect.NoError(t, err)
		expect.Equal(t, endpoint.String(), want)
	}
}

func TestBadEndpointNamesTheCauseButNoSecret(t *testing.T) {
	for text, want := range badEndpoints {
		if _, err := ParseEndpoint(text); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q: want %q, got %v", text, want, err)
		}
	}
}

func TestOnlyPlainHTTPOffLoopbackIsExposed(t *testing.T) {
	for text, want := range map[string]bool{
		"http://pm.example.com": true, "http://127.0.0.1.example.com": true, "https://pm.example.com": false,
		"http://LocalHost:80": false, "http://127.0.0.2": false, "http://[::1]": false,
	} {
		if endpoint, err := ParseEndpoint(text); err != nil || endpoint.Exposed() != want {
			t.Errorf("%q: want %t, got %t, %v", text, want, endpoint.Exposed(), err)
		}
	}
}

func TestPathPrefixIsKept(t *testing.T) {
	server := sltest.New(t, sltest.Config{PathPrefix: "/advanta"})
	err := logIn(t.Context(), connect(t, server.URL+"/components/services/persons.asmx?WSDL"), sltest.Password)
	expect.NoError(t, err)
}

func FuzzParseEndpoint(f *testing.F) {
	for _, seeds := range []map[string]string{goodEndpoints, badEndpoints} {
		for text := range seeds {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		endpoint, err := ParseEndpoint(text)
		if err != nil {
			return
		}
		target, err := url.Parse(endpoint.serviceURL("login"))
		expect.NoError(t, err)
		if target.Host != endpoint.base.Host || target.User != nil || target.RawQuery != "" ||
			!strings.HasSuffix(target.Path, "/components/services/login.asmx") {
			t.Fatalf("%q gives requests to %s", text, target)
		}
		again, err := ParseEndpoint(endpoint.serviceURL("persons") + "?WSDL")
		expect.NoError(t, err)
		expect.Equal(t, again.String(), endpoint.String())
	})
}
