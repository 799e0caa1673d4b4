package directory

import (
	"cmp"
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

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
	disputedEmails := map[string]error{}
	for _, row := range allowed {
		at, found := find(listed.people, row.ID)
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
			err := failure.New(failure.Disagreement, "GetPersons gives %s the e-mail %q, and GetAllowedPersons gives %q", p, p.Email, row.Email)
			disputedEmails[key.Email(p.Email)], disputedEmails[key.Email(row.Email)] = err, err
		}
	}
	if len(people) > len(listed.people) {
		sortByID(people)
	}
	index := newPersonIndex(people, listed.showsAdministrator)
	index.listings = [][]Person{listed.people, allowed}
	index.disputedEmails = disputedEmails
	index.witnessUIDs = pickWitnesses(listed.people)
	return index
}

func sortByID(people []Person) {
	slices.SortFunc(people, func(a, b Person) int { return cmp.Compare(a.ID, b.ID) })
}
