package soap

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strings"

	"terraform-provider-streamline/internal/failure"
)

const (
	soapNS     = "http://schemas.xmlsoap.org/soap/envelope/"
	instanceNS = "http://www.w3.org/2001/XMLSchema-instance"

	maxDepth = 64
)

// Reader walks a document once and keeps only what its caller takes.
// Struct decoding would read a nil element as empty and knows no depth limit.
// After the first failure every loop ends, and Call reports it.
type Reader struct {
	decoder   *xml.Decoder
	namespace string
	depth     int
	refusals  []string
	err       *failure.Error
}

type element struct {
	xml.Name
	isNil bool
}

func (e element) is(space, local string) bool { return e.Space == space && e.Local == local }

func newReader(text []byte, namespace string) *Reader {
	decoder := xml.NewDecoder(bytes.NewReader(replaceForbidden(text)))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return &Reader{decoder: decoder, namespace: namespace}
}

// next gives nil at the end of the document and after a failure.
func (r *Reader) next() xml.Token {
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
			r.err = failure.New(failure.Limit, "the answer nests deeper than the limit of %d levels", maxDepth)
		}
	case xml.EndElement:
		r.depth--
	case xml.Directive:
		r.err = failure.New(failure.Limit, "the answer has a DOCTYPE, which SOAP forbids")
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
func (r *Reader) syntaxError(err error) *failure.Error {
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.HasPrefix(syntax.Msg, "unexpected EOF") {
		return cutOff()
	}
	line, column := r.decoder.InputPos()
	return failure.New(failure.Unreadable, "the answer is not well-formed XML at line %d, column %d", line, column)
}

// children yields the elements directly inside the current one, and skips what the loop leaves unread.
func (r *Reader) children() iter.Seq[element] {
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

// Fields yields the names of the children in the call's namespace. A nil one says no more than an absent one.
func (r *Reader) Fields() iter.Seq[string] {
	return func(yield func(string) bool) {
		for child := range r.children() {
			if child.Space == r.namespace && !child.isNil && !yield(child.Local) {
				return
			}
		}
	}
}

// Text reads the current element's own text, without the spaces around it.
func (r *Reader) Text() string {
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

// Item is an entry of a list.
type Item struct {
	Name string
	// Foreign is set outside the call's namespace.
	Foreign, Nil bool
	// Stray is text that stands in the list with no element. Such an item has no name and nothing to read.
	Stray string
}

// Is reports whether the item is an element of the call's namespace with this name and some content.
func (i Item) Is(name string) bool { return i.Name == name && !i.Foreign && !i.Nil }

// Items yields every child and any text between them, since in a list each is a place where something was.
func (r *Reader) Items() iter.Seq[Item] {
	return func(yield func(Item) bool) {
		for parent, more := r.depth, true; more && r.depth >= parent; {
			switch token := r.next().(type) {
			case nil:
				return
			case xml.StartElement:
				if r.depth == parent+1 {
					more = yield(Item{Name: token.Name.Local, Foreign: token.Name.Space != r.namespace, Nil: isNil(token)})
				}
			case xml.CharData:
				if text := bytes.TrimSpace(token); r.depth == parent && len(text) > 0 {
					more = yield(Item{Stray: string(text)})
				}
			}
		}
	}
}

// Refuse fails the call with the server's own message, unless that is blank.
func (r *Reader) Refuse(message string) {
	if message != "" {
		r.refusals = append(r.refusals, message)
	}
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

func cutOff() *failure.Error {
	return failure.New(failure.Connection, "the answer was cut off").Retriable()
}
func notSOAP() *failure.Error { return failure.New(failure.NotSOAP, "the answer is not SOAP") }
