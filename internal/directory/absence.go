package directory

import (
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
)

// searchListings answers a lookup from GetPersons and GetAllowedPersons, which alone can prove that someone is absent:
// it is not known how the server refuses an unknown uid. directErr is why a direct search found nobody, if there was one.
func (r *reading) searchListings(ctx context.Context, lookup Lookup, directErr error) (Match, error) {
	index, err := r.listBoth(ctx)
	if err != nil {
		isOnlyForWording := !lookup.IgnoreMissing && !lookup.IgnoreBlocked
		if isOnlyForWording && ctx.Err() == nil {
			return Match{}, directErr
		}
		return Match{}, err
	}
	m := &matches{index: index, ignoreBlocked: lookup.IgnoreBlocked}
	if err := r.match(ctx, m, lookup.asQuery()); err != nil {
		return Match{}, err
	}
	switch holders := m.people(); len(holders) {
	case 0:
		return r.absent(ctx, lookup, m)
	case 1:
		return r.readListed(ctx, holders[0], lookup)
	default:
		return Match{}, severalHolders(lookup, holders)
	}
}

func (r *reading) listBoth(ctx context.Context) (*personIndex, error) {
	if _, err := r.listOthers(ctx); err != nil {
		return nil, err
	}
	return r.listEveryone(ctx)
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

// readListed reads someone who exists, so an answer with nobody in it is a refusal too.
func (r *reading) readListed(ctx context.Context, listed Person, lookup Lookup) (Match, error) {
	p, err := r.profileOf(ctx, listed, lookup)
	if withheld, ok := failure.As(err, withheldKinds...); ok {
		refusal := *withheld // The original is shared with other reads of this person.
		refusal.Kind = failure.Refused
		refusal.Cause = "The server lists " + listed.String() + ". " + refusal.Cause
		refusal.Hints = slices.Clone(refusal.Hints)
		return Match{}, refusal.Hinting(failure.SessionMayBeLost, true)
	}
	if err != nil {
		return Match{}, err
	}
	return r.complete(ctx, p, lookup)
}

// absent gives the answer for a key that matched nobody in the listings.
func (r *reading) absent(ctx context.Context, lookup Lookup, m *matches) (Match, error) {
	if lookup.Email != "" && !lookup.IgnoreBlocked {
		if hidden := m.index.withHiddenEmail(); len(hidden) > 0 {
			return Match{}, hiddenEmails(lookup.Email, hidden)
		}
	}
	if lookup.UID != "" {
		r.provedAbsence.Store(m.index)
	}
	persons, err := r.listPersons(ctx)
	if err != nil {
		return Match{}, err
	}
	unsound := r.requireLicenses(persons)
	if !lookup.IgnoreMissing {
		_, hidesLicenses := failure.As(unsound, failure.HiddenLicenses)
		missing := notFound(lookup, m)
		if hidesLicenses {
			missing.NextStep += " This account sees no licences, so the provider block also needs allow_hidden_licenses = true."
		}
		return Match{}, missing
	}
	if unsound != nil {
		return Match{}, unsound
	}
	warnings := m.warnings()
	if !lookup.IgnoreBlocked {
		for _, warning := range unlistedWarning(m.index.unlisted) {
			warnings = append(warnings, warning.Advising("So GetPersons may also lack a blocked account that has "+lookup.describeKey()+
				". Check that the account may view everyone, or set ignore_blocked = true if blocked accounts do not matter."))
		}
	}
	return Match{Warnings: warnings}, nil
}

func notFound(lookup Lookup, m *matches) *failure.Error {
	if len(m.passedOver) > 0 {
		return failure.New(failure.NoPerson, "Everyone who has %s is blocked: %s", lookup.describeKey(), failure.NameAll(m.passedOver)).
			Advising("To go on without a blocked person, set ignore_missing = true as well.")
	}
	return failure.New(failure.NoPerson, "Nobody in GetPersons or GetAllowedPersons (%d listed) has %s", len(m.index.people), lookup.describeKey()).
		Advising(adviseIgnoreMissing)
}
