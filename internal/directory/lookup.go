package directory

import (
	"context"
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

// Person answers a lookup. It asks for both listings only if it must pass over blocked accounts, or if it finds nobody without them.
func (d *Directory) Person(ctx context.Context, lookup Lookup) (Match, error) {
	r := d.latest()
	if lookup.IgnoreBlocked {
		return r.searchListings(ctx, lookup, nil)
	}
	p, err := r.findDirectly(ctx, lookup)
	if isWithheld(err) {
		return r.searchListings(ctx, lookup, err)
	}
	if err != nil {
		return Match{}, err
	}
	return r.complete(ctx, p, lookup)
}

// findDirectly sends as little as it can. One's own profile needs no right, so an account can read itself by uid or login.
func (r *reading) findDirectly(ctx context.Context, lookup Lookup) (Person, error) {
	uid := lookup.UID
	switch {
	case lookup.Email != "":
		return r.findByEmail(ctx, lookup)
	case lookup.Username != "":
		details, err := r.listDetails(ctx)
		if err != nil {
			return Person{}, err
		}
		holders := details.byUsername[key.Fold(lookup.Username)]
		if len(holders) == 0 {
			return Person{}, failure.New(failure.NoPerson, "Nobody in GetPersonsXml (%d listed) has %s", len(details.byID), lookup.describeKey())
		}
		if len(holders) > 1 {
			return Person{}, severalHolders(lookup, holders)
		}
		uid = holders[0].UID
	}
	profile, err := r.profile(ctx, uid)
	return Person{Person: profile}, err
}

func (r *reading) findByEmail(ctx context.Context, lookup Lookup) (Person, error) {
	list := r.listPersons
	if lookup.Extras.LoginAllowed {
		list = r.listEveryone
	}
	index, err := list(ctx)
	if err != nil {
		return Person{}, err
	}
	holders := index.at(index.byEmail()[key.Email(lookup.Email)])
	if len(holders) == 0 {
		return Person{}, failure.New(failure.NoPerson, "Nobody in GetPersons (%d listed) has %s", len(index.people), lookup.describeKey())
	}
	if len(holders) > 1 {
		return Person{}, severalHolders(lookup, holders)
	}
	return r.profileOf(ctx, holders[0], lookup)
}

func severalHolders[Holder fmt.Stringer](lookup Lookup, holders []Holder) error {
	several := failure.New(failure.SeveralPeople, "%d people have %s: %s", len(holders), lookup.describeKey(), failure.NameAll(holders))
	if lookup.IgnoreBlocked {
		return several.Advising("They all may log in, so ignore_blocked cannot choose between them. Look the person up by uid.")
	}
	return several
}

// complete adds the extras and the warnings to someone who was found.
func (r *reading) complete(ctx context.Context, p Person, lookup Lookup) (Match, error) {
	if err := r.settleLicense(ctx, &p); err != nil {
		return Match{}, err
	}
	// Which attributes are null depends on the arguments alone, and not on the listings that the search happened to need.
	p.LoginAllowed = slclient.Unsaid
	extras := lookup.Extras
	extras.Details = extras.Details || lookup.Username != ""
	people := []Person{p}
	if err := r.addExtras(ctx, people, extras); err != nil {
		return Match{}, err
	}
	return Match{Person: people[0], Found: true, Warnings: r.warningsOn(p)}, nil
}

func (r *reading) warningsOn(p Person) []*failure.Error {
	switch {
	case p.Unlisted:
		return unlistedWarning([]Person{p})
	case p.License == "" && !r.allowHiddenLicenses:
		return []*failure.Error{failure.New(failure.HiddenLicenses, "The server did not show the licence of %s", p)}
	}
	return nil
}
