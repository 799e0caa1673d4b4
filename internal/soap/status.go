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

// redirectError leaves the target's query out, since that of a sign-in page may carry a token.
func redirectError(resp *http.Response, target *url.URL) *failure.Error {
	asked := resp.Request.URL
	address := target.Scheme + "://" + target.Host + target.Path
	isItself := target.Scheme == asked.Scheme && target.Path == asked.Path && strings.EqualFold(hostOf(target), hostOf(asked))
	isSameService := strings.EqualFold(path.Base(target.Path), path.Base(asked.Path))
	isOtherScheme := target.Scheme != asked.Scheme && strings.EqualFold(target.Hostname(), asked.Hostname())
	isFrontPage := strings.Trim(target.Path, "/") == ""
	failed := failure.New(failure.Redirect, "the server answered %s, pointing to", status(resp)).Quoting(address)
	switch {
	case isItself && len(resp.Cookies()) > 0:
		failed.Kind, failed.Transient = failure.CookieCheck, true
	case isSameService && !isItself, isOtherScheme && isFrontPage:
		failed.Kind = failure.Moved
	}
	return failed.Hinting(failure.PointsToItself, isItself)
}

// runtimeErrorTitles are those of ASP.NET's own error page, which shows that the request got past IIS.
var runtimeErrorTitles = []string{"Runtime Error", "Ошибка выполнения"}

// statusError is for a response that holds no SOAP of its own.
func statusError(resp *http.Response, title string) *failure.Error {
	failed := failure.OfStatus(resp.StatusCode).Quoting(title)
	failed.Cause = "the server answered " + status(resp)
	overTLS13 := resp.TLS != nil && resp.TLS.Version == tls.VersionTLS13
	switch resp.StatusCode {
	case http.StatusUnauthorized:
		schemes := challenges(resp.Header.Values("WWW-Authenticate"))
		return challenged(failed, schemes).Hinting(failure.WantsBasic, slices.Contains(schemes, "Basic"))
	case http.StatusForbidden:
		// Without the substatus of IIS for a missing certificate, a wrong password is likelier, and its advice must not be displaced.
		return failed.Hinting(failure.CertificateWasAskedLate, overTLS13 && strings.Contains(title, "403.7"))
	case http.StatusInternalServerError:
		failed.Cause = "the application failed with " + status(resp)
		return failed.Guessing(failure.MayWantCertificate, overTLS13 && !slices.Contains(runtimeErrorTitles, strings.TrimSpace(title)))
	case http.StatusProxyAuthRequired:
		return proxyRefusal(resp).Quoting(title)
	}
	if failed.Kind == failure.NotSOAP {
		failed.Cause += ", with no SOAP result"
	}
	return failed.Hinting(failure.TooManyRequests, resp.StatusCode == http.StatusTooManyRequests)
}

func proxyRefusal(resp *http.Response) *failure.Error {
	cause := "the proxy answered " + status(resp)
	if failure.OfStatus(resp.StatusCode).Kind == failure.Unavailable {
		return failure.New(failure.ProxyFailed, "%s", cause).Retriable()
	}
	return challenged(failure.New(failure.Proxy, "%s", cause), challenges(resp.Header.Values("Proxy-Authenticate")))
}

// challenged adds to a failure the schemes of authentication that were asked for.
func challenged(failed *failure.Error, schemes []string) *failure.Error {
	if len(schemes) == 0 {
		return failed
	}
	failed.Cause += ", asking for " + strings.Join(schemes, " or ") + " authentication"
	return failed.Hinting(failure.UnsupportedScheme, !slices.Contains(schemes, "Basic") && !slices.Contains(schemes, "Bearer"))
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
