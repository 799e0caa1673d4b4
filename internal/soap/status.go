package soap

import (
	"crypto/tls"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/failure"
)

// statusError is for a response that holds no SOAP of its own.
func statusError(resp *http.Response, title string) *failure.Error {
	failed := byStatus(resp, title).Quoting(title)
	failed.Status = resp.StatusCode
	failed.MayBeOverload = slices.Contains(overloadStatuses, resp.StatusCode)
	return failed
}

// redirectError leaves the target's query out, since that of a sign-in page may carry a token.
func redirectError(resp *http.Response, target *url.URL) *failure.Error {
	asked := resp.Request.URL
	address := target.Scheme + "://" + target.Host + target.Path
	isSameService := strings.EqualFold(path.Base(target.Path), path.Base(asked.Path))
	isOtherScheme := target.Scheme != asked.Scheme && strings.EqualFold(target.Hostname(), asked.Hostname())
	isFrontPage := strings.Trim(target.Path, "/") == ""
	hasMoved := isSameService && address != asked.String() || isOtherScheme && isFrontPage
	return failure.New(failure.Redirect, "the server answered %s, pointing to", status(resp)).Quoting(address).Hinting(failure.ServiceHasMoved, hasMoved)
}

// overloadStatuses are those that IIS can be set to give a client past its limits, those of other gateways, and that of an application in trouble.
var overloadStatuses = []int{
	http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound,
	http.StatusTooManyRequests, http.StatusServiceUnavailable,
	http.StatusInternalServerError,
}

// runtimeErrorTitles are those of ASP.NET's own error page, which shows that the request got past IIS.
var runtimeErrorTitles = []string{"Runtime Error", "Ошибка выполнения"}

func byStatus(resp *http.Response, title string) *failure.Error {
	overTLS13 := resp.TLS != nil && resp.TLS.Version == tls.VersionTLS13
	switch code := resp.StatusCode; {
	case code == http.StatusUnauthorized:
		schemes := challenges(resp.Header.Values("WWW-Authenticate"))
		return challenged(failure.Refused, "server", resp, schemes).Hinting(failure.WantsBasic, slices.Contains(schemes, "Basic"))
	case code == http.StatusForbidden:
		// Without the substatus of IIS for a missing certificate, a wrong password is likelier, and its advice must not be displaced.
		return failure.New(failure.Refused, "the server answered %s", status(resp)).
			Hinting(failure.CertificateWasAskedLate, overTLS13 && strings.Contains(title, "403.7"))
	case code == http.StatusInternalServerError:
		return failure.New(failure.ApplicationFailed, "the application failed with %s", status(resp)).Retriable().
			Guessing(failure.MayWantCertificate, overTLS13 && !slices.Contains(runtimeErrorTitles, strings.TrimSpace(title)))
	case code == http.StatusProxyAuthRequired:
		return proxyRefusal(resp)
	case isBusy(code):
		return failure.New(failure.Unavailable, "the server answered %s", status(resp)).Retriable().
			Hinting(failure.TooManyRequests, code == http.StatusTooManyRequests)
	default:
		return failure.New(failure.NotSOAP, "the server answered %s, with no SOAP result", status(resp))
	}
}

func isBusy(code int) bool {
	return code == http.StatusTooManyRequests || code >= http.StatusBadGateway && code <= http.StatusGatewayTimeout
}

func proxyRefusal(resp *http.Response) *failure.Error {
	if isBusy(resp.StatusCode) {
		return failure.New(failure.ProxyFailed, "the proxy answered %s", status(resp)).Retriable()
	}
	return challenged(failure.Proxy, "proxy", resp, challenges(resp.Header.Values("Proxy-Authenticate")))
}

func challenged(kind failure.Kind, who string, resp *http.Response, schemes []string) *failure.Error {
	if len(schemes) == 0 {
		return failure.New(kind, "the %s answered %s", who, status(resp))
	}
	return failure.New(kind, "the %s answered %s, asking for %s authentication", who, status(resp), strings.Join(schemes, " or ")).
		Hinting(failure.UnsupportedScheme, !slices.Contains(schemes, "Basic") && !slices.Contains(schemes, "Bearer"))
}

var quotedString = regexp.MustCompile(`"[^"]*"`)

// challenges gives the schemes that it knows by name, since the rest of such a header could echo anything.
func challenges(headers []string) []string {
	offers := strings.Split(quotedString.ReplaceAllString(strings.Join(headers, ","), ""), ",")
	return slices.DeleteFunc([]string{"Basic", "Bearer", "Digest", "Negotiate", "NTLM", "Kerberos"}, func(scheme string) bool {
		return !slices.ContainsFunc(offers, func(offer string) bool {
			name, _, _ := strings.Cut(strings.TrimSpace(offer), " ")
			return strings.EqualFold(name, scheme)
		})
	})
}

// status uses the standard reason phrase, since the server's own could echo anything.
func status(resp *http.Response) string {
	return strings.TrimSpace("HTTP " + strconv.Itoa(resp.StatusCode) + " " + http.StatusText(resp.StatusCode))
}
