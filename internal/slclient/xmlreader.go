package slclient

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strings"
)

const (
	streamlineNS = "http://streamline/"
	soapNS       = "http://schemas.xmlsoap.org/soap/envelope/"
	instanceNS   = "http://www.w3.org/2001/XMLSchema-instance"

	maxDepth = 64
)

// xmlReader walks a document once and keeps only what its caller takes.
// Struct decoding would read a nil element as empty and knows no depth limit.
// After the first failure every loop ends, so callers check err once, at the end.
type xmlReader struct {
	decoder *xml.Decoder
	depth   int
	err     *Error
}

type element struct {
	xml.Name
	isNil bool
}

func (e element) is(space, local string) bool { return e.Space == space && e.Local == local }

func newXMLReader(text []byte) *xmlReader {
	decoder := xml.NewDecoder(bytes.NewReader(replaceForbidden(text)))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return &xmlReader{decoder: decoder}
}

// next gives nil at the end of the document and after a failure.
func (r *xmlReader) next() xml.Token {
	if r.err != nil {
		return nil
	}
	token, err := r.decoder.Token()
	if err != nil && !errors.Is(err, io.EOF) {
		r.err = r.syntaxError(err)
	}
	switch token := token.(type) {
	case xml.StartElement:
		if r.depth++; r.depth > maxDepth {
			r.err = errorf(KindLimit, "the answer nests deeper than the limit of %d levels", maxDepth)
		}
	case xml.EndElement:
		r.depth--
	case xml.Directive:
		r.err = errorf(KindLimit, "the answer has a DOCTYPE, which SOAP forbids")
		if words := strings.Fields(string(token[:min(len(token), 64)])); len(words) > 1 && strings.EqualFold(words[1], "html") {
			r.err = notSOAP()
		}
	}
	if r.err != nil {
		return nil
	}
	return token
}

// syntaxError leaves the parser's message out: it quotes fragments of the body,
// and a fragment of an echoed password cannot be recognised and removed.
func (r *xmlReader) syntaxError(err error) *Error {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.HasPrefix(syntax.Msg, "unexpected EOF") {
		return cutOff()
	}
	line, column := r.decoder.InputPos()
	return errorf(KindUnreadable, "the answer is not well-formed XML at line %d, column %d", line, column)
}

// children yields the elements directly inside the current one, and skips what the loop leaves unread.
func (r *xmlReader) children() iter.Seq[element] {
	return func(yield func(element) bool) {
		for parent := r.depth; r.depth >= parent; {
			token := r.next()
			if token == nil {
				return
			}
			if start, ok := token.(xml.StartElement); ok && r.depth == parent+1 && !yield(element{start.Name, isNil(start)}) {
				return
			}
		}
	}
}

// fields yields the names of the Streamline children. A nil one says no more than an absent one.
func (r *xmlReader) fields() iter.Seq[string] {
	return func(yield func(string) bool) {
		for child := range r.children() {
			if child.Space == streamlineNS && !child.isNil && !yield(child.Local) {
				return
			}
		}
	}
}

// text reads the current element's own text, without the spaces around it.
func (r *xmlReader) text() string {
	var text []byte
	for own := r.depth; r.depth >= own; {
		token := r.next()
		if token == nil {
			return ""
		}
		if data, ok := token.(xml.CharData); ok && r.depth == own {
			text = append(text, data...)
		}
	}
	return string(bytes.TrimSpace(text))
}

// stringList reads a .NET array of strings, and is never nil. The items may be in any namespace:
// WCF has its own for them, and overlooking an error or a member would let an audit pass.
func (r *xmlReader) stringList() []string {
	items := []string{}
	for child := range r.children() {
		if child.Local != "string" {
			continue
		}
		if item := r.text(); item != "" {
			items = append(items, item)
		}
	}
	return items
}

func isNil(start xml.StartElement) bool {
	for _, attr := range start.Attr {
		if attr.Name == (xml.Name{Space: instanceNS, Local: "nil"}) {
			value := strings.TrimSpace(attr.Value)
			return value == "true" || value == "1"
		}
	}
	return false
}

func cutOff() *Error  { return errorf(KindConnection, "the answer was cut off") }
func notSOAP() *Error { return errorf(KindNotSOAP, "the answer is not SOAP") }
