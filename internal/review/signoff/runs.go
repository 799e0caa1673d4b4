package signoff

import (
	"iter"
	"regexp"
	"strings"
	"time"

	"terraform-provider-streamline/internal/review/sheet"
)

// These tell which review a workbook came from.

var runID = regexp.MustCompile(`^R(\d{8}-\d{6})-(\d{6})$`)

// Run tells one review from another.
type Run struct {
	// ID is empty for a review by release 0.2.0, which is known by its server and its start.
	ID       string
	Endpoint string
	Started  time.Time
}

// Is reports whether two records are of one review.
func (r Run) Is(other Run) bool {
	if r.ID != "" && other.ID != "" {
		return r.ID == other.ID
	}
	return !r.Started.IsZero() && r.Started.Equal(other.Started) && r.Endpoint == other.Endpoint
}

// Date gives the start of the run, and the zero time if it is not known. The id has it to the microsecond, and Started to the second.
func (r Run) Date() time.Time {
	parts := runID.FindStringSubmatch(r.ID)
	if parts == nil {
		return r.Started
	}
	date, _ := time.Parse("20060102-150405.000000", parts[1]+"."+parts[2]) // An impossible day gives the zero time.
	return date
}

// plan is the run that wrote a row, as it stands to the signed review.
type plan struct {
	date                time.Time
	isSigned, isEarlier bool
}

func (s signedReview) planOf(run Run) plan {
	if s.Is(run) {
		return plan{date: s.Date(), isSigned: true}
	}
	return plan{date: run.Date(), isEarlier: !run.Date().After(s.Date())}
}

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

// originOf reports whether the workbook names the signed review or a later plan, or else only earlier ones.
func (s signedReview) originOf(sheets []*sheet.Sheet) (isCurrent, isEarlier bool) {
	for run := range runsIn(sheets) {
		if !s.planOf(run).isEarlier {
			return true, false
		}
		isEarlier = true
	}
	return false, isEarlier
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
