// Package rules judges people and groups by a policy at a moment. It does no I/O and never reads the clock.
package rules

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/review/staff"
)

// Input is everything that a review looks at.
type Input struct {
	directory.Snapshot
	Policy Policy
	// Staff is what Policy.StaffFile says.
	Staff staff.Roster
	// Previous is the review to list the changes from, if there is one.
	Previous *Earlier
	// Signed is what Policy.SignOff points to.
	Signed *Signed
	// Now is in the server's zone, which decides the day for waivers.
	Now time.Time
}

// Earlier is a finished review of the past.
type Earlier struct {
	directory.Snapshot
	signoff.Run
}

// Status says what a finding does to the review.
type Status string

// The statuses. The first two fail the review.
const (
	Violation Status = "violation"
	Unjudged  Status = "unjudged"
	Warning   Status = "warning"
	Waived    Status = "waived"
)

// Fails reports whether a finding with this status fails the review.
func (s Status) Fails() bool { return s == Violation || s == Unjudged }

// Finding is one breach of a rule, or one reason why it cannot be judged.
type Finding struct {
	Rule   string
	Status Status
	// IsBreach is false when the rule could not be judged, which the status does not show once it is Warning or Waived.
	IsBreach bool
	// The three are empty when the finding is about no one person.
	PersonID, FullName, Email string
	Detail                    phrase.Phrase
	// ForReviewer is the finding as the account's reviewer is shown it. It names nobody else, and has no argument, comment or reason.
	ForReviewer phrase.Phrase
	// IsAwaited is true when the finding says only that an assigned reviewer has not answered.
	IsAwaited bool
	// UnsignedFile is set when the finding says only that nobody signed the account's decision in this workbook.
	UnsignedFile string
	// Topic is set when the title and the remedy of the rule do not fit.
	Topic *Topic
}

// Topic says what a kind of finding is, and what to do about it.
type Topic struct{ Title, Remedy phrase.Phrase }

// Result is the outcome of a review.
type Result struct {
	// Findings are never nil. What could not be judged comes first, then the rest by rule name.
	Findings []Finding
	// Caveats are assumptions that could hide a finding. Each says how to clear it.
	Caveats []phrase.Phrase
	// Unused has a line for each approval that matched nothing.
	Unused []phrase.Phrase
	// Waivers has the state of each waiver of the policy.
	Waivers []WaiverState
	// StaffEntries has what the staff file says of each account, by id.
	StaffEntries map[string]staff.Entry
	// SignOff is nil without Input.Signed.
	SignOff *SignOff
	Assignment
	// The Comparison is empty without Input.Previous.
	Comparison
	Warnings []*failure.Error
}

// Passed reports whether no finding fails the review.
func (r Result) Passed() bool {
	return !slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Status.Fails() })
}

// Run judges the input. Its only errors are a waiver that could be for several accounts, and too many reviewers.
func Run(input Input) (Result, error) {
	j := newJudge(input)
	if err := j.resolveWaivers(); err != nil {
		return Result{}, err
	}
	if input.Policy.StaffFile != nil {
		j.result.StaffEntries = j.matchStaff()
	}
	// Assigning reviewers and indexing the accounts for them take as long as the rules, and record no finding or caveat.
	var meanwhile sync.WaitGroup
	var assignment Assignment
	var assignErr error
	if input.Policy.ReviewerColumn != "" {
		meanwhile.Go(func() { j.names.index() })
		meanwhile.Go(func() { assignment, assignErr = j.assign() })
	}
	j.caveatOnUnknownMembers()
	if input.Signed != nil {
		j.result.SignOff = j.signOff()
	}
	for _, rule := range Rules {
		if rule.On(input.Policy) {
			rule.apply(check{judge: j, rule: rule})
		}
	}
	j.noteUnusedWaivers()

	meanwhile.Wait()
	if assignErr != nil {
		return Result{}, assignErr
	}
	j.caveatsOnReviewers(assignment.Reviewers)

	result := j.result
	result.Assignment = assignment
	slices.SortStableFunc(j.violations, func(a, b Finding) int { return cmp.Compare(a.Rule, b.Rule) })
	result.Findings = withoutRepeats(slices.Concat(j.unjudgedOnHidden, j.otherUnjudged, j.violations))
	if input.Previous != nil {
		result.Comparison = compare(input.Previous.Snapshot, input.Snapshot)
	}
	return result, nil
}

// withoutRepeats is needed because a policy may say one thing twice, such as a group's name in two spellings.
func withoutRepeats(findings []Finding) []Finding {
	seen := make(map[Finding]bool, len(findings))
	distinct := make([]Finding, 0, len(findings))
	for _, f := range findings {
		if !seen[f] {
			distinct = append(distinct, f)
		}
		seen[f] = true
	}
	return distinct
}
