package signoff

import (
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
	runs := runsIn(sheets)
	if len(runs) == 0 {
		return Run{}, false
	}
	return runs[0], true
}

// runsIn gives the run of the Summary, and those of the rows, which may have been copied from other workbooks and have lost their header.
func runsIn(sheets []*sheet.Sheet) []Run {
	var runs []Run
	if summary := summaryOf(sheets); !summary.Started.IsZero() {
		runs = append(runs, summary)
	}
	seen := map[string]bool{}
	for _, s := range sheets {
		for row := range s.Rows() {
			for _, cell := range row.Cells {
				if strings.HasPrefix(cell.Text, "R") && !seen[cell.Text] && runID.MatchString(cell.Text) {
					id := strings.Clone(cell.Text)
					seen[id] = true
					runs = append(runs, Run{ID: id})
				}
			}
		}
	}
	return runs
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
