package report

import (
	"archive/zip"
	"bytes"
	"io"
	"regexp"
	"slices"
	"strings"
)

// Release 0.2.0 stored no hash of its workbook. This file knows such a workbook by how it was written and packed:
// Excel, LibreOffice and even the library that wrote it all save it otherwise.

var partsAfterSheets = []string{
	"xl/workbook.xml",
	"xl/theme/theme1.xml",
	"xl/styles.xml",
	"xl/_rels/workbook.xml.rels",
	"docProps/core.xml",
	"docProps/app.xml",
	"_rels/.rels",
	"[Content_Types].xml",
}

const maxPartBytes = 256 << 20

// streamedMarks are in each sheet as the library's stream writer left it.
var streamedMarks = []string{`<dimension ref="A1"></dimension>`, `customWidth="1"/></cols>`}

// reviewersCells finds a cell that was filled in, by the range of the Decision column: K, or N with include_details.
var reviewersCells = map[string]*regexp.Regexp{
	`sqref="K2:`: regexp.MustCompile(`<c r="[K-Z]([2-9]|\d\d+)"`),
	`sqref="N2:`: regexp.MustCompile(`<c r="[N-Z]([2-9]|\d\d+)"`),
}

// IsUneditedWorkbook reports whether a workbook is as 0.2.0 wrote it.
func IsUneditedWorkbook(file io.ReaderAt, size int64) bool {
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return false
	}
	var afterSheets []string
	for _, part := range archive.File {
		isSheet := afterSheets == nil && strings.HasPrefix(part.Name, "xl/worksheets/sheet")
		hasDate := part.Modified.Year() >= 1980
		if hasDate || isSheet && !isUneditedSheet(part) {
			return false
		}
		if !isSheet {
			afterSheets = append(afterSheets, part.Name)
		}
	}
	return slices.Equal(afterSheets, partsAfterSheets)
}

func isUneditedSheet(part *zip.File) bool {
	content, err := part.Open()
	if err != nil {
		return false
	}
	defer content.Close()
	sheet, err := io.ReadAll(io.LimitReader(content, maxPartBytes))
	if err != nil || len(sheet) == maxPartBytes {
		return false
	}
	for _, mark := range streamedMarks {
		if !bytes.Contains(sheet, []byte(mark)) {
			return false
		}
	}
	for decisionRange, filledIn := range reviewersCells {
		if bytes.Contains(sheet, []byte(decisionRange)) && filledIn.Match(sheet) {
			return false
		}
	}
	return true
}
