package directory

import (
	"cmp"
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

// search is a lookup under way, in one survey at a time.
type search struct {
	Lookup
	*survey
	// isLastTry is set when no newer survey can explain a disagreement.
	isLastTry bool
	// onlyInGetPerson is someone whom the listings lacked. They are not asked for again, since a refusal would then pass for their absence.
	onlyInGetPerson *slclient.Person
	tookForBlocked  bool
}

func (l Lookup) needsListings() bool { return l.IgnoreMissing || l.IgnoreBlocked }

func (s *search) run(ctx context.Context) (Match, error) {
	if s.needsListings() {
		return s.listingsFirst(ctx)
	}
	return s.directlyFirst(ctx)
}

// listingsFirst is for a lookup that may find nobody. An account with no right cannot list, and still reads itself.
func (s *search) listingsFirst(ctx context.Context) (Match, error) {
	index, listErr := s.listBoth(ctx)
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
func (s *search) directlyFirst(ctx context.Context) (Match, error) {
	p, directErr := s.findDirectly(ctx)
	if directErr == nil {
		return s.complete(ctx, p)
	}
	if !isRefusal(directErr) {
		return Match{}, directErr
	}
	index, err := s.listBoth(ctx)
	if err != nil {
		return Match{}, cmp.Or(ctx.Err(), directErr)
	}
	return s.inListings(ctx, index)
}

// findDirectly sends as little as it can. One's own profile needs no right, so an account can read itself by uid or login.
func (s *search) findDirectly(ctx context.Context) (Person, error) {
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

func (s *search) findByEmail(ctx context.Context) (Person, error) {
	list := s.listPersons
	if s.Extras.LoginAllowed {
		list = s.listEveryone
	}
	index, err := list(ctx)
	if err != nil {
		return Person{}, err
	}
	if err := s.requireOneAddress(index); err != nil {
		return Person{}, err
	}
	holders := index.at(index.byEmail()[key.Email(s.Email)])
	if len(holders) == 0 {
		return Person{}, failure.New(failure.NoPerson, "Nobody in GetPersons (%d listed) has %s", len(index.people), s.describeKey())
	}
	if len(holders) > 1 {
		return Person{}, severalHolders(s.Lookup, holders)
	}
	return s.profileOf(ctx, holders[0])
}

func severalHolders[Holder fmt.Stringer](lookup Lookup, holders []Holder) error {
	several := failure.New(failure.SeveralPeople, "%d people have %s: %s", len(holders), lookup.describeKey(), failure.NameAll(holders))
	if lookup.IgnoreBlocked {
		return several.Advising("They all may log in, so ignore_blocked cannot choose between them. " +
			"If one is an old account, have it blocked. Otherwise look the person up by uid.")
	}
	return several
}

// complete adds the extras and the warnings to someone who was found.
func (s *search) complete(ctx context.Context, p Person) (Match, error) {
	if err := s.settleLicense(ctx, &p); err != nil {
		return Match{}, err
	}
	// Which attributes are null depends on the arguments alone, and not on the listings that the search happened to need.
	p.LoginAllowed = slclient.Unsaid
	if s.Extras.LoginAllowed {
		mayLogIn, err := s.mayLogIn(ctx, p)
		if err != nil {
			return Match{}, err
		}
		p.LoginAllowed = slclient.FlagOf(mayLogIn)
	}
	people := []Person{p}
	if err := s.addExtras(ctx, people, Extras{GroupNames: s.Extras.GroupNames, Details: s.Extras.Details || s.Username != ""}); err != nil {
		return Match{}, err
	}
	return Match{Person: people[0], Found: true, Warnings: s.warningsOn(p)}, nil
}

// mayLogIn needs only GetAllowedPersons to say yes. That lacks a new account too, so GetPersons must have someone who is blocked.
func (s *search) mayLogIn(ctx context.Context, p Person) (bool, error) {
	allowed, err := s.listAllowed(ctx)
	if err != nil {
		return false, err
	}
	if _, isAllowed := Find(allowed, p.ID); isAllowed {
		return true, nil
	}
	index, err := s.listBoth(ctx)
	if err != nil {
		return false, err
	}
	if _, isListed := Find(index.people, p.ID); !isListed {
		return false, s.takeForBlocked(index, "GetPerson", p)
	}
	return false, nil
}

func (s *survey) warningsOn(p Person) []*failure.Error {
	switch {
	case p.Unlisted:
		return unlistedWarning([]Person{p})
	case p.License == "" && !s.allowHiddenLicenses:
		return []*failure.Error{failure.New(failure.HiddenLicenses, "The server did not show the licence of %s", p)}
	}
	return nil
}
