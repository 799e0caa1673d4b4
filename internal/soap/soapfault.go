package soap

import (
	"regexp"
	"strings"
)

// messageSeparator keeps several messages apart until each has lost its stack trace.
// XML cannot carry it, so no message holds one.
const messageSeparator = "\x00"

var (
	// A Russian .NET writes "в" for "at".
	stackTrace = regexp.MustCompile(`(?s)(\n\s*(at|в) (\(wrapper|[^\s(]+\.[^\s(]+ ?\()|\s+--- (End of|Конец) ).*`)
	// ASP.NET wraps every exception in this one, which says nothing.
	soapException = regexp.MustCompile(`^System\.Web\.Services\.Protocols\.SoapException: `)
)

func readFault(r *Reader) string {
	message := "a SOAP fault with no message"
	for child := range r.children() {
		if child.Local != "faultstring" {
			continue
		}
		if text := r.Text(); text != "" {
			message = text
		}
	}
	return message
}

// shorten cuts a server's messages down to what a person can use.
func shorten(words string) string {
	const most = 1000
	messages := strings.Split(words, messageSeparator)
	for i, message := range messages {
		message = soapException.ReplaceAllString(stackTrace.ReplaceAllString(message, ""), "")
		messages[i] = strings.Join(strings.Fields(message), " ")
	}
	short := []rune(strings.Join(messages, "; "))
	if len(short) > most {
		return string(short[:most]) + "…"
	}
	return string(short)
}
