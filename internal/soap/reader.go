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
	scanner   *scanner
	namespace string
	buffer    []byte
	refusals  []string
	err       *failure.Error
}

type element struct {
	xml.Name
	isNil bool
}

func (e element) is(space, local string) bool { return e.Space == space && e.Local == local }

func newReader(text []byte, namespace string) *Reader {
	return &Reader{scanner: newScanner(text), namespace: namespace}
}

func (r *Reader) depth() int { return len(r.scanner.open) }

// next gives noToken at the end of the document and after a failure.
func (r *Reader) next() token {
	if r.err != nil {
		return token{}
	}
	t, err := r.scanner.next()
	switch {
	case err != nil:
		r.err = r.syntaxError(err)
	case r.depth() > maxDepth:
		r.err = failure.New(failure.Limit, "the answer nests deeper than the limit of %d levels", maxDepth)
	case t.kind == directiveToken:
		r.err = failure.New(failure.Limit, "the answer has a DOCTYPE, which SOAP forbids")
		if words := strings.Fields(string(t.text[:min(len(t.text), 64)])); len(words) > 1 && strings.EqualFold(words[1], "html") {
			r.err = notSOAP()
		}
	default:
		return t
	}
	return token{}
}

// syntaxError leaves the parser's message out: it quotes fragments of the body,
// and a fragment of an echoed password cannot be recognised and removed.
func (r *Reader) syntaxError(err error) *failure.Error {
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case errors.Is(err, io.ErrUnexpectedEOF):
		return cutOff()
	}
	line, column := r.scanner.position()
	return failure.New(failure.Unreadable, "the answer is not well-formed XML at line %d, column %d", line, column)
}

// children yields the elements directly inside the current one, and skips what the loop leaves unread.
func (r *Reader) children() iter.Seq[element] {
	return func(yield func(element) bool) {
		for parent := r.depth(); r.depth() >= parent; {
			if t := r.next(); t.kind == noToken || t.kind == startToken && r.depth() == parent+1 && !yield(t.element) {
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
	text := r.buffer[:0]
	for own := r.depth(); r.depth() >= own; {
		t := r.next()
		if t.kind == noToken {
			return ""
		}
		if t.kind == textToken && r.depth() == own {
			text = append(text, t.text...)
		}
	}
	r.buffer = text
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
		for parent, more := r.depth(), true; more && r.depth() >= parent; {
			switch t := r.next(); t.kind {
			case noToken:
				return
			case startToken:
				if r.depth() == parent+1 {
					more = yield(Item{Name: t.Local, Foreign: t.Space != r.namespace, Nil: t.isNil})
				}
			case textToken:
				if text := bytes.TrimSpace(t.text); r.depth() == parent && len(text) > 0 {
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

func cutOff() *failure.Error {
	return failure.New(failure.Connection, "the answer was cut off").Retriable()
}
func notSOAP() *failure.Error { return failure.New(failure.NotSOAP, "the answer is not SOAP") }
