package directory

import (
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

const administrator = "Administrator"

// documentedLicenses is not all there are: archived types exist whose spelling is unknown.
var documentedLicenses = []string{administrator, "Director", "Supervisor", "Executor", "Resource", slclient.NotSet}

// KnowsLicense tells a licence type that is documented or held from a mistyped one, since both may match nobody.
func KnowsLicense(people []Person, license string) bool {
	same := func(other string) bool { return other != "" && key.Fold(other) == key.Fold(license) }
	return slices.ContainsFunc(documentedLicenses, same) || slices.ContainsFunc(people, func(p Person) bool { return same(p.License) })
}

// Only an Administrator sees other people's licence and expiry, and the server may hide them
// by writing NOT_SET. So an entry with NOT_SET and no real value is believed only when the
// listing shows an Administrator, as it always does to one and never does to anyone else.

// IsAdministrator is false also when the licence is hidden.
func (p Person) IsAdministrator() bool { return key.Fold(p.License) == key.Fold(administrator) }

func (p Person) licenseInDoubt() bool {
	hasRealValue := p.License != "" && p.License != slclient.NotSet || p.NeverExpires == slclient.No
	return !hasRealValue && (p.License == slclient.NotSet || p.NeverExpires == slclient.Yes)
}

func (p *Person) hideLicense() {
	p.License, p.NeverExpires = "", slclient.Unsaid
}

// settleLicenses hides what a listing gives no reason to believe.
func settleLicenses(people []Person) (showsAdministrator bool) {
	if slices.ContainsFunc(people, func(p Person) bool { return p.IsAdministrator() }) {
		return true
	}
	for i := range people {
		if people[i].licenseInDoubt() {
			people[i].hideLicense()
		}
	}
	return false
}

// settleLicense does the same for one profile, and asks for the listing only when in doubt.
func (d *Directory) settleLicense(ctx context.Context, p *Person) error {
	if !p.licenseInDoubt() {
		return nil
	}
	index, err := d.listPersons(ctx)
	if _, refused := failure.AsRefusal(err); err != nil && !refused {
		return err
	}
	if err != nil || !index.showsAdministrator {
		p.hideLicense()
	}
	return nil
}
