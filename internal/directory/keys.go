package directory

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// matches is what some keys have found so far.
type matches struct {
	index *personIndex
	// ignoreBlocked passes over the accounts that may not log in, as if they had no key.
	ignoreBlocked bool

	positions  []int
	passedOver []Person
	missing    []string
	suspicions []string
}

// selectKeys gives the people whom the query's keys match. They are copies, since filters and extras change them.
func (s *survey) selectKeys(ctx context.Context, index *personIndex, query Query) (Selection, error) {
	if query.UIDs == nil && query.Emails == nil && query.Usernames == nil {
		return Selection{People: slices.Clone(index.people), Missing: []string{}}, nil
	}
	m := matches{index: index, missing: []string{}}
	if err := s.match(ctx, &m, query); err != nil {
		return Selection{}, err
	}
	if len(m.missing) > 0 && !query.IgnoreMissing {
		return Selection{}, failure.New(failure.NoPerson, "Nobody in GetPersons matches %s", failure.QuoteAll(m.missing)).Advising(adviseIgnoreMissing)
	}
	return Selection{People: m.people(), Missing: m.missing, Warnings: m.warnings()}, nil
}

const adviseIgnoreMissing = "Check the key. If the person has left, set ignore_missing = true to go on without them."

// match looks the query's keys up. It fails where the server hid what a missing key would be compared with.
func (s *survey) match(ctx context.Context, m *matches, query Query) error {
	m.addUIDs(query.UIDs)
	if err := m.addEmails(query.Emails); err != nil {
		return err
	}
	if len(query.Usernames) == 0 {
		return nil
	}
	details, err := s.listDetails(ctx)
	if err != nil {
		return err
	}
	return m.addUsernames(query.Usernames, details)
}

func (m *matches) people() []Person { return m.index.at(sortedSet(m.positions)) }

func (m *matches) warnings() []*failure.Error {
	var warnings []*failure.Error
	if len(m.suspicions) > 0 {
		warnings = append(warnings, failure.New(failure.SuspectKey, "%s", failure.List(m.suspicions, "; ")))
	}
	if len(m.missing) > 0 && len(m.index.people) == 1 {
		alone := failure.New(failure.PartialListing, "The server lists only %s, so everyone else counts as missing", m.index.people[0])
		warnings = append(warnings, alone.Advising("If the server has more people, do not apply this plan, and ask its administrator why the list is short."))
	}
	return warnings
}

func (m *matches) passesOver(p Person) bool { return m.ignoreBlocked && p.isBlocked() }

// add takes the holders of one key, and reports whether any of them counts.
func (m *matches) add(holders ...int) bool {
	before := len(m.positions)
	for _, position := range holders {
		if p := m.index.people[position]; m.passesOver(p) {
			m.passedOver = append(m.passedOver, p)
		} else {
			m.positions = append(m.positions, position)
		}
	}
	return len(m.positions) > before
}

func (m *matches) addUIDs(uids []string) {
	for _, uid := range uids {
		if position, found := m.index.findUID(uid); found && m.add(position) {
			continue
		}
		m.missing = append(m.missing, uid)
		if strings.Contains(uid, "@") {
			m.suspicions = append(m.suspicions, fmt.Sprintf("The uid %q looks like an e-mail, and is compared with ids only", uid))
		}
	}
}

func (m *matches) addEmails(emails []string) error {
	if len(emails) > 0 && len(m.index.byEmail()) == 0 {
		return failure.New(failure.UnjudgedKey, "GetPersons shows nobody's e-mail, so no address can be said to be missing")
	}
	for _, email := range emails {
		if m.add(m.index.byEmail()[key.Email(email)]...) {
			continue
		}
		if hidden := m.index.withHiddenEmail(); !allBlocked(hidden) {
			return hiddenEmails(email, hidden)
		}
		m.missing = append(m.missing, email)
		if !key.IsAddress(email) {
			m.suspicions = append(m.suspicions, fmt.Sprintf("%q matches nobody, and is not an e-mail address", email))
		} else if p, found := m.index.embeddedAddresses()[key.Email(email)]; found && !m.passesOver(p) {
			m.suspicions = append(m.suspicions, fmt.Sprintf("%q matches nobody, but is part of the e-mail of %s, %q", email, p, p.Email))
		}
	}
	return nil
}

func allBlocked(people []Person) bool {
	return !slices.ContainsFunc(people, func(p Person) bool { return !p.isBlocked() })
}

func hiddenEmails(email string, hidden []Person) error {
	return failure.New(failure.UnjudgedKey, "No e-mail matches %q, but the server does not show the e-mail of %s", email, failure.NameAll(hidden))
}

// findEmbeddedAddresses finds the addresses in e-mail fields that hold more than one address, or a name too.
func (index *personIndex) findEmbeddedAddresses() map[string]Person {
	embedded := map[string]Person{}
	for _, p := range index.people {
		if key.IsAddress(p.Email) {
			continue
		}
		for _, address := range key.Addresses(p.Email) {
			// A blocked holder may be passed over, and must not hide one who may log in.
			if _, isHeld := embedded[key.Email(address)]; !isHeld || !p.isBlocked() {
				embedded[key.Email(address)] = p
			}
		}
	}
	return embedded
}

func (m *matches) addUsernames(usernames []string, details *detailsIndex) error {
	var missing []string
	for _, username := range usernames {
		var holders []int
		for _, holder := range details.byUsername[key.Fold(username)] {
			position, found := Find(m.index.people, holder.ID)
			if !found {
				return failure.New(failure.UnjudgedKey, "GetPersonsXml has %s, whom GetPersons does not list", holder)
			}
			holders = append(holders, position)
		}
		if !m.add(holders...) {
			missing = append(missing, username)
		}
	}
	if len(missing) == 0 {
		return nil
	}
	var uncovered, nameless []Person
	for _, p := range m.index.people {
		if m.passesOver(p) {
			continue
		}
		if row, covered := details.byID[p.ID]; !covered || len(details.byUsername) == 0 {
			uncovered = append(uncovered, p)
		} else if row.Username == "" {
			nameless = append(nameless, p)
		}
	}
	if len(uncovered) > 0 {
		return failure.New(failure.UnjudgedKey, "No login in GetPersonsXml matches %s, but it does not show the login of %s",
			failure.QuoteAll(missing), failure.NameAll(uncovered))
	}
	m.missing = append(m.missing, missing...)
	if len(nameless) > 0 {
		m.suspicions = append(m.suspicions, fmt.Sprintf("No login matches %s, but GetPersonsXml gives a blank one for %s", failure.QuoteAll(missing), failure.NameAll(nameless)))
	}
	return nil
}
