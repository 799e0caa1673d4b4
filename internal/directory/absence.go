package directory

import (
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// inListings answers a lookup from GetPersons and GetAllowedPersons, without which nobody is absent:
// it is not known how the server refuses an unknown uid.
func (s *search) inListings(ctx context.Context, index *personIndex) (Match, error) {
	if err := s.requireOneAddress(index); err != nil {
		return Match{}, err
	}
	index, err := s.addUnlistedHolders(ctx, index)
	if err != nil {
		return Match{}, err
	}
	m := &matches{index: index, ignoreBlocked: s.IgnoreBlocked}
	if err := s.match(ctx, m, s.asQuery()); err != nil {
		return Match{}, err
	}
	switch holders := m.people(); len(holders) {
	case 0:
		return s.absent(ctx, m)
	case 1:
		return s.readListed(ctx, holders[0])
	default:
		return Match{}, severalHolders(s.Lookup, holders)
	}
}

func (s *survey) listBoth(ctx context.Context) (*personIndex, error) {
	if _, err := s.listOthers(ctx); err != nil {
		return nil, err
	}
	return s.listEveryone(ctx)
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

// addUnlistedHolders asks the server itself about a uid or a login, before the listings are believed that they lack its holder.
func (s *search) addUnlistedHolders(ctx context.Context, index *personIndex) (*personIndex, error) {
	operation, findUnlisted := "GetPerson", s.unlistedByUID
	if s.Username != "" {
		operation, findUnlisted = "GetPersonsXml", s.unlistedByLogin
	}
	holders, err := findUnlisted(ctx, index)
	if err != nil || len(holders) == 0 {
		return index, err
	}
	if err := s.takeForBlocked(index, operation, holders[0]); err != nil {
		return nil, err
	}
	return index.withBlocked(holders), nil
}

func (s *search) unlistedByUID(ctx context.Context, index *personIndex) ([]Person, error) {
	// A lookup that ignores nothing has been to GetPerson already.
	if _, isListed := index.findUID(s.UID); isListed || s.UID == "" || !s.needsListings() {
		return nil, nil
	}
	if s.onlyInGetPerson == nil {
		// A blocked person whom the server leaves out is missing to a lookup that ignores the blocked anyway.
		mayBeLeftOut := !index.showsBlocked && !s.IgnoreBlocked
		answer, err := s.askAboutUnlisted(ctx, index, question{uid: key.UID(s.UID), needsWitness: mayBeLeftOut})
		if err != nil || answer == nil {
			return nil, err
		}
		s.onlyInGetPerson = answer
	}
	return []Person{{Person: *s.onlyInGetPerson}}, nil
}

// question is what GetPerson is asked about a uid that the listings lack.
type question struct {
	uid          string
	needsWitness bool
}

func (s *survey) askAboutUnlisted(ctx context.Context, index *personIndex, q question) (*slclient.Person, error) {
	return s.unlisted.Get(ctx, q, func(ctx context.Context) (*slclient.Person, error) {
		if !q.needsWitness {
			return s.client.PersonIfAny(ctx, q.uid)
		}
		witness := slices.IndexFunc(index.people, func(p Person) bool { return !p.Unlisted })
		return s.client.PersonIfAnyBeside(ctx, q.uid, index.people[witness].UID)
	})
}

func (s *search) unlistedByLogin(ctx context.Context, index *personIndex) ([]Person, error) {
	details, err := s.listDetails(ctx)
	if err != nil {
		return nil, err
	}
	var unlisted []Person
	for _, row := range details.byUsername[key.Fold(s.Username)] {
		if _, isListed := Find(index.people, row.ID); !isListed {
			unlisted = append(unlisted, Person{Person: slclient.Person{ID: row.ID, UID: row.UID}})
		}
	}
	return unlisted, nil
}

// readListed reads someone who exists, so an answer with nobody in it is a refusal too.
func (s *search) readListed(ctx context.Context, listed Person) (Match, error) {
	p, err := s.profileOf(ctx, listed)
	if withheld, ok := failure.AsMeaning(err, failure.Refusal); ok {
		refusal := *withheld // The original is shared with other reads of this person.
		refusal.Kind = failure.Refused
		refusal.Cause = "The server lists " + listed.String() + ". " + refusal.Cause
		return Match{}, refusal.Hinting(failure.SessionMayBeLost, true)
	}
	if err != nil {
		return Match{}, err
	}
	return s.complete(ctx, p)
}

// absent gives the answer for a key that matched nobody in the listings.
func (s *search) absent(ctx context.Context, m *matches) (Match, error) {
	if s.Email != "" && !s.IgnoreBlocked {
		if hidden := m.index.withHiddenEmail(); len(hidden) > 0 {
			return Match{}, hiddenEmails(s.Email, hidden)
		}
	}
	persons, err := s.listPersons(ctx)
	if err != nil {
		return Match{}, err
	}
	hiddenLicenses := s.requireLicenses(persons)
	if !s.IgnoreMissing {
		missing := notFound(s.Lookup, m)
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

func notFound(lookup Lookup, m *matches) *failure.Error {
	if len(m.passedOver) > 0 {
		return failure.New(failure.NoPerson, "Everyone who has %s is blocked: %s", lookup.describeKey(), failure.NameAll(m.passedOver)).
			Advising("To go on without a blocked person, set ignore_missing = true as well.")
	}
	return failure.New(failure.NoPerson, "Nobody in GetPersons or GetAllowedPersons (%d listed) has %s", len(m.index.people), lookup.describeKey()).
		Advising(adviseIgnoreMissing)
}
