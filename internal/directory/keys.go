package directory

import (
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// matches is what some keys have found so far.
type matches struct {
	*search
	index *personIndex
	// asksAboutUIDs puts a uid that the index lacks to GetPerson.
	asksAboutUIDs bool
	// ignoreBlocked passes over the accounts that may not log in, as if they had no key.
	ignoreBlocked bool
	// blockedMayHide makes it no error that the server hid the e-mail of a blocked account.
	blockedMayHide bool

	people, passedOver, takenForBlocked []Person
	missing, suspicions                 []string
}

// match looks the query's keys up. It fails where the server hid what a missing key would be compared with.
func (m *matches) match(ctx context.Context, query Query) error {
	if err := m.addUIDs(ctx, query.UIDs); err != nil {
		return err
	}
	if err := m.addEmails(query.Emails); err != nil {
		return err
	}
	if err := m.addUsernames(ctx, query.Usernames); err != nil {
		return err
	}
	sortByID(m.people)
	m.people = slices.CompactFunc(m.people, func(a, b Person) bool { return a.ID == b.ID })
	// Every key has been asked about by now, so that one newer survey settles them all.
	if len(m.takenForBlocked) > 0 {
		return m.takeForBlocked(m.index, m.takenForBlocked[0])
	}
	return nil
}

func (m *matches) passesOver(p Person) bool { return m.ignoreBlocked && p.isBlocked() }

// add takes the holders of one key, and reports whether any of them counts.
func (m *matches) add(holders []Person) bool {
	before := len(m.people)
	for _, p := range holders {
		if m.passesOver(p) {
			m.passedOver = append(m.passedOver, p)
		} else {
			m.people = append(m.people, p)
		}
	}
	return len(m.people) > before
}

func (m *matches) addUIDs(ctx context.Context, uids []string) error {
	for _, uid := range uids {
		holders, err := m.holdersOf(ctx, uid, m.asksAboutUIDs)
		if err != nil {
			return err
		}
		if !m.add(holders) {
			m.missing = append(m.missing, uid)
		}
		if len(holders) == 0 {
			m.suspectUID(uid)
		}
	}
	return nil
}

func (m *matches) holdersOf(ctx context.Context, uid string, mayAsk bool) ([]Person, error) {
	if listed := m.index.holderOfUID(uid); listed != nil || !mayAsk {
		return listed, nil
	}
	return m.askBeyondListings(ctx, uid)
}

func (m *matches) addEmails(emails []string) error {
	for _, email := range emails {
		if err := m.index.disputedEmails[key.Email(email)]; err != nil {
			return err
		}
		if m.add(m.index.holdersOfEmail(email)) {
			continue
		}
		if err := m.missEmail(email); err != nil {
			return err
		}
	}
	return nil
}

func (m *matches) addUsernames(ctx context.Context, usernames []string) error {
	if len(usernames) == 0 {
		return nil
	}
	details, err := m.listDetails(ctx)
	if err != nil {
		return err
	}
	var missing []string
	for _, username := range usernames {
		isHeld := false
		for _, row := range details.byUsername[key.Fold(username)] {
			holders, err := m.holdersOf(ctx, row.UID, m.index.isJoined())
			if err != nil {
				return err
			}
			if len(holders) == 0 {
				return failure.New(failure.UnjudgedKey, "GetPersonsXml has %s, whom GetPersons does not list", row)
			}
			isHeld = m.add(holders) || isHeld
		}
		if !isHeld {
			missing = append(missing, username)
		}
	}
	if len(missing) == 0 {
		return nil
	}
	return m.missUsernames(ctx, missing)
}
