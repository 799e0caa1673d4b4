package rules

import (
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// entries is a list of people in the policy, by e-mail or id. It remembers which entries have matched someone.
type entries struct {
	asTyped []string
	// Both hold true for an entry that has matched.
	emails, ids map[string]bool
}

// isEmail keeps the two kinds apart: anyone may be able to put another's id into their own e-mail field.
func isEmail(entry string) bool { return strings.Contains(entry, "@") }

func newEntries(list []string) entries {
	e := entries{asTyped: list, emails: map[string]bool{}, ids: map[string]bool{}}
	for _, entry := range list {
		if isEmail(entry) {
			e.emails[key.Email(entry)] = false
		} else {
			e.ids[key.ID(entry)] = false
		}
	}
	return e
}

// match reports how p is listed, and marks those entries as used.
func (e entries) match(p person) (byID, byEmail bool) {
	_, byID = e.ids[p.ID]
	_, byEmail = e.emails[p.emailKey]
	if byID {
		e.ids[p.ID] = true
	}
	if byEmail {
		e.emails[p.emailKey] = true
	}
	return byID, byEmail
}

func (e entries) cover(p person) bool {
	byID, byEmail := e.match(p)
	return byID || byEmail
}

// mayCover reports whether an entry could be for p, whose e-mail is hidden.
func (e entries) mayCover(p person) bool { return p.Hides(directory.Email) && len(e.emails) > 0 }

// unused gives the entries that are for none of these people.
func (e entries) unused(people []person) []string {
	anyEmailHidden := false
	for _, p := range people {
		e.match(p)
		anyEmailHidden = anyEmailHidden || p.Hides(directory.Email)
	}
	var unused []string
	for _, entry := range e.asTyped {
		used := e.ids[key.ID(entry)]
		if isEmail(entry) {
			used = anyEmailHidden || e.emails[key.Email(entry)]
		}
		if !used {
			unused = append(unused, entry)
		}
	}
	return unused
}

// warnOfStrayEntries warns of entries that can match nobody, such as whole lines of a table.
func (j *judge) warnOfStrayEntries(argument string, list []string, nextStep string) {
	var strays []string
	for _, entry := range list {
		if !key.IsAddress(entry) && j.byID(key.ID(entry)).isUnknown {
			strays = append(strays, strconv.Quote(entry))
		}
	}
	if len(strays) == 0 {
		return
	}
	warning := failure.New(failure.PolicyEntry, "In %s, neither an e-mail address nor the id of an account: %s",
		argument, failure.List(strays, ", "))
	j.result.Warnings = append(j.result.Warnings, warning.Advising(nextStep))
}
