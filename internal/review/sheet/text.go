package sheet

import (
	"io"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/key"
)

var (
	separatorLine = regexp.MustCompile(`(?i)^"?sep=(.)[^\n]*`)
	webPage       = regexp.MustCompile(`(?is)^[\s\x{FEFF}]*(<\?xml.*?\?>\s*|<!--.*?-->\s*)*` +
		`<(!doctype html|html|head|body|meta|table|style|title|div|h\d|p)[\s>]`)
	// Programs save these under the name .xls too.
	otherDocument = regexp.MustCompile(`(?i)^\s*(<\?xml|<!doctype|%PDF|\{\\rtf|MIME-Version)`)
)

// sampleBytes is how much of a text is looked at to tell its format.
const sampleBytes = 1 << 20

// Table parses a file that is no workbook: CSV, a list of lines, or a web page.
// isExpected knows some cells that the table should hold, which shows what separates them.
func (f File) Table(isExpected func(text string) bool) (*Sheet, error) {
	decoded := f.decoder()
	start, err := io.ReadAll(io.LimitReader(decoded(), sampleBytes))
	if err != nil {
		return nil, err
	}
	sample := string(start)
	switch {
	case webPage.MatchString(sample):
		return readPage(decoded())
	case otherDocument.MatchString(sample):
		return nil, Problem(saveAsXLSX, "the content is XML or a document, and not a table")
	}
	text := decoded()
	declaration := separatorLine.FindStringSubmatch(sample)
	if declaration == nil {
		return readText(text, findSeparator(sample, isExpected))
	}
	// The line break stays, so that rows keep their numbers.
	_, _ = io.CopyN(io.Discard, text, int64(len(declaration[0])))
	return readText(text, []rune(declaration[1])[0])
}

func readText(text io.Reader, separator rune) (*Sheet, error) {
	sheet := &Sheet{}
	var spent budget
	var cells []storedCell
	err := split(text, separator, func(number int, fields []string) error {
		cells = cells[:0]
		for i, field := range fields {
			if err := checkDecoded(field, number); err != nil {
				return err
			}
			if swallowsRows(field, separator, len(fields)) {
				return Problem(closeQuote, "a quote opens in row %d and swallows what follows", number)
			}
			if text := key.Clean(field); text != "" {
				cells = append(cells, storedCell{Cell: Cell{Column: i + 1, Text: text}})
			}
		}
		sheet.rows.add(number, len(fields), cells)
		return spent.spend(len(fields))
	})
	sheet.rows.finish()
	return sheet, err
}

// swallowsRows tells a quote that was never closed from a cell of several lines.
func swallowsRows(field string, separator rune, fieldsInRow int) bool {
	if !strings.Contains(field, "\n") || !strings.ContainsRune(field, separator) {
		return false
	}
	runsToTheEnd := strings.HasSuffix(field, "\n")
	holdsAWholeRow := strings.Contains(field, `"`) && strings.Count(field, string(separator)) >= fieldsInRow-1
	return runsToTheEnd || holdsAWholeRow || strings.Contains(field, "@")
}

// findSeparator takes the one that puts the most expected cells in one column, and of those the one that divides the most rows.
func findSeparator(sample string, isExpected func(string) bool) rune {
	best, bestScore := ';', []int{0, 0}
	for _, separator := range []rune{';', '\t', ',', '|', noSeparator} {
		if !strings.ContainsRune(sample, separator) {
			continue
		}
		expectedIn := map[int]int{}
		mostExpected, dividedRows := 0, 0
		// The whole text is split again, and its faults are reported then.
		_ = split(strings.NewReader(sample), separator, func(_ int, fields []string) error {
			for column, field := range fields {
				if isExpected(key.Clean(field)) {
					expectedIn[column]++
					mostExpected = max(mostExpected, expectedIn[column])
				}
			}
			if len(fields) > 1 {
				dividedRows++
			}
			return nil
		})
		if score := []int{mostExpected, dividedRows}; slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	return best
}
