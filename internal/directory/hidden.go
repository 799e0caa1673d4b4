package directory

import "terraform-provider-streamline/internal/slclient"

// Values is a set of the values of an account that a server may hide.
type Values uint8

// The values.
const (
	License Values = 1 << iota
	EndDate
	Email
	ADLink
	OIDCLinks
	// OwnGroups is the person's own list of groups. Groups may still list the person as a member.
	OwnGroups
)

// lookalikes are the values that look the same hidden as unset, so that only a whole listing tells which they are.
var lookalikes = map[Values]func(*Person) bool{
	Email:  func(p *Person) bool { return p.Email != "" },
	ADLink: func(p *Person) bool { return p.LinkToAD != "" },
}

// HiddenValues says, for each of the people, which values the server hid.
// The listings are the answers that the people were joined from. All are sorted by id.
func HiddenValues(people []Person, listings [][]Person) []Values {
	hidden := make([]Values, len(people))
	for i := range people {
		hidden[i] = unsaidValues(&people[i])
	}
	if len(people) == 1 {
		return hidden // An account always sees its own profile.
	}
	isAdministratorsView := hasAdministrator(people)
	for value, hasValue := range lookalikes {
		var showing [][]Person
		for _, listing := range listings {
			if showsValue(listing, hasValue, isAdministratorsView) {
				showing = append(showing, listing)
			}
		}
		for i := range people {
			if !hasValue(&people[i]) && !anyLists(showing, people[i].ID) {
				hidden[i] |= value
			}
		}
	}
	return hidden
}

func unsaidValues(p *Person) Values {
	var unsaid Values
	if p.License == "" {
		unsaid |= License
	}
	if p.NeverExpires == slclient.Unsaid {
		unsaid |= EndDate
	}
	if p.OIDCLinks == nil {
		unsaid |= OIDCLinks
	}
	if p.GroupIDs == nil {
		unsaid |= OwnGroups
	}
	return unsaid
}

// showsValue reports whether a listing shows this value. Outside an Administrator's view, a single one may be the reader's own.
func showsValue(listing []Person, hasValue func(*Person) bool, isAdministratorsView bool) bool {
	holders := count(listing, hasValue)
	return holders > 1 || holders == 1 && isAdministratorsView
}

func count(people []Person, holds func(*Person) bool) (n int) {
	for i := range people {
		if holds(&people[i]) {
			n++
		}
	}
	return n
}

func showsLinks(people []Person) bool {
	return showsValue(people, func(p *Person) bool { return p.OIDCLinks != nil }, hasAdministrator(people))
}

// omitsLinks reports whether GetPersons has the person and no list of links, which is how .NET writes a null array.
func (p *Person) omitsLinks() bool { return p.OIDCLinks == nil && !p.HasBlankLink && !p.Unlisted }

func anyLists(listings [][]Person, id string) bool {
	for _, listing := range listings {
		if _, found := find(listing, id); found {
			return true
		}
	}
	return false
}
