package slclient

import (
	"context"
	"slices"
)

const (
	notSet        = "NOT_SET"
	administrator = "Administrator"
)

// documentedLicenses is not all there are: archived types exist whose spelling is unknown.
var documentedLicenses = []string{administrator, "Director", "Supervisor", "Executor", "Resource", notSet}

// Only an Administrator sees other people's licence and expiry, and the server may hide them
// by writing NOT_SET. So an entry with NOT_SET and no real value is believed only when the
// listing shows an Administrator, as it always does to one and never does to anyone else.

func (p Person) licenseInDoubt() bool {
	hasRealValue := p.License != "" && p.License != notSet || p.NeverExpires == No
	return !hasRealValue && (p.License == notSet || p.NeverExpires == Yes)
}

func (p *Person) hideLicense() {
	p.License, p.NeverExpires = "", Unsaid
}

// settleLicenses hides what a listing gives no reason to believe.
func settleLicenses(people []Person) (showsAdministrator bool) {
	if slices.ContainsFunc(people, func(p Person) bool { return p.License == administrator }) {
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
func (c *Client) settleLicense(ctx context.Context, p *Person) error {
	if !p.licenseInDoubt() {
		return nil
	}
	index, err := c.listPersons(ctx)
	if _, refused := asRefusal(err); err != nil && !refused {
		return err
	}
	if err != nil || !index.showsAdministrator {
		p.hideLicense()
	}
	return nil
}

// LicenseWarning says that p's licence is hidden, or is nil if it is not or the caller allows that.
func (c *Client) LicenseWarning(p Person) *Error {
	if p.License != "" || c.config.AllowHiddenLicenses {
		return nil
	}
	return errorf(KindHiddenLicenses, "The server did not show the licence of %s", p)
}
