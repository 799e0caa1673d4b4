package directory

import (
	"context"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// profile gives the answer of GetPerson, which all reads of a person share.
func (s *survey) profile(ctx context.Context, uid string) (slclient.Person, error) {
	return s.profiles.Get(ctx, key.UID(uid), func(ctx context.Context) (slclient.Person, error) {
		return s.client.Person(ctx, uid)
	})
}

// profileOf fills in a listed person from GetPerson, which may say more than the listing.
// A lookup that asks whether an address may log in has its answer in GetAllowedPersons, even if no other operation shows the person.
func (s *search) profileOf(ctx context.Context, listed Person) (Person, error) {
	profile, err := s.profile(ctx, listed.UID)
	if isRefusal(err) && listed.Unlisted && s.Email != "" && s.Extras.LoginAllowed {
		return listed, nil
	}
	if err != nil {
		return Person{}, err
	}
	listed.Person = profile
	return listed, s.requireSameAddress(profile)
}

// isRefusal reports whether the server answered as it may for something that it does not have, or will not show.
func isRefusal(err error) bool {
	_, mayBeRefusal := failure.AsMeaning(err, failure.Refusal)
	return mayBeRefusal
}
