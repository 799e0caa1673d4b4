package directory

import (
	"cmp"
	"context"
	"slices"

	"terraform-provider-streamline/internal/slclient"
)

// readdressed is someone whom GetAllowedPersons gives another e-mail than GetPersons does.
type readdressed struct {
	Person
	inAllowed string
}

// listEveryone joins both listings. Whoever GetPersons has and the later GetAllowedPersons lacks is blocked.
// Whoever may log in exists, whether or not GetPersons lists them.
func (s *survey) listEveryone(ctx context.Context) (*personIndex, error) {
	return s.everyone.Get(ctx, func(ctx context.Context) (*personIndex, error) {
		listed, err := s.listOthers(ctx)
		if err != nil {
			return nil, err
		}
		allowed, err := s.listAllowed(ctx)
		if err != nil {
			return nil, err
		}
		if len(allowed) == 1 && !listed.showsAdministrator {
			return nil, onlyOwnProfile("GetAllowedPersons", allowed[0])
		}
		return join(listed, allowed), nil
	})
}

func join(listed *personIndex, allowed []Person) *personIndex {
	people := slices.Clone(listed.people)
	for i := range people {
		people[i].LoginAllowed = slclient.No
	}
	var withTwoAddresses []readdressed
	for _, row := range allowed {
		at, found := Find(listed.people, row.ID)
		if !found {
			row.Unlisted, row.LoginAllowed = true, slclient.Yes
			people = append(people, row)
			continue
		}
		// The vendor's sample of GetPersons has no AD link, and that of GetAllowedPersons has.
		p := &people[at]
		p.LoginAllowed = slclient.Yes
		p.Email = cmp.Or(p.Email, row.Email)
		p.LinkToAD = cmp.Or(p.LinkToAD, row.LinkToAD)
		if areTwoAddresses(p.Email, row.Email) {
			withTwoAddresses = append(withTwoAddresses, readdressed{Person: *p, inAllowed: row.Email})
		}
	}
	if len(people) > len(listed.people) {
		sortByID(people)
	}
	index := newPersonIndex(people, listed.showsAdministrator)
	index.joinedFrom = [][]Person{listed.people, allowed}
	index.readdressed = withTwoAddresses
	index.witnessUIDs = pickWitnesses(listed.people)
	return index
}

func sortByID(people []Person) {
	slices.SortFunc(people, func(a, b Person) int { return cmp.Compare(a.ID, b.ID) })
}
