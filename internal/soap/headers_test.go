package soap

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

func TestBadHeaderIsRefusedWithoutItsValue(t *testing.T) {
	for want, headers := range map[string]map[string]string{
		"not a header name":      {"Authorization: hunter2": "x"},
		"sets SOAPAction itself": {"SOAPAction": "hunter2"},
		"sets host itself":       {"host": "hunter2"},
		"x-key is given twice":   {"X-Key": "hunter2", "x-key": "hunter2"},
		"null or blank":          {"X-Key": " "},
		"line break":             {"X-Key": "hunter2\r\nX-Other: 1"},
	} {
		if _, err := ParseHeaders(headers); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestRetrySendsOnlyTheNewestCookie(t *testing.T) {
	var sent []string
	client, _ := answering(t, "GetPerson", http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		sent = append(sent, r.Header.Get("Cookie"))
		sltest.Page(503, "Node 3 saw "+r.Header.Get("Cookie")).With("Set-Cookie", fmt.Sprint("node=", len(sent))).ServeHTTP(w, r)
	}))
	_, err := getAnna(t.Context(), client)
	expect.Failure(t, err, failure.Unavailable, "Node 3 saw (redacted)")
	expect.Equal(t, sent, []string{"", "node=1", "node=2", "node=3"})
}

func TestEchoedPartOfAHeaderIsRemoved(t *testing.T) {
	const token = "Z2F0ZTpodW50ZXIy" //nolint:gosec // It is gate:hunter2.
	_, err := readAnna(t, sltest.Page(403, token+" is gate:hunter2"), func(c *Config) { c.Headers = http.Header{"Authorization": {"Basic " + token}} })
	expect.Failure(t, err, failure.Refused, ": (redacted) is gate:(redacted)")
}
