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
	return d.complete(ctx, Person{Person: profile}, extras)
}

// PersonByEmail finds the uid in the listing and then reads the profile, which may say more.
func (d *Directory) PersonByEmail(ctx context.Context, email string, extras Extras) (Person, error) {
	list := d.listPersons
	if extras.LoginAllowed {
		list = d.listEveryone
	}
	index, err := list(ctx)
	if err != nil {
		return Person{}, err
	}
	holders := index.at(index.byEmail()[key.Email(email)])
	if len(holders) == 0 {
		return Person{}, failure.New(failure.NoPerson, "Nobody in GetPersons (%d listed) has the e-mail %q", len(index.people), email)
	}
	if len(holders) > 1 {
		return Person{}, failure.New(failure.SeveralPeople, "%d people have the e-mail %q: %s", len(holders), email, failure.NameAll(holders))
	}
	p := holders[0]
	profile, err := d.profile(ctx, p.UID)
	if err == nil {
		p.Person = profile
	} else if _, withheld := failure.As(err, failure.NoPerson, failure.Refused); !withheld || !p.Unlisted {
		return Person{}, err
	}
	return d.complete(ctx, p, extras)
}

// PersonByUsername finds the uid in GetPersonsXml, and needs no GetPersons, so that an account can read itself.
func (d *Directory) PersonByUsername(ctx context.Context, username string, extras Extras) (Person, error) {
	details, err := d.listDetails(ctx)
	if err != nil {
		return Person{}, err
	}
	switch holders := details.byUsername[key.Fold(username)]; len(holders) {
	case 0:
		return Person{}, failure.New(failure.NoPerson, "Nobody in GetPersonsXml (%d listed) has the login %q", len(details.byID), username)
	case 1:
		extras.Details = true
		return d.PersonByUID(ctx, holders[0].UID, extras)
	default:
		return Person{}, failure.New(failure.SeveralPeople, "%d people have the login %q: %s", len(holders), username, failure.NameAll(holders))
	}
}

// Warnings gives what a reader of this one person should know.
func (d *Directory) Warnings(p Person) []*failure.Error {
	switch {
	case p.Unlisted:
		return unlistedWarning([]Person{p})
	case p.License == "" && !d.allowHiddenLicenses:
		return []*failure.Error{failure.New(failure.HiddenLicenses, "The server did not show the licence of %s", p)}
	}
	return nil
}

func (d *Directory) complete(ctx context.Context, p Person, extras Extras) (Person, error) {
	if err := d.settleLicense(ctx, &p); err != nil {
		return Person{}, err
	}
	people := []Person{p}
	if err := d.addExtras(ctx, people, extras); err != nil {
		return Person{}, err
	}
	return people[0], nil
}

// profile gives the answer of GetPerson, which all reads of a person share.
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
