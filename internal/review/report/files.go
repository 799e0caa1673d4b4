package report

import (
	"io"
	"time"
)

// The names of the two reports that a later run reads.
const (
	WorkbookName = "review.xlsx"
	JSONName     = "review.json"
)

const (
	pageName     = "review.html"
	csvName      = "review.csv"
	markdownName = "review.md"
	junitName    = "review.junit.xml"
)

// FileNames are those of all six reports.
var FileNames = []string{WorkbookName, pageName, csvName, markdownName, junitName, JSONName}

// File is one report, ready to be written.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Stamp is what review.json says of the files of its run, for a later run to go by.
type Stamp struct {
	WrittenAt time.Time `json:"written_at"`
	// WorkbookSHA256 tells a workbook that was edited from one that was not. It is empty when the run wrote none.
	WorkbookSHA256 string `json:"workbook_sha256,omitzero"`
}

// Files gives every report but the JSON, which is written after them.
func (r *Review) Files() []File {
	return []File{
		{WorkbookName, r.writeWorkbook},
		{pageName, r.writeHTML},
		{csvName, r.writeCSV},
		{markdownName, r.writeMarkdown},
		{junitName, r.writeJUnit},
	}
}

// JSON gives review.json.
func (r *Review) JSON(stamp Stamp) File {
	return File{JSONName, func(w io.Writer) error { return r.writeJSON(w, stamp) }}
}

// Files gives the two reports that a CI job shows. The page, the workbook and the CSV have no incomplete form.
func (i Incomplete) Files() []File {
	return []File{
		{markdownName, i.writeMarkdown},
		{junitName, i.writeJUnit},
	}
}

// JSON gives review.json.
func (i Incomplete) JSON(stamp Stamp) File {
	return File{JSONName, func(w io.Writer) error { return i.writeJSON(w, stamp) }}
}
