package directory

import (
	"cmp"
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// personIndex is the answer of GetPersons, indexed once for all reads.
type personIndex struct {
	people             []Person         // sorted by id
	byEmail            map[string][]int // folded e-mail to positions in people
	showsAdministrator bool
	hiddenLicenses     int
}

func (d *Directory) listPersons(ctx context.Context) (*personIndex, error) {
	return d.persons.Get(ctx, func(ctx context.Context) (*personIndex, error) {
		listed, err := d.client.Persons(ctx)
		if err != nil {
			return nil, err
		}
		people := make([]Person, len(listed))
		for i, p := range listed {
			people[i].Person = p
		}
		index := &personIndex{
			people:             people,
			byEmail:            make(map[string][]int, len(people)),
			showsAdministrator: settleLicenses(people),
		}
		for i, p := range people {
			if email := key.Fold(p.Email); email != "" {
				index.byEmail[email] = append(index.byEmail[email], i)
			}
			if p.License == "" {
				index.hiddenLicenses++
			}
		}
		return index, nil
	})
}

// checkWhole refuses a listing that may be only the caller's own profile, which needs no right.
func (index *personIndex) checkWhole() error {
	if len(index.people) == 1 && !index.showsAdministrator {
		return failure.New(failure.PartialListing, "GetPersons listed only %s, who is not shown as an Administrator", index.people[0])
	}
	return nil
}

func (index *personIndex) at(positions []int) []Person {
	people := make([]Person, len(positions))
	for i, position := range positions {
		people[i] = index.people[position]
	}
	return people
}

func (index *personIndex) find(id string) (int, bool) {
	return slices.BinarySearchFunc(index.people, id, func(p Person, id string) int { return cmp.Compare(p.ID, id) })
}

func (d *Directory) listAllowed(ctx context.Context) (map[string]bool, error) {
	return d.allowed.Get(ctx, d.client.AllowedPersons)
}
