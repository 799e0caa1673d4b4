package signoff

import (
	"iter"
	"regexp"
	"strings"
	"time"

	"terraform-provider-streamline/internal/review/sheet"
)

// These tell which review a workbook came from.

var runID = regexp.MustCompile(`^R\d{8}-\d{6}-\d{6}$`)

// RunOf tells which review a workbook came from, if it still says so.
func RunOf(path string) (run Run, isKnown bool) {
	sheets, err := sheetsAt(path)
	if err != nil {
		return Run{}, false
	}
	for run := range runsIn(sheets) {
		return run, true
	}
	return Run{}, false
}

// runsIn gives the run of the Summary, and then that of each row, which may have been copied from another workbook and have lost its header.
// It reads no further than its caller does, who usually needs only the first.
func runsIn(sheets []*sheet.Sheet) iter.Seq[Run] {
	return func(yield func(Run) bool) {
		if summary := summaryOf(sheets); !summary.Started.IsZero() && !yield(summary) {
			return
		}
		for _, s := range sheets {
			for row := range s.Rows() {
				for _, cell := range row.Cells {
					isRunID := strings.HasPrefix(cell.Text, "R") && runID.MatchString(cell.Text)
					if isRunID && !yield(Run{ID: strings.Clone(cell.Text)}) {
						return
					}
				}
			}
		}
	}
}

// originOf reports whether the workbook names this review, or else only others.
func (s signedReview) originOf(sheets []*sheet.Sheet) (isOfThis, isOfAnother bool) {
	for run := range runsIn(sheets) {
		if s.Is(run) {
			return true, false
		}
		isOfAnother = true
	}
	return false, isOfAnother
}

// summaryOf gives the run that the Summary sheet names, and the zero Run without that sheet.
func summaryOf(sheets []*sheet.Sheet) Run {
	for _, s := range sheets {
		var run Run
		for row := range s.Rows() {
			if len(row.Cells) < 2 {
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
