package directory

import (
	"cmp"
	"context"
	"fmt"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// Lookup asks for one person.
type Lookup struct {
	// Exactly one of UID, Email and Username is set.
	UID, Email, Username string
	// IgnoreMissing makes it no error that nobody has the key.
	IgnoreMissing bool
	// IgnoreBlocked passes over the accounts that may not log in.
	IgnoreBlocked bool
	Extras        Extras
}

// describeKey names the key in an error, as in `the login "ivanov"`.
func (l Lookup) describeKey() string {
	switch {
	case l.Email != "":
		return fmt.Sprintf("the e-mail %q", l.Email)
	case l.Username != "":
		return fmt.Sprintf("the login %q", l.Username)
	}
	return fmt.Sprintf("the uid %q", l.UID)
}

// Match is the answer to a Lookup.
type Match struct {
	// Person is the zero value unless Found is true.
	Person   Person
	Found    bool
	Warnings []*failure.Error
}

// personSearch is a lookup under way.
type personSearch struct {
	Lookup
	*search
}

// Person answers a lookup.
func (d *Directory) Person(ctx context.Context, lookup Lookup) (Match, error) {
	return untilAnswersAgree(d, func(s *search) (Match, error) {
		if lookup.needsListings() {
			return personSearch{lookup, s}.listingsFirst(ctx)
		}
		return personSearch{lookup, s}.directlyFirst(ctx)
	})
}

func (l Lookup) needsListings() bool {
	return l.IgnoreMissing || l.IgnoreBlocked || l.Email != "" && l.Extras.LoginAllowed
}

func (l Lookup) asQuery() Query {
	switch {
	case l.Email != "":
		return Query{Emails: []string{l.Email}}
	case l.Username != "":
		return Query{Usernames: []string{l.Username}}
	}
	return Query{UIDs: []string{l.UID}}
}

// listingsFirst is for a lookup that needs both listings anyway. An account with no right cannot list, and still reads itself.
func (s personSearch) listingsFirst(ctx context.Context) (Match, error) {
	index, listErr := s.listEveryone(ctx)
	if listErr == nil {
		return s.inListings(ctx, index)
	}
	if s.IgnoreBlocked {
		return Match{}, listErr
	}
	p, err := s.findDirectly(ctx)
	if isRefusal(err) {
		return Match{}, listErr
	}
	if err != nil {
		return Match{}, err
	}
	return s.complete(ctx, p)
}

// directlyFirst is for a lookup that must find someone. It turns to the listings only to tell a missing person from a refusal.
func (s personSearch) directlyFirst(ctx context.Context) (Match, error) {
	p, directErr := s.findDirectly(ctx)
	if directErr == nil {
		return s.complete(ctx, p)
	}
	if !isRefusal(directErr) {
		return Match{}, directErr
	}
	index, err := s.listEveryone(ctx)
	if err != nil {
		return Match{}, cmp.Or(ctx.Err(), directErr)
	}
	return s.inListings(ctx, index)
}

// findDirectly sends as little as it can. One's own profile needs no right, so an account can read itself by uid or login.
func (s personSearch) findDirectly(ctx context.Context) (Person, error) {
	uid := s.UID
	switch {
	case s.Email != "":
		return s.findByEmail(ctx)
	case s.Username != "":
		details, err := s.listDetails(ctx)
		if err != nil {
			return Person{}, err
		}
		holders := details.byUsername[key.Fold(s.Username)]
		if len(holders) == 0 {
			return Person{}, failure.New(failure.NoPerson, "Nobody in GetPersonsXml (%d listed) has %s", len(details.byID), s.describeKey())
		}
		if len(holders) > 1 {
			return Person{}, severalHolders(s.Lookup, holders)
		}
		uid = holders[0].UID
	}
	profile, err := s.profile(ctx, uid)
	return Person{Person: profile}, err
}

func (s personSearch) findByEmail(ctx context.Context) (Person, error) {
	index, err := s.listPersons(ctx)
	if err != nil {
		return Person{}, err
	}
	holders := index.at(index.byEmail()[key.Email(s.Email)]...)
	if len(holders) == 0 {
		return Person{}, failure.New(failure.NoPerson, "Nobody in GetPersons (%d listed) has %s", len(index.people), s.describeKey())
	}
	if len(holders) > 1 {
		return Person{}, severalHolders(s.Lookup, holders)
	}
	return s.profileOf(ctx, holders[0])
}

// inListings answers a lookup from GetPersons and GetAllowedPersons, without which nobody is absent:
// it is not known how the server refuses an unknown uid.
func (s personSearch) inListings(ctx context.Context, index *personIndex) (Match, error) {
	if err := s.requireOneAddress(index); err != nil {
		return Match{}, err
	}
	m := &matches{
		search:         s.search,
		index:          index,
		asksAboutUIDs:  s.needsListings(), // Any other lookup has been to GetPerson already.
		ignoreBlocked:  s.IgnoreBlocked,
		blockedMayHide: s.IgnoreBlocked,
	}
	if err := m.match(ctx, s.asQuery()); err != nil {
		return Match{}, err
	}
	switch len(m.people) {
	case 0:
		return s.absent(ctx, m)
	case 1:
		return s.readListed(ctx, m.people[0])
	}
	return Match{}, severalHolders(s.Lookup, m.people)
}

// absent gives the answer for a key that is missing.
func (s personSearch) absent(ctx context.Context, m *matches) (Match, error) {
	persons, err := s.listPersons(ctx)
	if err != nil {
		return Match{}, err
	}
	hiddenLicenses := s.requireLicenses(persons)
	if !s.IgnoreMissing {
		missing := m.notFound(s.describeKey())
		if hiddenLicenses != nil {
			missing.NextStep += " This account sees no licences, so the provider block also needs allow_hidden_licenses = true."
		}
		return Match{}, missing
	}
	if hiddenLicenses != nil {
		return Match{}, hiddenLicenses
	}
	warnings := m.warnings()
	if !s.IgnoreBlocked {
		for _, warning := range unlistedWarning(m.index.unlisted) {
			warnings = append(warnings, warning.Advising("So GetPersons may also lack a blocked account that has "+s.describeKey()+
				". Check that the account may view everyone, or set ignore_blocked = true if blocked accounts do not matter."))
		}
	}
	return Match{Warnings: warnings}, nil
}

func severalHolders[Holder fmt.Stringer](lookup Lookup, holders []Holder) error {
	several := failure.New(failure.SeveralPeople, "%d people have %s: %s", len(holders), lookup.describeKey(), failure.NameAll(holders))
	if lookup.IgnoreBlocked {
		return several.Advising("They all may log in, so ignore_blocked cannot choose between them. " +
			"If one is an old account, have it blocked. Otherwise look the person up by uid.")
	}
	return several
}
