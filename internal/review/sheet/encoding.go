package sheet

import (
	"bytes"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// SaveAsUnicode is the next step for a text in an encoding that is not read.
const SaveAsUnicode = "Save it as XLSX, or as CSV in UTF-8."

// decoder gives a function that reads the file from its start as UTF-8, with "\n" at the end of every line.
func (f File) decoder() func() io.Reader {
	enc, isWide := f.encoding()
	length := f.lengthWithoutPadding()
	// In UTF-16, a zero may be half of the last character.
	if isWide && length%2 == 1 && length < f.content.Size() {
		length++
	}
	return func() io.Reader {
		text := transform.NewReader(f.first(length), enc.NewDecoder())
		return io.MultiReader(&lineEndReader{text: text}, strings.NewReader("\n"))
	}
}

// lengthWithoutPadding leaves out the zeros with which some programs fill up the last block.
func (f File) lengthWithoutPadding() int64 {
	tailStart := max(f.content.Size()-sampleBytes, 0)
	tail, err := io.ReadAll(io.NewSectionReader(f.content, tailStart, sampleBytes))
	if err != nil {
		return f.content.Size()
	}
	return tailStart + int64(len(bytes.TrimRight(tail, "\x00")))
}

func (f File) isUTF8() bool {
	_, err := io.Copy(io.Discard, transform.NewReader(f.first(f.content.Size()), encoding.UTF8Validator))
	return err == nil
}

// encoding knows UTF-8 and UTF-16, and takes anything else for windows-1251.
func (f File) encoding() (enc encoding.Encoding, isWide bool) {
	// With no mark, the place of a common character shows the byte order.
	sample := f.start(sampleBytes)
	wideAt := strings.Index(sample, "@\x00")
	if wideAt < 0 {
		wideAt = strings.Index(sample, "\r\x00\n")
	}
	switch {
	case f.startsWith("\xFE\xFF"), !f.startsWith("\xFF\xFE") && wideAt%2 == 1:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), true
	case f.startsWith("\xFF\xFE"), wideAt%2 == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), true
	case f.startsWith("\xEF\xBB\xBF"), f.isUTF8():
		return unicode.UTF8BOM, false
	}
	return charmap.Windows1251, false
}

// checkDecoded refuses the characters that stand where bytes could not be decoded: a word may have been there.
func checkDecoded(text string, row int) error {
	if strings.Contains(text, "\x00") || strings.Contains(text, "\uFFFD") {
		return Problem(SaveAsUnicode, "row %d is damaged, or is not text in UTF-8, UTF-16 or windows-1251", row)
	}
	return nil
}

// lineEndReader turns "\r\n" and "\r" into "\n".
type lineEndReader struct {
	text    io.Reader
	afterCR bool
}

func (r *lineEndReader) Read(p []byte) (int, error) {
	n, err := r.text.Read(p)
	kept := p[:0]
	for _, b := range p[:n] {
		switch {
		case b == '\r':
			kept = append(kept, '\n')
		case b != '\n' || !r.afterCR:
			kept = append(kept, b)
		}
		r.afterCR = b == '\r'
	}
	return len(kept), err
}
