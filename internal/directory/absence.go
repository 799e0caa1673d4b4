package directory

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// A key is missing only if neither GetPersons nor GetAllowedPersons has its holder, and neither hid what it is compared with.
// GetPerson has the last word on a uid, since the listings may be older than an account, or leave the blocked out.

// askBeyondListings puts a uid that the listings lack to GetPerson, once in a run. It gives nobody, or one blocked person.
func (m *matches) askBeyondListings(ctx context.Context, uid string) ([]Person, error) {
	denialsToBelieve := 1
	if !m.index.showsBlocked {
		// The listings then say nothing of a blocked person, and a stray error can look like a denial.
		denialsToBelieve = 2
	}
	uid = m.index.spell(uid)
	profile, err := m.beyondListings.Get(ctx, uid, func(ctx context.Context) (*slclient.Person, error) {
		return m.client.PersonIfAny(ctx, uid, denialsToBelieve, m.index.witnessUIDs)
	})
	if err != nil || profile == nil {
		return nil, err
	}
	p := Person{Person: *profile, LoginAllowed: slclient.No}
	m.takenForBlocked = append(m.takenForBlocked, p)
	err = m.settleLicense(ctx, &p)
	return []Person{p}, err
}

// pickWitnesses gives a few people from all over a listing. The first whose licence is shown leads, since that may be the reader.
func pickWitnesses(people []Person) []string {
	const most = 4
	first := slices.IndexFunc(people, func(p Person) bool { return p.License != "" })
	uids := []string{people[max(first, 0)].UID}
	for part := range slices.Chunk(people, len(people)/most+1) {
		uids = append(uids, part[len(part)-1].UID)
	}
	return uids
}

// suspectUID warns of a uid that nobody has, if its form shows a mistake.
func (m *matches) suspectUID(uid string) {
	if key.IsAddress(uid) {
		m.suspect("The uid %q looks like an e-mail, and is compared with ids only", uid)
	} else if !key.IsGUID(key.WithDashes(uid)) {
		m.suspect("The uid %q matches nobody, and is not a GUID of 32 hexadecimal digits", uid)
	}
}

func (m *matches) missEmail(email string) error {
	if len(m.index.byEmail()) == 0 {
		return failure.New(failure.UnjudgedKey, "GetPersons shows nobody's e-mail, so no address can be said to be missing")
	}
	hidden := m.index.withHiddenEmail()
	areAllBlocked := !slices.ContainsFunc(hidden, func(p Person) bool { return !p.isBlocked() })
	if len(hidden) > 0 && (!areAllBlocked || !m.blockedMayHide) {
		unjudged := failure.New(failure.UnjudgedKey, "No e-mail matches %q, but the server does not show the e-mail of %s", email, failure.NameAll(hidden))
		return unjudged.Hinting(failure.OnlyBlockedHide, areAllBlocked)
	}
	m.missing = append(m.missing, email)
	isOfABlockedAccount := len(m.index.holdersOfEmail(email)) > 0
	if !key.IsAddress(email) && !isOfABlockedAccount {
		m.suspect("%q matches nobody, and is not an e-mail address", email)
	} else if p, found := m.index.embeddedAddresses()[key.Email(email)]; found && !m.passesOver(p) {
		m.suspect("%q matches nobody, but is part of the e-mail of %s, %q", email, p, p.Email)
	}
	return nil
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

// loginGaps are the people who could hold a login that matches nobody.
type loginGaps struct{ uncovered, nameless []Person }

func (m *matches) missUsernames(ctx context.Context, usernames []string) error {
	gaps, err := m.index.loginGaps.Get(ctx, m.ignoreBlocked, m.findLoginGaps)
	if err != nil {
		return err
	}
	if len(gaps.uncovered) > 0 {
		return failure.New(failure.UnjudgedKey, "No login in GetPersonsXml matches %s, but it does not show the login of %s",
			failure.QuoteAll(usernames), failure.NameAll(gaps.uncovered))
	}
	m.missing = append(m.missing, usernames...)
	if len(gaps.nameless) > 0 {
		m.suspect("No login matches %s, but GetPersonsXml gives a blank one for %s", failure.QuoteAll(usernames), failure.NameAll(gaps.nameless))
	}
	return nil
}

func (m *matches) findLoginGaps(ctx context.Context) (gaps loginGaps, err error) {
	details, err := m.listDetails(ctx)
	for _, p := range m.index.people {
		switch row, isCovered := details.byID[p.ID]; {
		case m.passesOver(p):
		case !isCovered || len(details.byUsername) == 0:
			gaps.uncovered = append(gaps.uncovered, p)
		case row.Username == "":
			gaps.nameless = append(gaps.nameless, p)
		}
	}
	return gaps, err
}

func (m *matches) suspect(format string, args ...any) {
	m.suspicions = append(m.suspicions, fmt.Sprintf(format, args...))
}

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

func (m *matches) notFound(keys string) *failure.Error {
	if len(m.passedOver) > 0 {
		return failure.New(failure.NoPerson, "Everyone who has %s is blocked: %s", keys, failure.NameAll(m.passedOver)).
			Advising("To go on without a blocked person, set ignore_missing = true as well.")
	}
	return failure.New(failure.NoPerson, "Nobody in GetPersons or GetAllowedPersons (%d listed) has %s", len(m.index.people), keys).
		Advising("Check the key. If the person has left, set ignore_missing = true to go on without them.")
}
