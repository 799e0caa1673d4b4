package soap

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
)

type tokenKind int8

const (
	noToken tokenKind = iota // the end of the document, or a failure
	startToken
	endToken
	textToken
	directiveToken
	otherToken
)

// token is valid until the next one is read.
type token struct {
	kind tokenKind
	element
	text []byte
}

// scanner gives the tokens that xml.Decoder would, several times faster. Nearly all of a listing is bare tags and plain
// text, which it cuts out itself with no copy; it hands anything else to encoding/xml. FuzzScanner holds the two equal.
type scanner struct {
	text []byte
	at   int
	open []openElement
	// closing is set after an empty element, whose end is the next token.
	closing bool
	names   map[string]string
	// spaces holds the namespaces in scope by prefix, and shadowed what they were before each declaration.
	spaces   map[string]string
	shadowed []binding
}

type openElement struct {
	written xml.Name // with the prefix as its Space
	// outer is how many declarations were made outside it.
	outer int
}

type binding struct{ prefix, space string }

// newScanner takes valid UTF-8.
func newScanner(text []byte) *scanner {
	return &scanner{text: replaceForbidden(text), names: map[string]string{}, spaces: map[string]string{}}
}

var errMismatch = errors.New("an end tag matches no start tag")

// next gives io.EOF after a whole document, and io.ErrUnexpectedEOF after part of one.
func (s *scanner) next() (token, error) {
	rest := s.text[s.at:]
	switch {
	case s.closing:
		return s.end(), nil
	case len(rest) == 0 && len(s.open) > 0:
		return token{}, io.ErrUnexpectedEOF
	case len(rest) == 0:
		return token{}, io.EOF
	case rest[0] != '<':
		if n := bytes.IndexByte(rest, '<'); n > 0 && !slices.ContainsFunc(rest[:n], needsDecoding) {
			s.at += n
			return token{kind: textToken, text: rest[:n]}, nil
		}
	case bytes.HasPrefix(rest, []byte("</")):
		if name := bareName(rest[2:]); name != nil && len(s.open) > 0 {
			if written := s.open[len(s.open)-1].written; written.Space == "" && written.Local == string(name) {
				s.at += len("</>") + len(name)
				return s.end(), nil
			}
		}
	default:
		if name := bareName(rest[1:]); name != nil {
			s.at += len("<>") + len(name)
			return s.start(xml.Name{Local: s.intern(name)}, nil), nil
		}
	}
	return s.decode(rest)
}

// needsDecoding is true of a reference, a line end, and the last byte of "]]>", which text may not hold.
func needsDecoding(b byte) bool { return b == '&' || b == '\r' || b == '>' }

// bareName gives the ASCII letters that text starts with, if the tag ends right after them.
func bareName(text []byte) []byte {
	n := slices.IndexFunc(text, func(b byte) bool { return (b < 'a' || b > 'z') && (b < 'A' || b > 'Z') })
	if n <= 0 || text[n] != '>' {
		return nil
	}
	return text[:n]
}

func (s *scanner) intern(name []byte) string {
	known, ok := s.names[string(name)]
	if !ok {
		known = string(name)
		s.names[known] = known
	}
	return known
}

func (s *scanner) decode(rest []byte) (token, error) {
	decoder := xml.NewDecoder(bytes.NewReader(rest))
	// The text is UTF-8 by now, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	raw, err := decoder.RawToken()
	s.at += int(decoder.InputOffset())
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.HasPrefix(syntax.Msg, "unexpected EOF") {
		err = io.ErrUnexpectedEOF
	}
	switch raw := raw.(type) {
	case nil:
		return token{}, err
	case xml.StartElement:
		s.closing = bytes.HasSuffix(s.text[:s.at], []byte("/>"))
		return s.start(raw.Name, raw.Attr), nil
	case xml.EndElement:
		if len(s.open) == 0 || s.open[len(s.open)-1].written != raw.Name {
			return token{}, errMismatch
		}
		return s.end(), nil
	case xml.CharData:
		return token{kind: textToken, text: raw}, nil
	case xml.Directive:
		return token{kind: directiveToken, text: raw}, nil
	}
	return token{kind: otherToken}, nil
}

func (s *scanner) start(written xml.Name, attributes []xml.Attr) token {
	s.open = append(s.open, openElement{written, len(s.shadowed)})
	for _, a := range attributes {
		if a.Name.Space == "xmlns" {
			s.declare(a.Name.Local, a.Value)
		} else if a.Name == (xml.Name{Local: "xmlns"}) {
			s.declare("", a.Value)
		}
	}
	started := element{Name: xml.Name{Space: s.resolve(written.Space), Local: written.Local}}
	for _, a := range attributes {
		if value := strings.TrimSpace(a.Value); a.Name.Local == "nil" && a.Name.Space != "" && s.resolve(a.Name.Space) == instanceNS {
			started.isNil = started.isNil || value == "true" || value == "1"
		}
	}
	return token{kind: startToken, element: started}
}

func (s *scanner) end() token {
	last := len(s.open) - 1
	outer := s.open[last].outer
	for _, b := range slices.Backward(s.shadowed[outer:]) {
		s.spaces[b.prefix] = b.space
	}
	s.open, s.shadowed, s.closing = s.open[:last], s.shadowed[:outer], false
	return token{kind: endToken}
}

func (s *scanner) declare(prefix, space string) {
	s.shadowed = append(s.shadowed, binding{prefix, s.resolve(prefix)})
	s.spaces[prefix] = space
}

// resolve lets an undeclared prefix stand for itself, as encoding/xml does.
func (s *scanner) resolve(prefix string) string {
	if space, declared := s.spaces[prefix]; declared {
		return space
	}
	return prefix
}

// position is where the scanner stands, counted from 1.
func (s *scanner) position() (line, column int) {
	read := s.text[:s.at]
	return 1 + bytes.Count(read, []byte("\n")), len(read) - bytes.LastIndexByte(read, '\n')
}
