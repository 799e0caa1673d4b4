package directory

import (
	"context"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/once"
	"terraform-provider-streamline/internal/slclient"
)

// PersonByUID reads one person with GetPerson, which needs no right for one's own profile.
func (d *Directory) PersonByUID(ctx context.Context, uid string, extras Extras) (Person, error) {
	profile, err := d.profile(ctx, uid)
	if err != nil {
		return Person{}, err
	}
	p := Person{Person: profile}
	if err := d.settleLicense(ctx, &p); err != nil {
		return Person{}, err
	}
	people := []Person{p}
	if err := d.addExtras(ctx, people, extras); err != nil {
		return Person{}, err
	}
	return people[0], nil
}

// PersonByEmail finds the uid in the listing and then reads the profile, which may say more.
func (d *Directory) PersonByEmail(ctx context.Context, email string, extras Extras) (Person, error) {
	index, err := d.listPersons(ctx)
	if err != nil {
		return Person{}, err
	}
	switch holders := index.at(index.byEmail[key.Fold(email)]); len(holders) {
	case 0:
		return Person{}, failure.New(failure.NoPerson, "Nobody in GetPersons (%d listed) has the e-mail %q", len(index.people), email)
	case 1:
		return d.PersonByUID(ctx, holders[0].UID, extras)
	default:
		return Person{}, failure.New(failure.SeveralPeople, "%d people have the e-mail %q: %s", len(holders), email, failure.NameAll(holders))
	}
}

// profile shares one GetPerson among all reads of a person.
func (d *Directory) profile(ctx context.Context, uid string) (slclient.Person, error) {
	d.mu.Lock()
	read := d.profiles[key.UID(uid)]
	if read == nil {
		read = new(once.Value[slclient.Person])
		d.profiles[key.UID(uid)] = read
	}
	outage := d.outage
	d.mu.Unlock()

	return read.Get(ctx, func(ctx context.Context) (slclient.Person, error) {
		// Reads of different people share no request, and must not each wait out a dead server.
		if outage != nil {
			return slclient.Person{}, outage
		}
		p, err := d.client.Person(ctx, uid)
		if failure.IsTransient(err) {
			d.mu.Lock()
			d.outage = err
			d.mu.Unlock()
		}
		return p, err
	})
}
