package rules

import (
	"cmp"
	"sync"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/slclient"
)

// judge is one run of all the rules.
type judge struct {
	Input
	people []person
	// byEmail is built on first use, since only waivers and approvals need it.
	byEmail func() map[string][]person
	// names looks people up among today's accounts.
	names   signatureReader
	waivers map[waiverKey][]*WaiverState

	// Findings are gathered apart, for the order that Result promises.
	unjudgedOnHidden, otherUnjudged, violations []Finding
	result                                      Result
}

type person struct {
	directory.Account
	emailKey string
	// isUnknown is set for an id that no listing of people has.
	isUnknown bool
}

func newPerson(account directory.Account) person {
	return person{Account: account, emailKey: key.Email(account.Email)}
}

func newJudge(input Input) *judge {
	j := &judge{Input: input, people: make([]person, len(input.Accounts)), names: newSignatureReader(input.Accounts)}
	for i, account := range input.Accounts {
		j.people[i] = newPerson(account)
	}
	j.byEmail = sync.OnceValue(func() map[string][]person { return groupByEmail(j.people) })
	return j
}

func groupByEmail(people []person) map[string][]person {
	holders := map[string][]person{}
	for _, p := range people {
		holders[p.emailKey] = append(holders[p.emailKey], p)
	}
	return holders
}

func (j *judge) byID(id string) person {
	if account, found := j.Account(id); found {
		return newPerson(account)
	}
	unknown := &directory.Person{Person: slclient.Person{ID: id}}
	return person{Account: directory.Account{Person: unknown}, isUnknown: true}
}

func (j *judge) where(keep func(person) bool) []person {
	var people []person
	for _, p := range j.people {
		if keep(p) {
			people = append(people, p)
		}
	}
	return people
}

// inScope is for the rules whose findings are cleared by blocking the account.
func (j *judge) inScope(p person) bool { return p.MayLogIn() || j.Policy.IncludeBlocked }

// today is YYYY-MM-DD, a form in which days compare as text.
func (j *judge) today() string { return j.Now.Format(time.DateOnly) }

// check is one rule being judged. Its methods record that rule's findings.
type check struct {
	*judge
	rule Rule
	// group is the name of the group being judged, for the waivers that are narrowed to one.
	group string
	// isBeforeDue softens the findings as warn_only does.
	isBeforeDue bool
	// forReviewer takes the place of a detail that names other people.
	forReviewer phrase.Phrase
	// topic takes the place of the rule's title and remedy.
	topic *Topic
}

func (c check) toReviewer(words phrase.Phrase) check {
	c.forReviewer = words
	return c
}

// newFinding takes Violation or Unjudged.
func (c check) newFinding(status Status, detail phrase.Phrase) Finding {
	f := Finding{Rule: c.rule.Name, Status: status, IsBreach: status == Violation, Detail: detail, Topic: c.topic}
	if c.isBeforeDue || c.Policy.Warns(c.rule) {
		f.Status = Warning
	}
	return f
}

func (c check) findingAbout(p person, status Status, detail phrase.Phrase) Finding {
	f := c.newFinding(status, detail)
	f.PersonID = p.ID
	f.FullName = p.FullName
	f.Email = p.Email
	f.ForReviewer = cmp.Or(c.forReviewer, detail)
	// An unjudged finding may quote anything: other accounts, other rows of the staff file, the policy.
	if status == Unjudged && c.forReviewer == (phrase.Phrase{}) {
		f.ForReviewer = cannotBeJudged.With(c.rule.Title)
	}
	f = applyWaivers(f, c.waiversOf(p))
	c.noteSoftening(f)
	return f
}

func (c check) noteSoftening(f Finding) {
	if c.isBeforeDue && f.Status == Warning && !c.Policy.Warns(c.rule) {
		c.result.SignOff.IsSoftenedByDue = true
	}
}

// addViolation records that p breaks the rule.
func (c check) addViolation(p person, detail phrase.Phrase) {
	c.violations = append(c.violations, c.findingAbout(p, Violation, detail))
}

// addOverallViolation records a breach that is no one person's.
func (c check) addOverallViolation(detail phrase.Phrase) {
	c.violations = append(c.violations, c.newFinding(Violation, detail))
}
