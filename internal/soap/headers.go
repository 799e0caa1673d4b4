package soap

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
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
