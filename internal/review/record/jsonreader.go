package record

import (
	"encoding/json"
	"io"
	"iter"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// A file that goes past these is no review.json, and would otherwise be held in memory whole.
const (
	maxValueBytes = 4 << 20
	maxDepth      = 16
)

// jsonReader walks a document one small value at a time. It remembers its first error, and then reads no further.
type jsonReader struct {
	decoder *json.Decoder
	// room is what the decoder may still read for the value at hand.
	room *io.LimitedReader
	err  error
}

func newJSONReader(r io.Reader) *jsonReader {
	// Notepad adds a byte-order mark, and PowerShell's > makes UTF-16.
	text := transform.NewReader(r, transform.Chain(unicode.BOMOverride(transform.Nop), encoding.UTF8Validator))
	room := &io.LimitedReader{R: text}
	return &jsonReader{decoder: json.NewDecoder(room), room: room}
}

func (in *jsonReader) fail(err error) {
	if in.err == nil {
		in.err = err
	}
}

func (in *jsonReader) token() json.Token {
	if in.err != nil {
		return nil
	}
	in.room.N = maxValueBytes
	token, err := in.decoder.Token()
	if err != nil {
		in.fail(errDamaged)
	}
	return token
}

func (in *jsonReader) want(delimiter json.Delim) {
	if in.token() != delimiter {
		in.fail(errDamaged)
	}
}

func (in *jsonReader) wantEnd() {
	in.room.N = maxValueBytes
	if _, err := in.decoder.Token(); err != io.EOF || in.room.N == 0 {
		in.fail(errDamaged)
	}
}

// fields gives the names in an object, and none for null. The caller reads or skips the value of each.
func (in *jsonReader) fields() iter.Seq[string] {
	return func(yield func(string) bool) {
		if !in.opens('{') {
			return
		}
		for in.err == nil && in.decoder.More() {
			name, _ := in.token().(string)
			if !yield(name) {
				return
			}
		}
		in.want('}')
	}
}

// opens is false for null.
func (in *jsonReader) opens(delimiter json.Delim) bool {
	start := in.token()
	if start != nil && start != delimiter {
		in.fail(errDamaged)
	}
	return start == delimiter
}

// skipObjects passes over a long list of them several times faster than skipValue.
func (in *jsonReader) skipObjects() {
	for range readItems[struct{}](in) {
		continue
	}
}

func (in *jsonReader) skipValue() {
	depth := 0
	for in.err == nil {
		switch in.token() {
		case json.Delim('{'), json.Delim('['):
			depth++
		case json.Delim('}'), json.Delim(']'):
			depth--
		}
		if depth > maxDepth {
			in.fail(errDamaged)
		}
		if depth == 0 {
			return
		}
	}
}

func readValue[T any](in *jsonReader, value *T) {
	in.room.N = maxValueBytes
	if in.err == nil && in.decoder.Decode(value) != nil {
		in.fail(errDamaged)
	}
}

// readItems gives the items of a list, and none for null.
func readItems[T any](in *jsonReader) iter.Seq[T] {
	return func(yield func(T) bool) {
		if !in.opens('[') {
			return
		}
		for read := 0; in.err == nil && in.decoder.More(); read++ {
			if read == maxListItems {
				in.fail(errTooMany)
			}
			var item T
			readValue(in, &item)
			if in.err != nil || !yield(item) {
				return
			}
		}
		in.want(']')
	}
}
