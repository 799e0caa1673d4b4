package directory

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"sync"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/once"
)

// personIndex is a listing of people, indexed once for all reads.
type personIndex struct {
	people []Person // sorted by id
	// byEmail gives positions in people. It is built on first use, since only keys need it.
	byEmail func() map[string][]int
	// withHiddenEmail gives the people whose e-mail the server may have withheld.
	withHiddenEmail func() []Person
	// embeddedAddresses gives a holder for each address that is only part of an e-mail field.
	embeddedAddresses func() map[string]Person
	// loginGaps are by whether blocked accounts are passed over.
	loginGaps          once.Map[bool, loginGaps]
	showsAdministrator bool
	hiddenLicenses     int
	unlisted           []Person
	// listings are the answers that the people come from: GetPersons, and in a join GetAllowedPersons too.
	listings     [][]Person
	showsBlocked bool
	witnessUIDs  []string
	// disputedEmails are the addresses of people whom the two listings give different ones.
	disputedEmails map[string]error
}

func newPersonIndex(people []Person, showsAdministrator bool) *personIndex {
	index := &personIndex{people: people, listings: [][]Person{people}, showsAdministrator: showsAdministrator}
	index.byEmail = sync.OnceValue(index.indexEmails)
	index.withHiddenEmail = sync.OnceValue(index.findHiddenEmails)
	index.embeddedAddresses = sync.OnceValue(index.findEmbeddedAddresses)
	index.hiddenLicenses = count(people, func(p *Person) bool { return p.License == "" })
	index.unlisted = where(people, func(p *Person) bool { return p.Unlisted })
	index.showsBlocked = slices.ContainsFunc(people, Person.isBlocked)
	return index
}

func (index *personIndex) isJoined() bool { return len(index.listings) > 1 }

func (index *personIndex) indexEmails() map[string][]int {
	byEmail := make(map[string][]int, len(index.people))
	for i, p := range index.people {
		if email := key.Email(p.Email); email != "" {
			byEmail[email] = append(byEmail[email], i)
		}
	}
	return byEmail
}

func (index *personIndex) findHiddenEmails() []Person {
	var people []Person
	for i, hidden := range HiddenValues(index.people, index.listings) {
		if hidden&Email != 0 {
			people = append(people, index.people[i])
		}
	}
	return people
}

func (s *survey) listPersons(ctx context.Context) (*personIndex, error) {
	return s.persons.Get(ctx, func(ctx context.Context) (*personIndex, error) {
		rows, err := s.client.Persons(ctx)
		if err != nil {
			return nil, err
		}
		return newPersonIndex(settled(rows)), nil
	})
}

// isNeverListed reports whether a listing failed in a way that no later run will change.
func isNeverListed(err error) bool { return isTooLarge(err) || isRefusal(err) }

func isTooLarge(err error) bool {
	_, isOfTheKind := failure.As(err, failure.TooLarge)
	return isOfTheKind
}

// listAllowed gives GetAllowedPersons, which is always asked after GetPersons has been answered.
func (s *survey) listAllowed(ctx context.Context) ([]Person, error) {
	return s.allowed.Get(ctx, func(ctx context.Context) ([]Person, error) {
		// The other way round, an account that is created between the two answers would look blocked.
		// A read that needs GetPersons meets its failure by itself.
		_, _ = s.listPersons(ctx)
		rows, err := s.client.AllowedPersons(ctx)
		people, _ := settled(rows)
		return people, err
	})
}

// listWhole gives a listing that the query can rely on, joined with GetAllowedPersons if the read uses that.
func (s *survey) listWhole(ctx context.Context, query Query, withAllowed bool) (*personIndex, error) {
	index, err := s.listOthers(ctx)
	if err != nil {
		return nil, err
	}
	// A query for nobody only asks whether licences are withheld from the reader, as the seats do. An old server withholds none.
	isExcused := query.namesNobody() && predatesLicenses(index.people)
	if err := s.requireLicenses(index); err != nil && !isExcused {
		return nil, err
	}
	if withAllowed {
		return s.listEveryone(ctx)
	}
	return index, nil
}

// requireLicenses fails on an answer of GetPersons that hides licences, unless the user has allowed that.
func (s *survey) requireLicenses(persons *personIndex) error {
	if persons.hiddenLicenses == 0 || persons.showsAdministrator || s.allowHiddenLicenses {
		return nil
	}
	return failure.New(failure.HiddenLicenses, "GetPersons did not show the licence of %d of its %d people", persons.hiddenLicenses, len(persons.people))
}

// requireReadable fails on the first of these people who has a value that could not be understood.
// It is for those whom a read gives. Anyone else's decides nothing, since no key or filter goes by a date or a notification option.
func requireReadable(people []Person) error {
	for i := range people {
		if bad := people[i].BadValue; bad != nil {
			return bad
		}
	}
	return nil
}

// listOthers gives GetPersons, unless it seems to hold only the reader.
func (s *survey) listOthers(ctx context.Context) (*personIndex, error) {
	index, err := s.listPersons(ctx)
	if err == nil && len(index.people) == 1 && !index.showsAdministrator {
		return nil, onlyOwnProfile("GetPersons", index.people[0])
	}
	return index, err
}

// onlyOwnProfile gives the error for a listing of one person. One's own profile needs no right, so the others may be withheld.
func onlyOwnProfile(operation string, p Person) error {
	return failure.New(failure.PartialListing, "%s listed only %s, who is not shown as an Administrator", operation, p)
}

func unlistedWarning(unlisted []Person) []*failure.Error {
	if len(unlisted) == 0 {
		return nil
	}
	return []*failure.Error{failure.New(failure.Unlisted, "GetPersons lacks %d whom GetAllowedPersons lets log in: %s", len(unlisted), failure.NameAll(unlisted))}
}

func at(people []Person, positions ...int) []Person {
	chosen := make([]Person, len(positions))
	for i, position := range positions {
		chosen[i] = people[position]
	}
	return chosen
}

// where gives copies of the people of whom this holds.
func where(people []Person, holds func(*Person) bool) []Person {
	var positions []int
	for i := range people {
		if holds(&people[i]) {
			positions = append(positions, i)
		}
	}
	return at(people, positions...)
}

// holderOfUID gives the one person with a uid as the user typed it, or nil.
func (index *personIndex) holderOfUID(uid string) []Person {
	for _, id := range []string{key.ID(uid), key.WithDashes(uid)} {
		if position, found := find(index.people, id); found {
			return at(index.people, position)
		}
	}
	return nil
}

// spell gives a uid as it is sent. One that was typed without dashes gets them, if the server's own ids have them.
func (index *personIndex) spell(uid string) string {
	if dashed := key.WithDashes(uid); key.IsGUID(dashed) && slices.ContainsFunc(index.witnessUIDs, key.IsGUID) {
		return dashed
	}
	return key.UID(uid)
}

func (index *personIndex) holdersOfEmail(email string) []Person {
	return at(index.people, index.byEmail()[key.Email(email)]...)
}

// find looks an id up among people sorted by id.
func find(sorted []Person, id string) (int, bool) {
	return sort.Find(len(sorted), func(i int) int { return cmp.Compare(id, sorted[i].ID) })
}
