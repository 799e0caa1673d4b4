package rules

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
)

// Seat is the use of one licence type. Blocked accounts use none.
type Seat struct {
	License string // empty for those whose licence is hidden
	Used    int
	Cap     *int
	// isHeld is true when any account has the licence, blocked or not.
	isHeld bool
}

// Seats gives each cap in the order of its name, and then every other type that someone holds.
func Seats(accounts []directory.Account, caps map[string]int) []Seat {
	held := heldSeats(accounts)
	capped := map[string]bool{}
	var seats []Seat
	for _, name := range slices.Sorted(maps.Keys(caps)) {
		seat := Seat{License: name, Cap: new(caps[name])}
		if license := key.Fold(name); license != "" {
			seat.Used = held[license].Used
			seat.isHeld = held[license].isHeld
			capped[license] = true
		}
		seats = append(seats, seat)
	}
	for _, license := range slices.Sorted(maps.Keys(held)) {
		if !capped[license] {
			seats = append(seats, held[license])
		}
	}
	return seats
}

func heldSeats(accounts []directory.Account) map[string]Seat {
	held := map[string]Seat{}
	for _, account := range accounts {
		license := key.Fold(account.License)
		seat := held[license]
		seat.License = cmp.Or(seat.License, account.License)
		seat.isHeld = true
		if account.MayLogIn() {
			seat.Used++
		}
		held[license] = seat
	}
	return held
}

func (c check) unapprovedAdministrators() {
	allowed := newEntries(c.Policy.AllowedAdministrators)
	mayBeAdministrators := c.where(func(p person) bool { return p.Hides(directory.License) || p.IsAdministrator() })
	var licenseHidden, emailHidden []person
	for _, p := range c.withoutApproval("allowed_administrators", allowed, mayBeAdministrators) {
		switch {
		case p.Hides(directory.License):
			licenseHidden = append(licenseHidden, p)
		case allowed.mayCover(p):
			emailHidden = append(emailHidden, p)
		default:
			c.addViolation(p, phrase.New(
				"is an Administrator and not on the allow-list",
				"имеет лицензию «Администратор», но отсутствует в списке согласованных"))
		}
	}
	c.unjudgedIfHidden(licenseField, licenseHidden)
	c.unjudgedIfHidden(emailField, emailHidden)
	if c.LicenseNamesUnknown {
		c.unjudgedOnLicenseNames()
		return
	}
	for _, entry := range allowed.unused(mayBeAdministrators) {
		c.result.Unused = append(c.result.Unused, phrase.New(
			"allowed_administrators: %s is no Administrator",
			"allowed_administrators: %s не является администратором",
		).With(phrase.Text(entry)))
	}
}

func (c check) unjudgedOnLicenseNames() {
	var names []string
	for _, seat := range Seats(c.Accounts, nil) {
		if seat.License != "" {
			names = append(names, seat.License)
		}
	}
	c.addUnjudged(phrase.New(
		"no account has the licence Administrator, although every server has one, so this server may name its licences otherwise (%s); "+
			"check that the account may view everyone, and report these names with the server's version",
		"ни у кого нет лицензии Administrator, хотя она есть на любом сервере; возможно, сервер называет лицензии иначе (%s); "+
			"проверьте, что учётной записи видны все пользователи, и сообщите разработчикам эти названия и версию сервера",
	).With(someOf(names)))
}

func (c check) seatsOverCap() {
	c.unjudgedIfHidden(licenseField, c.where(func(p person) bool { return p.MayLogIn() && p.Hides(directory.License) }))
	for _, seat := range Seats(c.Accounts, c.Policy.LicenseSeatCaps) {
		switch {
		case seat.Cap == nil:
		case seat.Used > *seat.Cap:
			c.addOverallViolation(phrase.New("%s seats in use: %s, over the cap of %s", "лицензий «%s» занято: %s при лимите %s").
				With(LicenseName(seat.License), phrase.Number(seat.Used), phrase.Number(*seat.Cap)))
		case seat.isHeld:
		case !directory.IsDocumentedLicense(seat.License):
			c.addUnjudged(phrase.New(
				"the licence %s is neither documented nor in use; check its spelling",
				"лицензия «%s» не описана в документации и никому не выдана; проверьте написание",
			).With(phrase.Text(seat.License)))
		case c.LicenseNamesUnknown:
			c.unjudgedOnLicenseNames()
		}
	}
}
