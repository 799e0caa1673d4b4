package sheet

import (
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// threadPreamble is the paragraph that Excel puts before a threaded comment, in its user's language, and the label after it.
var threadPreamble = regexp.MustCompile(`^.*?linkid=870924[^:：]{0,40}[:：] ?`)

// readNotes gives, by row, cells that have only a column and a note.
func readNotes(x *xmlReader, b *budget) map[int][]Cell {
	notes := map[int][]Cell{}
	for list := range x.children() {
		if list.name() != "commentList" {
			continue
		}
		for note := range x.children() {
			x.fail(b.spend(recordCost))
			firstCell, _, _ := strings.Cut(note.attribute("ref"), ":")
			column, row, err := excelize.CellNameToCoordinates(firstCell)
			x.fail(err)
			for child := range x.children() {
				if child.name() == "text" {
					text, _ := readRichText(x)
					notes[row] = append(notes[row], Cell{Column: column, Note: threadPreamble.ReplaceAllString(text, "")})
				}
			}
		}
	}
	return notes
}
