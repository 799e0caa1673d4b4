package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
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
	return untilAnswersAgree(d, func(s *search) (Match, error) { return personSearch{lookup, s}.run(ctx) })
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

// run starts from the listings if the lookup needs them anyway. Any other turns to them only to tell a missing person from a refusal.
// If they cannot be had, the person may still be found: an account with no right cannot list, and reads itself.
func (s personSearch) run(ctx context.Context) (Match, error) {
	var listErr error
	if s.needsListings() {
		_, listErr = s.listEveryone(ctx)
		if listErr == nil || s.IgnoreBlocked {
			return s.inListings(ctx)
		}
	}
	p, err := s.findDirectly(ctx)
	if err == nil {
		return s.complete(ctx, p)
	}
	if !isRefusal(err) {
		return Match{}, err
	}
	if failed, isFailure := errors.AsType[*failure.Error](listErr); isFailure {
		return Match{}, failed.After("The server gave nobody with " + s.describeKey() + ", and only the listings can show that they are missing.")
	}
	if _, failed := s.listEveryone(ctx); failed != nil {
		return Match{}, cmp.Or(ctx.Err(), err)
	}
	return s.inListings(ctx)
}

// findDirectly sends as little as it can. One's own profile needs no right, so an account can read itself by uid or login.
func (s personSearch) findDirectly(ctx context.Context) (Person, error) {
	holders, err := s.holdersInOneListing(ctx)
	switch {
	case err != nil:
		return Person{}, err
	case len(holders) == 0:
		return Person{}, failure.New(failure.NoPerson, "Nobody whom the server lists has %s", s.describeKey())
	case len(holders) > 1:
		return Person{}, s.severalHolders(holders)
	}
	return s.profileOf(ctx, holders[0])
}

func (s personSearch) holdersInOneListing(ctx context.Context) (holders []Person, err error) {
	switch {
	case s.Email != "":
		index, err := s.listPersons(ctx)
		if err != nil {
			return nil, err
		}
		return index.holdersOfEmail(s.Email), nil
	case s.Username != "":
		details, err := s.listDetails(ctx)
		for _, row := range details.byUsername[key.Fold(s.Username)] {
			holders = append(holders, Person{Person: slclient.Person{ID: row.ID, UID: row.UID, FullName: row.Username}})
		}
		return holders, err
	}
	return []Person{{Person: slclient.Person{UID: s.UID}}}, nil
}

// inListings answers a lookup from GetPersons and GetAllowedPersons, without which nobody is absent:
// it is not known how the server refuses an unknown uid.
func (s personSearch) inListings(ctx context.Context) (Match, error) {
	index, err := s.listEveryone(ctx)
	if err != nil {
		return Match{}, err
	}
	wasDenied := !s.needsListings() && index.spell(s.UID) == key.UID(s.UID)
	m := &matches{
		search:         s.search,
		index:          index,
		asksAboutUIDs:  !wasDenied,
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
	return Match{}, s.severalHolders(m.people)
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
			missing.NextStep += " That also needs an Administrator account, or else allow_hidden_licenses = true, which does without end dates."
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

func (l Lookup) severalHolders(holders []Person) error {
	several := failure.New(failure.SeveralPeople, "%d people have %s: %s", len(holders), l.describeKey(), failure.NameAll(holders))
	if l.IgnoreBlocked {
		return several.Advising("They all may log in, so ignore_blocked cannot choose between them. " +
			"If one is an old account, have it blocked. Otherwise look the person up by uid.")
	}
	return several
}
