package directory

import (
	"context"
	"slices"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

const administrator = "Administrator"

// DocumentedLicenses are in the vendor's order, the highest first. There are more: archived types exist whose spelling is unknown.
var DocumentedLicenses = []string{administrator, "Director", "Supervisor", "Executor", "Resource", slclient.NotSet}

// IsDocumentedLicense reports whether the vendor lists this type. That tells a type which nobody holds from a mistyped one.
func IsDocumentedLicense(license string) bool {
	return slices.ContainsFunc(DocumentedLicenses, func(known string) bool { return key.Same(known, license) })
}

// Only an Administrator sees other people's licence and expiry, and the server may hide them
// by writing NOT_SET. So an entry with NOT_SET and no real value is believed only when the
// listing shows an Administrator, as it always does to one and never does to anyone else.

// IsAdministrator reports whether the person has that licence. It is false when the licence is hidden.
func (p Person) IsAdministrator() bool { return p.hasLicense(administrator) }

func (p *Person) hasLicense(license string) bool { return key.Same(p.License, license) }

func hasAdministrator(people []Person) bool {
	return slices.ContainsFunc(people, Person.IsAdministrator)
}

// licenseNamesUnknown reports whether licences are visible and none is Administrator. A single one may be the reader's own.
func licenseNamesUnknown(people []Person) bool {
	shown := count(people, func(p *Person) bool { return p.License != "" })
	areVisible := shown > 1 || shown == len(people)
	return areVisible && !hasAdministrator(people)
}

// predatesLicenses reports whether nobody has a licence, an end date or groups, not even the reader. A server of 2019 sends none of the three.
func predatesLicenses(people []Person) bool {
	return !slices.ContainsFunc(people, func(p Person) bool {
		return p.License != "" || p.NeverExpires != slclient.Unsaid || p.GroupIDs != nil
	})
}

func (p Person) licenseMayBeHidden() bool {
	hasRealValue := p.License != "" && p.License != slclient.NotSet || p.NeverExpires == slclient.No
	return !hasRealValue && (p.License == slclient.NotSet || p.NeverExpires == slclient.Yes)
}

func (p *Person) hideLicense() {
	p.License, p.NeverExpires = "", slclient.Unsaid
}

// settled gives a listing's rows with the licences hidden that it gives no reason to believe.
func settled(rows []slclient.Person) (people []Person, showsAdministrator bool) {
	people = make([]Person, len(rows))
	for i, row := range rows {
		people[i].Person = row
	}
	showsAdministrator = hasAdministrator(people)
	for i := range people {
		if !showsAdministrator && people[i].licenseMayBeHidden() {
			people[i].hideLicense()
		}
	}
	return people, showsAdministrator
}

// settleLicense hides one profile's licence in the same way. It asks for the listing only if the licence may be hidden.
func (s *survey) settleLicense(ctx context.Context, p *Person) error {
	if !p.licenseMayBeHidden() {
		return nil
	}
	index, err := s.listPersons(ctx)
	if err != nil && !isNeverListed(err) {
		return err
	}
	if err != nil || !index.showsAdministrator {
		p.hideLicense()
	}
	return nil
}
