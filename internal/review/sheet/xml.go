package sheet

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"iter"
	"strings"

	"golang.org/x/net/html/charset"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const maxDepth = 64

var errMalformed = errors.New("malformed")

// xmlReader walks one part of a workbook. It remembers its first error, and then gives nothing more.
// It ignores namespaces, which differ between ordinary and strict workbooks.
type xmlReader struct {
	decoder *xml.Decoder
	// room is what the decoder may still read for the token at hand.
	room *io.LimitedReader
	open []string
	err  error
}

// element is a start tag.
type element xml.StartElement

func (e element) name() string { return e.Name.Local }

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value
		}
	}
	return ""
}

func (e element) flag(name string) bool {
	value := e.attribute(name)
	return value == "1" || strings.EqualFold(value, "true")
}

// isOn is for an element such as <strike/>, which holds unless its val says otherwise.
func (e element) isOn() bool { return e.attribute("val") == "" || e.flag("val") }

func newXMLReader(content io.Reader) *xmlReader {
	room := &io.LimitedReader{R: fromUTF16(content)}
	decoder := xml.NewDecoder(room)
	decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(label), "utf-16") {
			return input, nil // It had to be decoded before its declaration could be read.
		}
		return charset.NewReaderLabel(label, input)
	}
	return &xmlReader{decoder: decoder, room: room}
}

// fromUTF16 passes any other encoding through.
func fromUTF16(content io.Reader) io.Reader {
	buffered := bufio.NewReader(content)
	start, _ := buffered.Peek(2) // A shorter part fails as XML.
	switch string(start) {
	case "\xFF\xFE", "<\x00":
		return transform.NewReader(buffered, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder())
	case "\xFE\xFF", "\x00<":
		return transform.NewReader(buffered, unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder())
	}
	return buffered
}

func (x *xmlReader) fail(err error) {
	if x.err == nil {
		x.err = err
	}
}

// next gives nil after an error. The end of the part is one, since nothing reads past the root's end tag.
func (x *xmlReader) next() xml.Token {
	if x.err != nil {
		return nil
	}
	x.room.N = maxPieceBytes
	token, err := x.decoder.RawToken()
	x.fail(err)
	switch token := token.(type) {
	case xml.StartElement:
		x.open = append(x.open, token.Name.Local)
		if len(x.open) > maxDepth {
			x.fail(errMalformed)
		}
	case xml.EndElement:
		last := len(x.open) - 1
		if last < 0 || x.open[last] != token.Name.Local {
			x.fail(errMalformed)
			return nil
		}
		x.open = x.open[:last]
	}
	return token
}

// root enters the root element and gives its name.
func (x *xmlReader) root() string {
	for x.err == nil {
		if start, isStart := x.next().(xml.StartElement); isStart {
			return start.Name.Local
		}
	}
	return ""
}

// children gives the children of the element just entered, and leaves it. It skips what the caller does not read of each.
func (x *xmlReader) children() iter.Seq[element] {
	return func(yield func(element) bool) {
		for depth := len(x.open); x.err == nil && len(x.open) >= depth; {
			start, isStart := x.next().(xml.StartElement)
			if isStart && len(x.open) == depth+1 && !yield(element(start)) {
				return
			}
		}
	}
}

// text gives the text of the element just entered, and leaves it.
func (x *xmlReader) text() string {
	var text strings.Builder
	for depth := len(x.open); x.err == nil && len(x.open) >= depth; {
		if data, isText := x.next().(xml.CharData); isText {
			text.Write(data)
		}
		if text.Len() > maxPieceBytes {
			x.fail(errMalformed)
		}
	}
	return text.String()
}
