package soap

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
)

const maxBodyMiB = 128

// readResponse judges one HTTP response: a whole result, or the reason there is none.
func readResponse(resp *http.Response, req Request, read func(*Reader)) *failure.Error {
	if target, err := resp.Location(); err == nil && resp.StatusCode/100 == 3 {
		return redirectError(resp, target)
	}

	contentType := resp.Header.Get("Content-Type")
	body, failed := readBody(resp)
	if failed == nil {
		failed = blameEncoding(decodeBody(body, contentType, req, read), resp)
	}
	if failed == nil && resp.StatusCode == http.StatusOK {
		return nil
	}
	if failed != nil && speaksForItself(failed, resp.StatusCode, body) {
		return failed
	}
	return statusError(resp, pageTitle(body, contentType))
}

// speaksForItself reports whether what went wrong with the body says more than the status.
func speaksForItself(failed *failure.Error, code int, body []byte) bool {
	switch {
	case failed.Kind == failure.Refused:
		return true
	case failed.Kind == failure.NotSOAP, failed.Kind == failure.Unreadable && isHTML(body):
		return false
	case code == http.StatusInternalServerError:
		// A fault comes with this status, and may be cut off or too deep like any answer.
		return failed.Kind == failure.Compression || len(body) > 0 && failed.Kind != failure.Unreadable
	}
	return code == http.StatusOK
}

// readBody counts bytes after net/http has undone gzip.
func readBody(resp *http.Response) ([]byte, *failure.Error) {
	const most = maxBodyMiB << 20
	if resp.ContentLength <= most {
		body, err := io.ReadAll(io.LimitReader(resp.Body, most+1))
		if isBadGzip(err) {
			failed := failure.New(failure.Compression, "the answer is labelled gzip, and could not be decompressed").Quoting(err.Error())
			// A wrong label comes again on every attempt, while damage may not.
			failed.Transient = !errors.Is(err, gzip.ErrHeader)
			return nil, failed
		}
		if err != nil {
			return body, answerError(err)
		}
		if len(body) <= most {
			return body, nil
		}
	}
	return nil, failure.New(failure.TooLarge, "the answer is larger than the limit of %d MiB", maxBodyMiB)
}

func isBadGzip(err error) bool {
	_, isCorrupt := errors.AsType[flate.CorruptInputError](err)
	return isCorrupt || errors.Is(err, gzip.ErrHeader) || errors.Is(err, gzip.ErrChecksum)
}

// blameEncoding explains an unreadable answer that came in an encoding which was not asked for. net/http removes the label of one that it has undone.
func blameEncoding(failed *failure.Error, resp *http.Response) *failure.Error {
	label := strings.ToLower(resp.Header.Get("Content-Encoding"))
	if failed == nil || failed.Kind == failure.Refused || !slices.Contains([]string{"br", "compress", "deflate", "x-gzip", "zstd"}, label) {
		return failed
	}
	return failure.New(failure.Compression, "the answer is labelled %s, and could not be decompressed", label)
}

func decodeBody(body []byte, contentType string, req Request, read func(*Reader)) *failure.Error {
	if len(body) == 1 { // Half a byte-order mark fits no charset.
		return cutOff()
	}
	text, fits := toUTF8(body, contentType)
	if !fits {
		return failure.New(failure.Unreadable, "the bytes of the answer fit neither UTF-8 nor a charset that it names")
	}
	// In cookieless mode ASP.NET writes the session id into URLs, which end up in state.
	// An id too short to be a real one would match ordinary data by chance.
	if session := []byte(req.SessionID); len(session) >= 12 && bytes.Contains(text, session) {
		text = bytes.ReplaceAll(text, session, []byte(failure.Redacted))
	}
	return readEnvelope(text, req, read)
}
