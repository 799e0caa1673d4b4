package signoff

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"terraform-provider-streamline/internal/review/sheet"
)

// returned is one workbook as it came back.
type returned struct {
	file File
	rows []decidedRow
}

type decidedRow struct {
	Entry
	accountID string
}

func openWorkbook(path string) (sheet.File, error) {
	// Opening a pipe would wait for ever.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return sheet.File{}, errors.New("it is not a file")
	}
	return sheet.Open(path)
}

func sheetsOf(file sheet.File) ([]*sheet.Sheet, error) {
	workbook, err := file.Workbook()
	if err != nil {
		return nil, err
	}
	return workbook.Sheets(func(string) bool { return true })
}

func readWorkbook(path string, signed Review) (returned, error) {
	file, err := openWorkbook(path)
	if err != nil {
		return returned{}, err
	}
	defer file.Close()
	sheets, err := sheetsOf(file)
	if err != nil {
		return returned{}, err
	}
	hash, err := file.SHA256()
	if err != nil {
		return returned{}, err
	}

	result := returned{file: File{Name: filepath.Base(path), SHA256: hash, Use: NoDecisionColumn}}
	summary := summaryOf(sheets)
	for _, s := range sheets {
		reader := sheetReader{sheet: s, signed: signed, summary: summary}
		header, hasHeader := firstHeader(s)
		if !hasHeader {
			if err := reader.checkNoStrayDecision(); err != nil {
				return returned{}, err
			}
			continue
		}
		rows, err := reader.read(header)
		if err != nil {
			return returned{}, err
		}
		result.file.Use = Decisions
		result.rows = append(result.rows, rows...)
	}
	result.file.Decisions = len(result.rows)
	return result, nil
}

// summaryOf gives the run that the Summary sheet names, and the zero Run without that sheet.
func summaryOf(sheets []*sheet.Sheet) Run {
	for _, s := range sheets {
		var run Run
		for row := range s.Rows() {
			if len(row.Cells) != 2 {
				continue
			}
			switch label, value := row.Cells[0].Text, row.Cells[1].Text; {
			case says(label, RunHeader):
				run.ID = value
			case says(label, ServerLabel):
				run.Endpoint = value
			case says(label, StartedLabel):
				moment, _, _ := strings.Cut(value, " ")
				run.Started, _ = time.Parse(time.RFC3339, moment) // The zero time is of no run.
			}
		}
		if !run.Started.IsZero() {
			return run
		}
	}
	return Run{}
}

// RunOf tells which review a workbook came from, if its Summary sheet can still be read.
func RunOf(path string) (run Run, isKnown bool) {
	file, err := openWorkbook(path)
	if err != nil {
		return Run{}, false
	}
	defer file.Close()
	sheets, err := sheetsOf(file)
	if err != nil {
		return Run{}, false
	}
	run = summaryOf(sheets)
	return run, !run.Started.IsZero()
}
