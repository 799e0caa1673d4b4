package directory

import (
	"context"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// profile gives the answer of GetPerson, which all reads of a person share.
func (r *reading) profile(ctx context.Context, uid string) (slclient.Person, error) {
	return r.profiles.Get(ctx, key.UID(uid), func(ctx context.Context) (slclient.Person, error) {
		getPerson := r.client.Person
		if r.expectsRefusal(uid) {
			getPerson = r.client.UnlistedPerson
		}
		return getPerson(ctx, uid)
	})
}

// expectsRefusal reports whether the listings are at hand and lack this uid. Its refusal then needs no new login to explain it.
func (r *reading) expectsRefusal(uid string) bool {
	index := r.provedAbsence.Load()
	if index == nil {
		return false
	}
	_, isListed := Find(index.people, key.ID(uid))
	return !isListed
}

// profileOf fills in a listed person from GetPerson, which may say more than the listing.
// A lookup that asks whether an address may log in has its answer in GetAllowedPersons, even if no other operation shows the person.
func (r *reading) profileOf(ctx context.Context, listed Person, lookup Lookup) (Person, error) {
	profile, err := r.profile(ctx, listed.UID)
	if err == nil {
		listed.Person = profile
		return listed, nil
	}
	if isWithheld(err) && listed.Unlisted && lookup.Email != "" && lookup.Extras.LoginAllowed {
		return listed, nil
	}
	return Person{}, err
}

// withheldKinds are the ways in which a server may answer for a uid that it does not have, or will not show.
var withheldKinds = []failure.Kind{failure.NoPerson, failure.Refused}

func isWithheld(err error) bool {
	_, isOfTheKind := failure.As(err, withheldKinds...)
	return isOfTheKind
}
