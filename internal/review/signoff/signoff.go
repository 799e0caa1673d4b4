// Package signoff reads the decisions that reviewers typed into copies of the review's workbook.
//
// A Revoke that is overlooked leaves someone's access in place, so whatever may hold one and cannot be read is reported.
package signoff

import (
	"time"

	"terraform-provider-streamline/internal/review/phrase"
)

// Options are the sign_off block. The JSON names are those of its arguments, and part of review.json.
type Options struct {
	Dir        string `json:"dir"`
	Due        string `json:"due,omitzero"`
	MaxAgeDays *int   `json:"max_age_days,omitzero"`
}

// Review is the review that a folder signs.
type Review struct {
	Run
	// Holders gives every account of the review, by id. It is called only when a workbook has to be parsed.
	Holders func() map[string]Holder
	// Blanks are the SHA-256 of the workbooks as they went out, which need no parsing.
	Blanks []string
	// IsKnown may be nil.
	IsKnown IsKnown
	// Reports are the names of the review's own files.
	Reports []string
	// RunIn gives the run of the review.json in a folder, and the zero Run if there is none.
	RunIn func(dir string) Run
	// Prefix stands before the name of each file. It leads from sign_off.dir to the folder.
	Prefix string
}

// IsKnown reports whether the caller has a workbook already, which is then left out.
type IsKnown func(sha256 string, isArchived bool) bool

// Holder is how a workbook names an account.
type Holder struct {
	Name, Email string
	// Workbook is the reviewer's workbook that the account was assigned to, if any.
	Workbook string
}

// Folder is what the reviewers returned. Its maps are keyed by the account's id.
type Folder struct {
	// Files are sorted by name.
	Files []File
	// ByAccount has the decisions on the signed review and on any later plan, in the order of the files.
	ByAccount map[string][]Entry
	// OnEarlierPlans has the Changes and Revokes on plans before the signed review.
	OnEarlierPlans map[string][]Entry
	// Remarks has what may have been meant as a decision.
	Remarks map[string][]Remark
	// NotInReview has the accounts with a Change or a Revoke that the signed review lacks, as their rows name them.
	NotInReview map[string]Holder
}

// File is one file of the folder.
type File struct {
	// Name is the path from sign_off.dir, with slashes.
	Name string
	// SHA256 is empty for a file that is no workbook.
	SHA256    string
	Use       Use
	Decisions int
	// IsAnswer is true of a workbook in which someone has decided, whether it can be used or not.
	IsAnswer bool
	// Trouble says why a workbook cannot be used, and what to do about it.
	Trouble phrase.Phrase
}

// IsUnread reports whether the file may hold decisions that were not taken.
func (f File) IsUnread() bool { return f.Use == NotRead || f.Use == SetAside }

// Use is what became of a file. The values are part of review.json.
type Use string

// The uses. All but the first three were skipped.
const (
	SignedReview Use = "signed_review"
	Decisions    Use = "decisions"
	// EarlierPlan has decisions on a plan before the signed review, of which the Keeps do not count.
	EarlierPlan      Use = "earlier_plan"
	NoDecisionColumn Use = "no_decision_column"
	NoWorkbook       Use = "no_workbook"
	OtherReview      Use = "other_review"
	Duplicate        Use = "duplicate"
	// NotRead is a file that may hold a decision, such as an archive.
	NotRead Use = "not_read"
	// SetAside is a returned workbook that cannot be used.
	SetAside Use = "set_aside"
)

// IsRead reports whether every Change and Revoke in such a file was taken.
func (u Use) IsRead() bool { return u == Decisions || u == EarlierPlan || u == NoDecisionColumn }

// Entry is one row's decision.
type Entry struct {
	Decision          Decision
	Reviewer, Comment string
	// NoName is what stands under Reviewer when that is only a dash, a number or an error.
	NoName string
	// Date is that of the plan which wrote the row.
	Date time.Time
	// Login is whether the row showed the account as able to log in.
	Login Login
	// Shown has the access that the row of a Change showed, by the headers of its columns. It lacks what the row does not say.
	Shown map[phrase.Phrase]string
	Place
	// FileSHA256 is that of the workbook.
	FileSHA256 string
}

// Login is what a row says of whether its account may log in.
type Login uint8

// What a row may say.
const (
	LoginNotShown Login = iota
	LoginAllowed
	LoginBlocked
)

// Remark is a comment with no decision beside it, or a Revoke or a Change in the wrong column.
type Remark struct {
	Text string
	// Date is that of the plan which wrote the row, and zero if the row does not say.
	Date time.Time
	Place
}

// Place is where something was typed. It is empty for a decision that release 0.3.0 recorded. The JSON names are part of review.json.
type Place struct {
	File  string `json:"file"`
	Sheet string `json:"sheet"`
	Cell  string `json:"cell"`
}

// Address gives the file, the sheet and the cell, as a spreadsheet writes them.
func (p Place) Address() string {
	if p.File == "" {
		return ""
	}
	return p.File + ", " + p.Sheet + "!" + p.Cell
}
