package slclient

import "context"

// PersonByUID reads one person with GetPerson, which needs no right for one's own profile.
func (c *Client) PersonByUID(ctx context.Context, uid string, extras Extras) (Person, error) {
	p, err := c.profile(ctx, wireUID(uid))
	if empty, ok := asKind(err, KindEmpty); ok {
		nobody := errorf(KindNoPerson, "GetPerson gave nobody with the uid %q", uid)
		nobody.SessionMayHaveExpired = empty.SessionMayHaveExpired
		return Person{}, nobody
	}
	if err != nil {
		return Person{}, err
	}
	if err := c.settleLicense(ctx, &p); err != nil {
		return Person{}, err
	}
	people := []Person{p}
	if err := c.addExtras(ctx, people, extras); err != nil {
		return Person{}, err
	}
	return people[0], nil
}

// PersonByEmail finds the uid in the listing and then reads the profile, which may say more.
func (c *Client) PersonByEmail(ctx context.Context, email string, extras Extras) (Person, error) {
	index, err := c.listPersons(ctx)
	if err != nil {
		return Person{}, err
	}
	switch holders := index.at(index.byEmail[fold(email)]); len(holders) {
	case 0:
		return Person{}, errorf(KindNoPerson, "Nobody in GetPersons (%d listed) has the e-mail %q", len(index.people), email)
	case 1:
		return c.PersonByUID(ctx, holders[0].uid, extras)
	default:
		return Person{}, errorf(KindSeveralPeople, "%d people have the e-mail %q: %s", len(holders), email, nameAll(holders))
	}
}

// profile shares one GetPerson among all reads of a person.
func (c *Client) profile(ctx context.Context, uid string) (Person, error) {
	c.mu.Lock()
	read := c.profiles[uid]
	if read == nil {
		read = new(shared[Person])
		c.profiles[uid] = read
	}
	outage := c.outage
	c.mu.Unlock()

	return read.get(ctx, func(ctx context.Context) (Person, error) {
		// Reads of different people share no request, and must not each wait out a dead server.
		if outage != nil {
			return Person{}, outage
		}
		people, err := c.queryPersons(ctx, request{op: opGetPerson, uid: uid})
		if isTransient(err) {
			c.mu.Lock()
			c.outage = err
			c.mu.Unlock()
		}
		if err != nil {
			return Person{}, err
		}
		if i, found := findRow(people, toID(uid)); found {
			return people[i], nil
		}
		return Person{}, errorf(KindNoPerson, "GetPerson gave nobody with the uid %q, only %s", uid, nameAll(people))
	})
}
