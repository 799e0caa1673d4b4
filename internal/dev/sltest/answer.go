package sltest

import (
	"compress/gzip"
	"io"
	"maps"
	"net/http"
	"regexp"
	"strconv"
	"strings"
)

// Answer is an HTTP response that a test can inspect, change or serve.
type Answer struct {
	Status int
	Header http.Header
	Body   string
}

// Raw is an answer with exactly these bytes.
func Raw(status int, contentType, body string) Answer {
	return Answer{Status: status, Header: http.Header{"Content-Type": {contentType}}, Body: body}
}

// Page is an HTML page, as IIS or a proxy sends one.
func Page(status int, title string) Answer {
	return Raw(status, "text/html; charset=utf-8",
		"<!DOCTYPE html>\n<html><head><title>"+escape(title)+"</title></head><body><hr>Stand-in</body></html>")
}

// Fault is an unhandled exception, with the stack trace that ASP.NET adds.
func Fault(message string) Answer {
	text := "System.Web.Services.Protocols.SoapException: " + message + "\n   at Streamline.Services.Persons.Handle(String session)"
	return Raw(http.StatusInternalServerError, "text/xml; charset=utf-8",
		envelope("soap", wrap("soap:Fault", leaf("faultcode", "soap:Server")+leaf("faultstring", text))))
}

// With adds a header.
func (a Answer) With(header, value string) Answer {
	a.Header = a.Header.Clone()
	a.Header.Set(header, value)
	return a
}

// Gzipped compresses the body.
func (a Answer) Gzipped() Answer {
	var packed strings.Builder
	zipper, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed) // The level is valid, and a Builder cannot fail.
	_, _ = io.WriteString(zipper, a.Body)
	_ = zipper.Close()
	a.Body = packed.String()
	return a.With("Content-Encoding", "gzip")
}

// Shortened is the first n bytes as a complete response, as a proxy passes on a cut-off one.
func (a Answer) Shortened(n int) Answer {
	a.Body = a.Body[:n]
	return a
}

// Broken promises the whole body and closes the connection after n bytes.
func (a Answer) Broken(n int) Answer {
	return a.With("Content-Length", strconv.Itoa(len(a.Body))).Shortened(n)
}

// Stalled sends half of the body, then nothing until the client gives up.
func (a Answer) Stalled() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		a.Broken(len(a.Body)/2).ServeHTTP(w, r)
		_ = http.NewResponseController(w).Flush() // A client that is gone ends the wait below too.
		<-r.Context().Done()
	})
}

// Dropped closes the connection with no response.
var Dropped http.Handler = http.HandlerFunc(func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })

func (a Answer) ServeHTTP(w http.ResponseWriter, _ *http.Request) {
	maps.Copy(w.Header(), a.Header)
	w.WriteHeader(a.Status)
	_, _ = io.WriteString(w, a.Body) // Tests hang up on purpose.
}

// On is a Config.Intercept that always answers one operation with handler.
func On(operation string, handler http.Handler) func(Call, Answer) http.Handler {
	return func(call Call, answer Answer) http.Handler {
		if call.Operation == operation {
			return handler
		}
		return answer
	}
}

// Result is a literal result, such as "<Persons>…</Persons>", in the envelope of an operation.
func Result(operation, inner string) Answer {
	return XML(envelope("soap", response(operation, inner)))
}

// Errors refuses an operation in words, in the Errors of its result.
func Errors(operation, message string) Answer {
	return Result(operation, "<Errors><string>"+message+"</string></Errors>")
}

// EmptyResponse is how .NET answers when an operation returns null.
func EmptyResponse(operation string) Answer {
	return XML(envelope("soap", "<"+operation+`Response xmlns="http://streamline/" />`))
}

// NilResult is the other way in which .NET writes that null.
func NilResult(operation string) Answer {
	return XML(envelope("soap", "<"+operation+`Response xmlns="http://streamline/"><`+operation+`Result xsi:nil="true" /></`+operation+"Response>"))
}

// XML is a successful answer with exactly this body.
func XML(body string) Answer { return Raw(http.StatusOK, "text/xml; charset=utf-8", body) }

// Rewrite is a Config.Intercept that replaces a regular expression in the answers to one operation.
func Rewrite(operation, pattern, replacement string) func(Call, Answer) http.Handler {
	expression := regexp.MustCompile(pattern)
	return func(call Call, answer Answer) http.Handler {
		if call.Operation == operation {
			answer.Body = expression.ReplaceAllString(answer.Body, replacement)
		}
		return answer
	}
}
