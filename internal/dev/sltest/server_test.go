package sltest

import (
	"io"
	"net/http"
	"strings"
	"testing"
)

// A lenient stand-in would let a client pass here and fail on ASP.NET.
func TestServerIsAsStrictAsASPNET(t *testing.T) {
	const good = `/components/services/login.asmx|text/xml; charset=utf-8|"http://streamline/Authenticate"|` +
		`<e:Envelope xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><e:Body><Authenticate xmlns="http://streamline/">` +
		`<login>admin</login><password>sample-password</password></Authenticate></e:Body></e:Envelope>`
	server := New(t, Config{})
	for name, tc := range map[string]struct{ old, new, want string }{
		"well-formed":           {"", "", "<ASPNETSessionId>" + SessionPrefix},
		"wrong path":            {"/components", "", "404"},
		"wrong service":         {"login.asmx", "persons.asmx", "SOAPAction"},
		"wrong action":          {`"http://streamline/Authenticate"`, "Authenticate", "SOAPAction"},
		"wrong content type":    {"text/xml", "application/xml", "415"},
		"wrong namespace":       {`xmlns="http://streamline/"`, `xmlns="http://streamline"`, "unable to read"},
		"wrong parameter case":  {"login>", "Login>", "Неверный логин"},
		"unqualified parameter": {"<login>", `<login xmlns="">`, "Неверный логин"},
	} {
		t.Run(name, func(t *testing.T) {
			parts := strings.Split(strings.ReplaceAll(good, tc.old, tc.new), "|")
			req, err := http.NewRequestWithContext(t.Context(), http.MethodPost, server.URL+parts[0], strings.NewReader(parts[3]))
			if err != nil {
				t.Fatal(err)
			}
			req.Header.Set("Content-Type", parts[1])
			req.Header.Set("SOAPAction", parts[2])
			resp, err := http.DefaultClient.Do(req)
			if err != nil {
				t.Fatal(err)
			}
			defer resp.Body.Close()
			if body, _ := io.ReadAll(resp.Body); !strings.Contains(string(body), tc.want) {
				t.Errorf("want %q in %s", tc.want, body)
			}
		})
	}
}
