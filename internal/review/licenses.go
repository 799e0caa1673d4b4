package review

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/slclient"
)

// The Russian names are the product's own.
var licenseNames = map[string]phrase.Phrase{
	"administrator": phrase.New("Administrator", "Администратор"),
	"director":      phrase.New("Director", "Директор"),
	"supervisor":    phrase.New("Supervisor", "Руководитель"),
	"executor":      phrase.New("Executor", "Исполнитель"),
	"resource":      phrase.New("Resource", "Ресурс"),
	"not_set":       phrase.New("NOT_SET", "Не выбрано"),
}

// LicenseName words a licence type. English keeps it as it was spelt.
func LicenseName(license string) phrase.Phrase {
	if name, known := licenseNames[key.Fold(license)]; known {
		return name.Spelt(license)
	}
	return phrase.Text(license)
}

// Seat is the use of one licence type. Blocked accounts use none.
type Seat struct {
	License string // empty for those whose licence is hidden
	Used    int
	Cap     *int
}

// Seats gives each cap in the order of its name, and then every other type that someone holds.
func Seats(people []directory.Person, caps map[string]int) (seats []Seat) {
	held := map[string]Seat{}
	for _, p := range people {
		license := key.Fold(p.License)
		seat := held[license]
		if seat.License = cmp.Or(seat.License, p.License); p.LoginAllowed == slclient.Yes {
			seat.Used++
		}
		held[license] = seat
	}
	capped := map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(caps)) {
		seat := Seat{License: name, Cap: new(caps[name])}
		if license := key.Fold(name); license != "" {
			seat.Used, capped[license] = held[license].Used, true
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

func (a *audit) unapprovedAdministrators() {
	list := a.Policy.AllowedAdministrators
	allowed := newEntries(list)
	var hidden []person
	for _, p := range a.people {
		switch {
		case p.License != "" && !p.IsAdministrator(), allowed.cover(p):
		case p.License == "":
			hidden = append(hidden, p)
		default:
			a.find(p, phrase.New("is an Administrator and not on the allow-list", "имеет лицензию «Администратор», но отсутствует в списке согласованных"))
		}
	}
	a.notShown(licenses, hidden)
	a.doubtEntries("allowed_administrators", list, "")
	for _, entry := range allowed.unused(list) {
		a.result.Unused = append(a.result.Unused,
			phrase.New("allowed_administrators: %s is no Administrator", "allowed_administrators: %s не является администратором").With(phrase.Text(entry)))
	}
}

func (a *audit) seatsOverCap() {
	a.notShown(licenses, a.where(func(p person) bool { return p.mayLogIn() && p.License == "" }))
	for _, seat := range Seats(a.People, a.Policy.LicenseSeatCaps) {
		switch {
		case seat.Cap == nil:
		case seat.Used > *seat.Cap:
			a.found = append(a.found, a.finding(Violation, phrase.New("%s seats in use: %s, over the cap of %s", "лицензий «%s» занято: %s при лимите %s").
				With(LicenseName(seat.License), phrase.Number(seat.Used), phrase.Number(*seat.Cap))))
		case !directory.KnowsLicense(a.People, seat.License):
			a.cannotJudge(phrase.New("the licence %s is neither documented nor in use; check its spelling", "лицензия «%s» не описана в документации и никому не выдана; проверьте написание").
				With(phrase.Text(seat.License)))
		}
	}
}
