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

// Files are the reports of one run.
type Files struct {
	// Workbooks have review.xlsx first. They are written before review.json, which has their hashes.
	Workbooks []File
	// Others are all but the workbooks and review.json.
	Others      []File
	writeRecord func(io.Writer, record.Stamp) error
}

// Record gives review.json.
func (f Files) Record(stamp record.Stamp) File {
	return File{record.FileName, func(w io.Writer) error { return f.writeRecord(w, stamp) }}
}

// Files gives every report.
func (r *Review) Files() Files {
	return Files{
		Workbooks: append([]File{{WorkbookName, r.writeWorkbook}}, r.reviewerWorkbooks()...),
		Others: []File{
			{pageName, r.writeHTML},
			{csvName, r.writeCSV},
			{markdownName, r.writeMarkdown},
			{junitName, r.writeJUnit},
		},
		writeRecord: record.Finished{Origin: r.Origin, Input: r.Input, Result: r.Result}.Write,
	}
}

// Files gives review.json and the two reports that a CI job shows. The page, the workbook and the CSV have no incomplete form.
func (i Incomplete) Files() Files {
	return Files{
		Others:      []File{{markdownName, i.writeMarkdown}, {junitName, i.writeJUnit}},
		writeRecord: record.Incomplete{Origin: i.Origin, Policy: i.Policy, Why: i.Why}.Write,
	}
}
