package rules

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

const maxReviewers = 500

// Reviewer is someone who gets a workbook of their own.
type Reviewer struct {
	// Name is as the staff file has it, and empty for the administrator, who gets the accounts that nobody else does.
	Name string
	// File is the workbook's path in the report folder.
	File string
}

// Label names the reviewer in a sentence.
func (r *Reviewer) Label() phrase.Phrase {
	if r.Name == "" {
		return phrase.New("the administrator", "администратор")
	}
	return phrase.Text(fmt.Sprintf("%.200s", r.Name))
}

// Assignment gives every account that may log in to one reviewer. It is empty without reviewer_column.
type Assignment struct {
	// Reviewers are sorted by name, with the administrator last.
	Reviewers []*Reviewer
	// ReviewerOf is keyed by the account's id.
	ReviewerOf map[string]*Reviewer
}

// reviewerKey makes «Иванов И. И.» and «ИВАНОВ И.И.» one reviewer.
func reviewerKey(name string) string { return strings.ReplaceAll(key.NamePart(name), " ", "") }

func (j *judge) assign() (Assignment, error) {
	assignment := Assignment{ReviewerOf: map[string]*Reviewer{}}
	byKey := map[string]*Reviewer{}
	// The judge's own reader is in use while this runs.
	names := newSignatureReader(j.Accounts)
	for _, p := range j.where(person.MayLogIn) {
		name := j.result.StaffEntries[p.ID].Reviewer
		if name != "" && names.namesOnly(name, holderOf(p.Account)) {
			name = ""
		}
		nameKey := reviewerKey(name)
		if byKey[nameKey] == nil {
			byKey[nameKey] = &Reviewer{Name: name}
		}
		assignment.ReviewerOf[p.ID] = byKey[nameKey]
	}

	administrator := byKey[""]
	delete(byKey, "")
	if len(byKey) > maxReviewers {
		return Assignment{}, failure.New(failure.Policy,
			"The reviewer_column %q names %d reviewers, more than the limit of %d", j.Policy.ReviewerColumn, len(byKey), maxReviewers).
			Advising("Choose a coarser column, such as the department.")
	}
	for _, nameKey := range slices.Sorted(maps.Keys(byKey)) {
		assignment.Reviewers = append(assignment.Reviewers, byKey[nameKey])
	}
	if administrator != nil {
		assignment.Reviewers = append(assignment.Reviewers, administrator)
	}
	nameFiles(assignment.Reviewers)
	return assignment, nil
}

func nameFiles(reviewers []*Reviewer) {
	names := convert.Each(reviewers, func(reviewer *Reviewer) string { return reviewer.Name })
	for i, file := range signoff.WorkbookNames(names) {
		reviewers[i].File = file
	}
}

// Progress is how far one reviewer is. An account that was blocked or removed with no decision is neither decided nor waiting.
type Progress struct {
	*Reviewer
	// Email is empty unless the reviewer is one account.
	Email                      string
	Assigned, Decided, Waiting int
}

// progressOf puts those with the most accounts waiting first.
func (j *judge) progressOf(reviewers []*Reviewer, register []Row) []Progress {
	if reviewers == nil {
		return nil
	}
	all := make([]Progress, len(reviewers))
	byReviewer := map[*Reviewer]*Progress{}
	for i, reviewer := range reviewers {
		all[i] = Progress{Reviewer: reviewer, Email: j.emailOf(reviewer)}
		byReviewer[reviewer] = &all[i]
	}
	for _, row := range register {
		progress := byReviewer[row.AssignedTo]
		if progress == nil {
			continue
		}
		progress.Assigned++
		if row.IsDecided() {
			progress.Decided++
		}
		if row.IsWaiting() {
			progress.Waiting++
		}
	}
	slices.SortStableFunc(all, func(a, b Progress) int { return b.Waiting - a.Waiting })
	return all
}
