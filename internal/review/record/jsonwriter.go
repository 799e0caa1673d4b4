package record

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"unicode"
	"unicode/utf8"
)

// jsonWriter writes one object a field at a time, so that a large file is never whole in memory.
// It remembers its first error.
type jsonWriter struct {
	out *bufio.Writer
	// indent is that of the fields of the open object.
	indent    string
	hasFields bool
	err       error
}

const jsonIndent = "  "

func newJSONWriter(w io.Writer) *jsonWriter {
	out := &jsonWriter{out: bufio.NewWriter(w), indent: jsonIndent}
	out.write("{")
	return out
}

func (j *jsonWriter) close() error {
	j.write("\n}\n")
	return cmp.Or(j.err, j.out.Flush())
}

func (j *jsonWriter) openObject(name string) {
	j.startField(name)
	j.write("{")
	j.indent += jsonIndent
	j.hasFields = false
}

func (j *jsonWriter) closeObject() {
	j.indent = j.indent[len(jsonIndent):]
	j.write("\n" + j.indent + "}")
}

func writeField[T any](j *jsonWriter, name string, value T) {
	j.startField(name)
	j.writeEncoded(json.MarshalIndent(value, j.indent, jsonIndent))
}

func (j *jsonWriter) writeNullField(name string) {
	j.startField(name)
	j.write("null")
}

// writeLongList encodes each item as it goes, on one line.
func writeLongList[Item, Encoded any](j *jsonWriter, name string, items []Item, toJSON func(Item) Encoded) {
	j.startField(name)
	j.write("[")
	for i, item := range items {
		if i > 0 {
			j.write(",")
		}
		j.write("\n" + j.indent + jsonIndent)
		j.writeEncoded(json.Marshal(toJSON(item)))
	}
	j.write("\n" + j.indent + "]")
}

func (j *jsonWriter) startField(name string) {
	if j.hasFields {
		j.write(",")
	}
	j.hasFields = true
	j.write(fmt.Sprintf("\n%s%q: ", j.indent, name))
}

// write leaves its error to Flush, which reports the first.
func (j *jsonWriter) write(text string) { _, _ = j.out.WriteString(text) }

// writeEncoded keeps names exact for the next comparison, and spells what is invisible in them as escapes.
// encoding/json does that for the controls of ASCII only.
func (j *jsonWriter) writeEncoded(encoded []byte, err error) {
	j.err = cmp.Or(j.err, err)
	text := string(encoded)
	if !slices.ContainsFunc(encoded, mayStartInvisible) {
		j.write(text)
		return
	}
	written := 0
	for at, r := range text {
		if r > '~' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			j.write(text[written:at])
			j.write(fmt.Sprintf(`\u%04x`, r))
			written = at + utf8.RuneLen(r)
		}
	}
	j.write(text[written:])
}

// mayStartInvisible spares nearly every text the slow look at each character: these bytes start all such characters in UTF-8.
func mayStartInvisible(b byte) bool { return b == 0x7F || b == 0xC2 || b == 0xD8 || b == 0xE2 }
