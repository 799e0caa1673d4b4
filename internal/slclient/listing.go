package slclient

import "context"

// personIndex is the answer of GetPersons, indexed once for all reads.
type personIndex struct {
	people             []Person         // sorted by id
	byEmail            map[string][]int // folded e-mail to positions in people
	showsAdministrator bool
	hiddenLicenses     int
}

func (c *Client) listPersons(ctx context.Context) (*personIndex, error) {
	return c.persons.get(ctx, func(ctx context.Context) (*personIndex, error) {
		people, err := c.queryPersons(ctx, request{op: opGetPersons})
		if err != nil {
			return nil, err
		}
		index := &personIndex{
			people:             people,
			byEmail:            make(map[string][]int, len(people)),
			showsAdministrator: settleLicenses(people),
		}
		for i, p := range people {
			if email := fold(p.Email); email != "" {
				index.byEmail[email] = append(index.byEmail[email], i)
			}
			if p.License == "" {
				index.hiddenLicenses++
			}
		}
		return index, nil
	})
}

func (c *Client) queryPersons(ctx context.Context, req request) ([]Person, error) {
	res, err := c.query(ctx, req)
	if err != nil {
		return nil, err
	}
	people := make([]Person, len(res.persons))
	for i, wire := range res.persons {
		var failure *Error
		if people[i], failure = wire.interpret(c.config.Zone); failure != nil {
			return nil, c.secrets.clean(failure)
		}
	}
	return sortRows(people, req.op)
}

// checkWhole refuses a listing that may be only the caller's own profile, which needs no right.
func (index *personIndex) checkWhole() error {
	if len(index.people) == 1 && !index.showsAdministrator {
		return errorf(KindPartialListing, "GetPersons listed only %s, who is not shown as an Administrator", index.people[0])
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
