package directory

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// matches is what a query's keys have found so far.
type matches struct {
	index      *personIndex
	positions  []int
	missing    []string
	suspicions []string
}

// selectKeys gives the people whom the query's keys match. They are copies, since filters and extras change them.
func (d *Directory) selectKeys(ctx context.Context, index *personIndex, query Query) (Selection, error) {
	if query.UIDs == nil && query.Emails == nil && query.Usernames == nil {
		return Selection{People: slices.Clone(index.people), Missing: []string{}}, nil
	}
	m := matches{index: index, missing: []string{}}
	m.addUIDs(query.UIDs)
	if err := m.addEmails(query.Emails); err != nil {
		return Selection{}, err
	}
	if len(query.Usernames) > 0 {
		details, err := d.listDetails(ctx)
		if err != nil {
			return Selection{}, err
		}
		if err := m.addUsernames(query.Usernames, details); err != nil {
			return Selection{}, err
		}
	}
	if len(m.missing) > 0 && !query.IgnoreMissing {
		return Selection{}, failure.New(failure.NoPerson, "Nobody in GetPersons matches %s", failure.QuoteAll(m.missing))
	}
	selection := Selection{People: index.at(sortedSet(m.positions)), Missing: m.missing}
	if len(m.suspicions) > 0 {
		selection.Warnings = append(selection.Warnings, failure.New(failure.SuspectKey, "%s", failure.List(m.suspicions, "; ")))
	}
	return selection, nil
}

func (m *matches) addUIDs(uids []string) {
	for _, uid := range uids {
		if position, found := Find(m.index.people, key.ID(uid)); found {
			m.positions = append(m.positions, position)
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
	embedded := sync.OnceValue(m.index.embeddedAddresses)
	for _, email := range emails {
		if holders, found := m.index.byEmail()[key.Email(email)]; found {
			m.positions = append(m.positions, holders...)
			continue
		}
		m.missing = append(m.missing, email)
		if !key.IsAddress(email) {
			m.suspicions = append(m.suspicions, fmt.Sprintf("%q matches nobody, and is not an e-mail address", email))
		} else if p, found := embedded()[key.Email(email)]; found {
			m.suspicions = append(m.suspicions, fmt.Sprintf("%q matches nobody, but is part of the e-mail of %s, %q", email, p, p.Email))
		}
	}
	return nil
}

// embeddedAddresses finds the addresses in e-mail fields that hold more than one address, or a name too.
func (index *personIndex) embeddedAddresses() map[string]Person {
	embedded := map[string]Person{}
	for _, p := range index.people {
		if !key.IsAddress(p.Email) {
			for _, address := range key.Addresses(p.Email) {
				embedded[key.Email(address)] = p
			}
		}
	}
	return embedded
}

func (m *matches) addUsernames(usernames []string, details *detailsIndex) error {
	var missing []string
	for _, username := range usernames {
		holders := details.byUsername[key.Fold(username)]
		if len(holders) == 0 {
			missing = append(missing, username)
		}
		for _, holder := range holders {
			position, found := Find(m.index.people, holder.ID)
			if !found {
				return failure.New(failure.UnjudgedKey, "GetPersonsXml has %s, whom GetPersons does not list", holder)
			}
			m.positions = append(m.positions, position)
		}
	}
	if len(missing) == 0 {
		return nil
	}
	var uncovered, nameless []Person
	for _, p := range m.index.people {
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
