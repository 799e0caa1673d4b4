// Package review judges people and groups by a policy at a moment. It does no I/O and never reads the clock.
package review

import (
	"cmp"
	"slices"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/staff"
)

// Input is everything that a review looks at.
type Input struct {
	directory.Snapshot
	Policy Policy
	// Staff is what Policy.StaffFile says.
	Staff staff.Roster
	// Now is in the server's zone, which decides the day for waivers.
	Now time.Time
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
	// The three are empty when the finding is about no one person.
	PersonID, FullName, Email string
	Detail                    phrase.Phrase
}

// Result is the outcome of a review.
type Result struct {
	// Findings are never nil. What could not be judged comes first, then the rest by rule name.
	Findings []Finding
	// Unused has a line for each approval that matched nothing.
	Unused []phrase.Phrase
	// Waivers has the state of each waiver of the policy.
	Waivers  []WaiverState
	Warnings []*failure.Error
}

// Passed is true when no finding fails the review.
func (r Result) Passed() bool {
	return !slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Status.Fails() })
}

type person struct {
	*directory.Person
	email string // as it compares
	// stranger is set for an id that no listing of people has.
	stranger bool
}

func (p person) mayLogIn() bool { return p.LoginAllowed == slclient.Yes }

// audit is one run of the rules.
type audit struct {
	Input
	people     []person
	membership membership
	waivers    map[waiverKey][]int // positions in Policy.Waivers

	rule Rule // the one being judged
	// Findings are gathered apart, for the order that Result promises.
	hidden, unjudgeable, found []Finding
	result                     Result
}

// Run judges the input. Its only error is a waiver that could be for several accounts.
func Run(input Input) (Result, error) {
	a := &audit{Input: input, people: make([]person, len(input.People))}
	for i := range input.People {
		a.people[i] = person{Person: &input.People[i], email: key.Email(input.People[i].Email)}
	}
	if input.Policy.NeedsGroups() {
		a.membership = newMembership(input.Snapshot)
	}
	if err := a.resolveWaivers(); err != nil {
		return Result{}, err
	}
	for _, a.rule = range Rules {
		if a.rule.On(input.Policy) {
			a.rule.judge(a)
		}
	}
	a.noteUnusedWaivers()
	slices.SortStableFunc(a.found, func(x, y Finding) int { return cmp.Compare(x.Rule, y.Rule) })
	a.result.Findings = append(append(append([]Finding{}, a.hidden...), a.unjudgeable...), a.found...)
	return a.result, nil
}

func (a *audit) byID(id string) person {
	if i, found := directory.Find(a.People, id); found {
		return a.people[i]
	}
	return person{Person: &directory.Person{Person: slclient.Person{ID: id}}, stranger: true}
}

func (a *audit) where(keep func(person) bool) (people []person) {
	for _, p := range a.people {
		if keep(p) {
			people = append(people, p)
		}
	}
	return people
}

// inScope is for the rules whose findings are cleared by blocking the account.
func (a *audit) inScope(p person) bool { return p.mayLogIn() || a.Policy.IncludeBlocked }

func (a *audit) finding(status Status, detail phrase.Phrase) Finding {
	if a.Policy.Warns(a.rule) {
		status = Warning
	}
	return Finding{Rule: a.rule.Name, Status: status, Detail: detail}
}

func (a *audit) about(p person, status Status, detail phrase.Phrase) Finding {
	f := a.finding(status, detail)
	f.PersonID, f.FullName, f.Email = p.ID, p.FullName, p.Email
	return a.applyWaivers(f)
}

// find records that p breaks the current rule.
func (a *audit) find(p person, detail phrase.Phrase) {
	a.found = append(a.found, a.about(p, Violation, detail))
}
