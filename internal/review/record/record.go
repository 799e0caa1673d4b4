// Package record writes review.json and reads it back. It is the one stored format that later reviews depend on.
package record

import (
	"fmt"
	"time"

	"terraform-provider-streamline/internal/review/rules"
)

// FileName is that of the record in a report folder.
const FileName = "review.json"

// Origin says where and when a review ran. It is known before the review starts.
type Origin struct {
	Endpoint string
	// ReadAs is the user name, and empty for a session issued elsewhere.
	ReadAs  string
	Version string
	// Started is in the server's zone.
	Started time.Time
	// AsOf is the moment as the user typed it, if they set one.
	AsOf string
}

// RunID tells this run's files from those of any other. It starts with a letter, so that no spreadsheet makes it a number.
func (o Origin) RunID() string {
	started := o.Started.UTC()
	return fmt.Sprintf("R%s-%06d", started.Format("20060102-150405"), started.Nanosecond()/1000)
}

// Finished is a review that has a verdict.
type Finished struct {
	Origin
	rules.Input
	rules.Result
}

// Incomplete is a run that has none.
type Incomplete struct {
	Origin
	Policy rules.Policy
	Why    string
}

// Stamp is what review.json says of the files of its run, for a later run to go by.
type Stamp struct {
	WrittenAt time.Time `json:"written_at"`
	// WorkbookSHA256 tells a workbook that was edited from one that was not. It is empty when the run wrote none.
	WorkbookSHA256 string `json:"workbook_sha256,omitzero"`
	// ReviewersSHA256 does the same for each reviewer's workbook, by its path in the folder.
	ReviewersSHA256 map[string]string `json:"reviewer_workbooks_sha256,omitempty"`
}
