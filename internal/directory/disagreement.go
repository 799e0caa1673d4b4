package directory

import (
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// Person answers a lookup. Answers that disagree about the person are not used: the directory may have changed between them,
// so the search is repeated in newer surveys, until one that began after the disagreement.
func (d *Directory) Person(ctx context.Context, lookup Lookup) (Match, error) {
	s := &search{Lookup: lookup, survey: d.latest()}
	match, err := s.run(ctx)
	lastOlderSurvey := d.latest().number
	for isDisagreement(err) && !s.isLastTry {
		next, isNewer := d.surveyAfter(s.survey)
		// Each blocked person whom a server leaves out is a disagreement, and a team may have more of them than a run has surveys.
		if !isNewer && !d.leavesBlockedOut.Load() {
			break
		}
		s.survey = next
		s.isLastTry = !isNewer || next.number > lastOlderSurvey
		match, err = s.run(ctx)
	}
	if s.tookForBlocked {
		d.leavesBlockedOut.Store(true)
	}
	return match, err
}

func isDisagreement(err error) bool {
	_, isOfTheKind := failure.As(err, failure.Disagreement)
	return isOfTheKind
}

// takeForBlocked fails on someone whom an operation gives and both listings lack, but for one case:
// a server whose GetPersons shows no blocked account at all may leave them out.
func (s *search) takeForBlocked(index *personIndex, operation string, p Person) error {
	if s.isLastTry && !index.showsBlocked {
		s.tookForBlocked = true
		return nil
	}
	return failure.New(failure.Disagreement, "%s gives %s, whom neither GetPersons nor GetAllowedPersons (%d listed) has", operation, p, len(index.people))
}

// requireOneAddress fails if the listings give the holder of the lookup's e-mail another one too.
func (s *search) requireOneAddress(index *personIndex) error {
	i := slices.IndexFunc(index.readdressed, func(r readdressed) bool { return s.hasEmail(r.Email) || s.hasEmail(r.inAllowed) })
	if i < 0 {
		return nil
	}
	r := index.readdressed[i]
	return failure.New(failure.Disagreement, "GetPersons gives %s the e-mail %q, and GetAllowedPersons gives %q", r.Person, r.Email, r.inAllowed)
}

// requireSameAddress fails if the lookup's e-mail led to a profile that has another.
func (s *search) requireSameAddress(profile slclient.Person) error {
	if !areTwoAddresses(s.Email, profile.Email) {
		return nil
	}
	return failure.New(failure.Disagreement, "The listings give %s %s, and GetPerson gives %q", profile, s.describeKey(), profile.Email)
}

func (l Lookup) hasEmail(email string) bool { return key.Email(email) == key.Email(l.Email) }

// areTwoAddresses is false if either is blank, since a server may hide one.
func areTwoAddresses(a, b string) bool {
	if a == b {
		return false
	}
	a, b = key.Email(a), key.Email(b)
	return a != "" && b != "" && a != b
}
