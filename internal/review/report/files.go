package report

import (
	"io"

	"terraform-provider-streamline/internal/review/record"
)

// WorkbookName is that of the report which reviewers fill in.
const WorkbookName = "review.xlsx"

const (
	pageName     = "review.html"
	csvName      = "review.csv"
	markdownName = "review.md"
	junitName    = "review.junit.xml"
)

// FileNames are those of all six reports.
var FileNames = []string{WorkbookName, pageName, csvName, markdownName, junitName, record.FileName}

// File is one report, ready to be written.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Files gives every report but review.json, which package record writes.
func (r *Review) Files() []File {
	reports := []File{
		{WorkbookName, r.writeWorkbook},
		{pageName, r.writeHTML},
		{csvName, r.writeCSV},
		{markdownName, r.writeMarkdown},
		{junitName, r.writeJUnit},
	}
	return append(reports, r.reviewerWorkbooks()...)
}

// Files gives the two reports that a CI job shows. The page, the workbook and the CSV have no incomplete form.
func (i Incomplete) Files() []File {
	return []File{
		{markdownName, i.writeMarkdown},
		{junitName, i.writeJUnit},
	}
}
