package slclient

import (
	"bytes"
	"io"
	"net/http"
	"strconv"
	"strings"
)

const maxBodyMiB = 128

// readResponse judges one HTTP response: a whole result, or the reason there is none.
func readResponse(resp *http.Response, req request) (result, *Error) {
	if target, err := resp.Location(); err == nil && resp.StatusCode/100 == 3 {
		// A sign-in redirect may carry a token in its query.
		return result{}, errorf(KindRedirect, "the server answered %s, pointing to", status(resp)).
			quoting(target.Scheme + "://" + target.Host + target.Path)
	}

	var res result
	contentType := resp.Header.Get("Content-Type")
	body, failure := readBody(resp)
	if failure == nil {
		res, failure = decodeBody(body, contentType, req)
	}
	if failure == nil && resp.StatusCode == http.StatusOK {
		return res, nil
	}
	if failure != nil && speaksForItself(failure, resp.StatusCode, body) {
		return result{}, failure
	}
	return result{}, statusError(resp).quoting(pageTitle(body, contentType))
}

// speaksForItself reports whether what went wrong with the body says more than the status.
func speaksForItself(failure *Error, code int, body []byte) bool {
	switch {
	case failure.Kind == KindRefused:
		return true
	case failure.Kind == KindNotSOAP, failure.Kind == KindUnreadable && isHTML(body):
		return false
	case code == http.StatusInternalServerError:
		// A fault comes with this status, and may be cut off or too deep like any answer.
		return len(body) > 0 && failure.Kind != KindUnreadable
	}
	return code == http.StatusOK
}

func statusError(resp *http.Response) *Error {
	kind := KindNotSOAP
	switch resp.StatusCode {
	case http.StatusUnauthorized, http.StatusForbidden:
		kind = KindRefused
	case http.StatusProxyAuthRequired:
		kind = KindProxy
	case http.StatusTooManyRequests, http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout:
		kind = KindUnavailable
	default:
		return errorf(kind, "the server answered %s, with no SOAP result", status(resp))
	}
	return errorf(kind, "the server answered %s", status(resp))
}

// status uses the standard reason phrase, since the server's own could echo anything.
func status(resp *http.Response) string {
	return strings.TrimSpace("HTTP " + strconv.Itoa(resp.StatusCode) + " " + http.StatusText(resp.StatusCode))
}

// readBody counts bytes after net/http has undone gzip.
func readBody(resp *http.Response) ([]byte, *Error) {
	const most = maxBodyMiB << 20
	if resp.ContentLength <= most {
		body, err := io.ReadAll(io.LimitReader(resp.Body, most+1))
		if err != nil {
			return body, networkError(err)
		}
		if len(body) <= most {
			return body, nil
		}
	}
	return nil, errorf(KindLimit, "the answer is larger than the limit of %d MiB", maxBodyMiB)
}

func decodeBody(body []byte, contentType string, req request) (result, *Error) {
	if len(body) == 1 { // Half a byte-order mark fits no charset.
		return result{}, cutOff()
	}
	text, fits := toUTF8(body, contentType)
	if !fits {
		return result{}, errorf(KindUnreadable, "the bytes of the answer fit neither UTF-8 nor a charset that it names")
	}
	// In cookieless mode ASP.NET writes the session id into URLs, which end up in state.
	// An id too short to be a real one would match ordinary data by chance.
	if session := []byte(req.session); len(session) >= 12 && bytes.Contains(text, session) {
		text = bytes.ReplaceAll(text, session, []byte(redacted))
	}
	return readEnvelope(text, req.op)
}
