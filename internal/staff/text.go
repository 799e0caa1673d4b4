package staff

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"terraform-provider-streamline/internal/failure"
)

var (
	separatorLine = regexp.MustCompile(`(?i)^"?sep=(.)[^\n]*`)
	// Programs save these under the name .xls.
	otherFormat = regexp.MustCompile(`(?i)^\s*(<\?xml|<!doctype|<html|<table|%PDF|\{\\rtf|MIME-Version)`)
)

func readText(data []byte) (*table, *failure.Error) {
	text, failed := decode(data)
	if failed != nil {
		return nil, failed
	}
	if otherFormat.MatchString(text) {
		return nil, problem("Open it and save it as XLSX.", "the content is a web page, XML or a document, and not a table")
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n") + "\n"
	var separator rune
	if line := separatorLine.FindStringSubmatch(text); line != nil {
		// The line break stays, so that rows keep their numbers.
		separator, text = []rune(line[1])[0], text[len(line[0]):]
	} else {
		separator = findSeparator(text)
	}
	if strings.Count(text, "\n")+strings.Count(text, string(separator)) > maxCells {
		return nil, tooManyCells()
	}
	return split(text, separator)
}

// noSeparator makes each line one cell.
const noSeparator = '\n'

// findSeparator takes the one that puts the most addresses in one column, and of those the one that divides the rows most.
func findSeparator(text string) rune {
	const sample = 1 << 20
	text = text[:min(len(text), sample)]
	best, bestScore := ';', []int{0, 0}
	for _, separator := range []rune{';', '\t', ',', '|', noSeparator} {
		if !strings.ContainsRune(text, separator) && separator != noSeparator {
			continue
		}
		t, _ := split(text, separator) // The whole text is split again, and its faults are reported then.
		score := []int{0, strings.Count(text, string(separator))}
		if separator == noSeparator {
			score[1] = 0
		}
		for _, count := range t.addressColumns() {
			score[0] = max(score[0], count)
		}
		if slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	return best
}

// split gives the rows so far even with a failure.
func split(text string, separator rune) (*table, *failure.Error) {
	t := new(table)
	if separator == noSeparator {
		number := 0
		for line := range strings.Lines(text) {
			number++
			t.add(number, []string{line})
		}
		return t, nil
	}
	reader := csv.NewReader(strings.NewReader(text))
	// Exporters write ООО "Пример" without quoting the cell.
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = separator, -1, true, true
	// With a tab as the separator, this would swallow empty cells.
	reader.TrimLeadingSpace = !unicode.IsSpace(separator)
	var swallowed *failure.Error
	for {
		record, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return t, swallowed
		}
		if err != nil {
			return t, problem(exportAgain, "the text is not CSV with the separator %q", separator)
		}
		number, _ := reader.FieldPos(0)
		if swallowed == nil && slices.ContainsFunc(record, func(field string) bool {
			return strings.ContainsRune(field, separator) && (strings.HasSuffix(field, "\n") || strings.Contains(field, "\n") && strings.Contains(field, "@"))
		}) {
			swallowed = problem("Close or remove that quote, or save the file as XLSX.", "a quote opens in row %d and swallows what follows", number)
		}
		t.add(number, record)
	}
}
