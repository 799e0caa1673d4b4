package soap

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
)

func TestMain(m *testing.M) {
	expect.SeedProperties()
	m.Run()
}

// scanned words each token, and then how the document ended.
func scanned(document string) (lines []string) {
	for s := newScanner([]byte(document)); ; {
		t, err := s.next()
		switch {
		case errors.Is(err, io.EOF):
			return append(lines, "whole")
		case errors.Is(err, io.ErrUnexpectedEOF):
			return append(lines, "cut off")
		case err != nil:
			return append(lines, fmt.Sprint("broken at ", s.at))
		}
		lines = append(lines, fmt.Sprintf("%d %q %t %q", t.kind, t.Name, t.isNil, t.text))
	}
}

// decoded is the same from encoding/xml alone.
func decoded(document string) (lines []string) {
	decoder := xml.NewDecoder(bytes.NewReader(replaceForbidden([]byte(document))))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		next, err := decoder.Token()
		t := token{kind: otherToken}
		switch next := next.(type) {
		case nil:
			if errors.Is(err, io.EOF) {
				return append(lines, "whole")
			}
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.HasPrefix(syntax.Msg, "unexpected EOF") {
				return append(lines, "cut off")
			}
			return append(lines, fmt.Sprint("broken at ", decoder.InputOffset()))
		case xml.StartElement:
			t.kind, t.Name = startToken, next.Name
			t.isNil = slices.ContainsFunc(next.Attr, func(a xml.Attr) bool {
				return a.Name == xml.Name{Space: instanceNS, Local: "nil"} && slices.Contains([]string{"true", "1"}, strings.TrimSpace(a.Value))
			})
		case xml.EndElement:
			t.kind = endToken
		case xml.CharData:
			t.kind, t.text = textToken, next
		case xml.Directive:
			t.kind, t.text = directiveToken, next
		}
		lines = append(lines, fmt.Sprintf("%d %q %t %q", t.kind, t.Name, t.isNil, t.text))
	}
}

var pieces = []string{
	"<a>", "</a>", "<ab>", "</ab>", "<a/>", "<a />", "</a >", "<p:a>", "</p:a>", "<Имя>", "</Имя>", "<a1>", "</a1>", "<", ">", "</", "<>", "/>", "a",
	`<a xmlns="u">`, `<a xmlns="">`, `<p:a xmlns:p="v">`, `<a xmlns:p="w" xmlns:p="x"/>`, `<a b="/>">`, `<a xmlns:i="` + instanceNS + `">`, `<a i:nil=" true"/>`, `<a nil="1">`,
	"Ёж", " ", "\n", "\r\n", "&amp;", "&#x1F;", "&bad;", "&", "]]>", "]]", "\x01", "\uFFFF", "<![CDATA[<a>]]>", "<!-- <a> -->", `<?xml version="1.0" encoding="koi8-r"?>`, "<!DOCTYPE a>",
}

func TestScannerAgreesWithEncodingXML(t *testing.T) {
	// Left to chance, most documents would break within a few tokens.
	startTag := regexp.MustCompile(`^<([\pL:1]+)( .*")?>$`)
	var balanced func(t *rapid.T, depth int) string
	balanced = func(t *rapid.T, depth int) string {
		var text strings.Builder
		for _, piece := range rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 5).Draw(t, "pieces") {
			text.WriteString(piece)
			if opening := startTag.FindStringSubmatch(piece); opening != nil && depth > 0 {
				text.WriteString(balanced(t, depth-1) + "</" + opening[1] + ">")
			}
		}
		return text.String()
	}
	rapid.Check(t, func(t *rapid.T) {
		for range 30 {
			document := balanced(t, 3)
			expect.Equal(t, scanned(document), decoded(document))
		}
	})
}

func FuzzScanner(f *testing.F) {
	for _, piece := range pieces {
		f.Add(`<a xmlns="n" xmlns:i="` + instanceNS + `"><p:a>` + piece + "<ab>text</ab></p:a><p:a/></a>")
	}
	f.Fuzz(func(t *testing.T, document string) {
		// encoding/xml gives these reserved names a namespace of its own, which no Streamline element has.
		if !utf8.ValidString(document) || strings.Contains(document, "<xml") {
			t.Skip()
		}
		expect.Equal(t, scanned(document), decoded(document))
	})
}
