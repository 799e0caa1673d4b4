package directory

import (
	"context"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// profileOf fills in a listed person from GetPerson, which may say more than the listing.
// A lookup that asks whether an address may log in has its answer in GetAllowedPersons, even if no other operation shows the person.
func (s personSearch) profileOf(ctx context.Context, listed Person) (Person, error) {
	profile, err := s.profiles.Get(ctx, key.UID(listed.UID), func(ctx context.Context) (slclient.Person, error) {
		return s.client.Person(ctx, listed.UID)
	})
	if isRefusal(err) && listed.Unlisted && s.Email != "" && s.Extras.LoginAllowed {
		return listed, nil
	}
	if err != nil {
		return Person{}, err
	}
	if areTwoAddresses(s.Email, profile.Email) {
		return Person{}, failure.New(failure.Disagreement, "The listings give %s %s, and GetPerson gives %q", profile, s.describeKey(), profile.Email)
	}
	listed.Person = profile
	return listed, nil
}

// readListed reads someone who exists, so an answer with nobody in it is a refusal too.
func (s personSearch) readListed(ctx context.Context, listed Person) (Match, error) {
	p, err := s.profileOf(ctx, listed)
	if withheld, ok := failure.AsMeaning(err, failure.Refusal); ok {
		refusal := withheld.After("The server lists " + listed.String() + ".")
		refusal.Kind = failure.Refused
		return Match{}, refusal.Hinting(failure.SessionMayBeLost, true)
	}
	if err != nil {
		return Match{}, err
	}
	return s.complete(ctx, p)
}

// complete adds the extras and the warnings to someone who was found.
func (s personSearch) complete(ctx context.Context, p Person) (Match, error) {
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
	if _, isAllowed := find(allowed, p.ID); isAllowed {
		return true, nil
	}
	index, err := s.listEveryone(ctx)
	if err != nil {
		return false, err
	}
	if _, isListed := find(index.people, p.ID); isListed {
		return false, nil
	}
	return false, s.takeForBlocked(index, p)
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

// isRefusal reports whether the server answered as it may for something that it does not have, or will not show.
func isRefusal(err error) bool {
	_, mayBeRefusal := failure.AsMeaning(err, failure.Refusal)
	return mayBeRefusal
}
