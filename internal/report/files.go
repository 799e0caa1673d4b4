package report

import (
	"io"

	"terraform-provider-streamline/internal/review"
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

// Files gives the reports of a finished review.
// The JSON is last, so that a program that sees its verdict can count on the others.
func (r *Review) Files() []File {
	return []File{
		{WorkbookName, r.writeWorkbook},
		{pageName, r.writeHTML},
		{csvName, r.writeCSV},
		{markdownName, r.writeMarkdown},
		{junitName, r.writeJUnit},
		{JSONName, r.writeJSON},
	}
}

// Incomplete is a run that has no verdict.
type Incomplete struct {
	Settings
	Policy review.Policy
	Why    string
}

// Files gives the reports that programs read. The others have no incomplete form.
func (i Incomplete) Files() []File {
	return []File{
		{markdownName, i.writeMarkdown},
		{junitName, i.writeJUnit},
		{JSONName, i.writeJSON},
	}
}
