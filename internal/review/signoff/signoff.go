// Package signoff reads the decisions that reviewers typed into copies of the review's workbook.
//
// A Revoke that is overlooked leaves someone's access in place, so whatever may hold one and cannot be read is reported.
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
	// Holders has every account of the review, by id.
	Holders map[string]Holder
	// Blanks are the SHA-256 of the workbooks that the review wrote. Such a file holds no decision.
	Blanks []string
	// Reports are the names of the review's own files.
	Reports []string
}

// Holder is how a workbook names an account.
type Holder struct{ Name, Email string }

// Folder is what the reviewers returned.
type Folder struct {
	// Files are sorted by name.
	Files []File
	// ByAccount has every decision on an account, by its id, in the order of the files.
	ByAccount map[string][]Entry
	// Remarks has what may have been meant as a decision, by the id of the account in its row.
	Remarks map[string][]Remark
}

// File is one file of the folder.
type File struct {
	// Name is the path inside the folder, with slashes.
	Name string
	// SHA256 is empty for a file that is no workbook.
	SHA256    string
	Use       Use
	Decisions int
	// Trouble says in English why a workbook in a subfolder was not read, and what to do about it.
	Trouble string
}

// Use is what became of a file. The values are part of review.json.
type Use string

// The uses. All but the first two were skipped.
const (
	SignedReview     Use = "signed_review"
	Decisions        Use = "decisions"
	NoDecisionColumn Use = "no_decision_column"
	NoWorkbook       Use = "no_workbook"
	OtherReview      Use = "other_review"
	Duplicate        Use = "duplicate"
	// NotRead is a file that may hold a decision.
	NotRead Use = "not_read"
)

// Entry is one row's decision.
type Entry struct {
	Decision          Decision
	Reviewer, Comment string
	Place
}

// Remark is a comment with no decision beside it, or a Revoke or a Change in the wrong column.
type Remark struct {
	Text string
	Place
}

// Place is where something was typed. It is empty for a decision that release 0.3.0 recorded.
type Place struct{ File, Sheet, Cell string }

// Address is as a spreadsheet writes it.
func (p Place) Address() string {
	if p.File == "" {
		return ""
	}
	return p.File + ", " + p.Sheet + "!" + p.Cell
}
