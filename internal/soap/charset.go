package soap

import (
	"bytes"
	"mime"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
)

const byteOrderMark = "\uFEFF"

var declaredCharset = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

// toUTF8 converts body by the first charset that it both claims and fits.
func toUTF8(body []byte, contentType string) ([]byte, bool) {
	for _, label := range claimedCharsets(body, contentType) {
		enc, err := htmlindex.Get(label)
		if err != nil {
			continue
		}
		if text, fits := convert(body, enc); fits {
			return bytes.TrimPrefix(text, []byte(byteOrderMark)), true
		}
	}
	return nil, false
}

// claimedCharsets ranks the byte-order mark, the header, the declaration and XML's default.
func claimedCharsets(body []byte, contentType string) []string {
	if _, name, marked := charset.DetermineEncoding(body, ""); marked {
		return []string{name}
	}
	// Markup opens with an ASCII character, so unmarked UTF-16 shows a zero byte.
	switch bytes.IndexByte(body[:min(len(body), 2)], 0) {
	case 0:
		return []string{"utf-16be"}
	case 1:
		return []string{"utf-16le"}
	}
	_, params, _ := mime.ParseMediaType(contentType) // A broken header claims nothing.
	labels := []string{params["charset"]}
	if match := declaredCharset.FindSubmatch(body[:min(len(body), 1024)]); match != nil {
		labels = append(labels, string(match[1]))
	}
	var claims []string
	for _, label := range labels {
		// .NET declares utf-16 on any XML that was built in a string, whatever bytes go out.
		if _, name := charset.Lookup(label); !strings.HasPrefix(name, "utf-16") {
			claims = append(claims, name)
		}
	}
	return append(claims, "utf-8")
}

// convert forgives half a character at the very end: that is a cut-off body,
// which the XML reader reports as such, so that it is retried.
func convert(body []byte, enc encoding.Encoding) (text []byte, fits bool) {
	if enc == unicode.UTF8 {
		for cut := len(body) - 1; cut >= max(0, len(body)-utf8.UTFMax); cut-- {
			if utf8.RuneStart(body[cut]) && !utf8.FullRune(body[cut:]) {
				body = body[:cut]
				break
			}
		}
		return body, utf8.Valid(body)
	}
	text, err := enc.NewDecoder().Bytes(body)
	if err != nil {
		return nil, false
	}
	text = bytes.TrimRight(text, string(utf8.RuneError))
	if !bytes.ContainsRune(text, utf8.RuneError) {
		return text, true
	}
	// Decoders write U+FFFD for bad bytes, but UTF-16 can also spell it.
	original, err := enc.NewEncoder().Bytes(text)
	return text, err == nil && bytes.HasPrefix(body, original)
}
