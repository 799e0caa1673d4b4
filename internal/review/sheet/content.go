package sheet

import (
	"io"
	"regexp"
	"slices"
	"strings"
)

// Content is what a file holds, whatever its name says.
type Content uint8

// The kinds of content.
const (
	// OtherContent is text, or bytes of no known kind.
	OtherContent Content = iota
	WorkbookContent
	// DocumentContent is a PDF, a picture, or the file of a word processor.
	DocumentContent
	// PackedContent may hold a table that cannot be read: an archive, or a workbook that is old, encrypted, damaged or of another kind.
	PackedContent
)

var (
	documentMarks = []string{"%PDF", `{\rtf`, "\x89PNG", "\xFF\xD8\xFF", "GIF8", "II*\x00", "MM\x00*", "AT&TFORM"}
	documentParts = regexp.MustCompile(`^(word/document|ppt/presentation)\.xml$`)
)

// openDocumentText stands unpacked at the start of such a file.
const openDocumentText = "mimetypeapplication/vnd.oasis.opendocument.text"

// Content tells what the file holds. It unpacks nothing.
func (f File) Content() Content {
	const markBytes = 128
	if slices.ContainsFunc(documentMarks, f.startsWith) || strings.Contains(f.start(markBytes), openDocumentText) {
		return DocumentContent
	}
	if !f.IsWorkbook() {
		return OtherContent
	}
	archive, err := f.openZip()
	if err != nil {
		return PackedContent
	}
	for _, part := range archive.File {
		switch name := partKey(part.Name); {
		case strings.HasSuffix(name, "workbook.xml"):
			return WorkbookContent
		case documentParts.MatchString(name):
			return DocumentContent
		}
	}
	return PackedContent
}

// Text gives a file of OtherContent in UTF-8, and false if it is no text.
func (f File) Text() (string, bool) {
	start, err := io.ReadAll(io.LimitReader(f.decoder()(), maxFileBytes))
	text := string(start)
	return text, err == nil && !strings.Contains(text, "\x00")
}
