// Package signoff reads the decisions that reviewers typed into copies of the review's workbook.
//
// A Revoke that is overlooked leaves someone's access in place, so whatever may hold one and cannot be read is an error.
package signoff

import (
	"cmp"
	"time"
)

// Options are the sign_off block. The JSON names are those of its arguments, and part of review.json.
type Options struct {
	Dir        string `json:"dir"`
	Due        string `json:"due,omitzero"`
	MaxAgeDays *int   `json:"max_age_days,omitzero"`
}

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

func (r Run) name() string { return cmp.Or(r.ID, r.Started.UTC().Format(time.RFC3339)) }

// Review is the review that was signed.
type Review struct {
	Run
	HasAccount func(id string) bool
}

// Folder is what the reviewers returned.
type Folder struct {
	// Files are sorted by name.
	Files []File
	// ByAccount has every decision on an account, by its id, in the order of the files.
	ByAccount map[string][]Entry
}

// File is one entry of the folder.
type File struct {
	Name string
	// SHA256 is empty for a file that was not opened.
	SHA256    string
	Use       Use
	Decisions int
}

// Use is what became of a file. The values are part of review.json.
type Use string

// The uses. The last two were skipped.
const (
	SignedReview     Use = "signed_review"
	Decisions        Use = "decisions"
	NoDecisionColumn Use = "no_decision_column"
	NoWorkbook       Use = "no_workbook"
)

// Entry is one row's decision.
type Entry struct {
	Decision          Decision
	Reviewer, Comment string
}
