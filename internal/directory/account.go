package directory

import (
	"cmp"
	"strings"

	"terraform-provider-streamline/internal/slclient"
)

// Account is a person as an audit sees them: with all their groups, and with what the server hid told from what is unset.
type Account struct {
	*Person
	// Groups are those that the profile lists and those that list the person, sorted by id.
	// They are nil when the server showed neither side whole.
	Groups []GroupRef
	Hidden Values
	// IsAssumedUnlinked is set when the OIDC links are hidden only in that no list came, while other people's did.
	IsAssumedUnlinked bool
}

// UnseenAccount gives an account of which only the id, the name and the e-mail are known, as a row of a table has them.
func UnseenAccount(id, name, email string) Account {
	return Account{
		Person: &Person{Person: slclient.Person{ID: id, FullName: name, Email: email}, LoginAllowed: slclient.Yes},
		Hidden: License | EndDate | Email | ADLink | OIDCLinks | OwnGroups,
	}
}

// Hides reports whether the server hid this value of the account.
func (a Account) Hides(value Values) bool { return a.Hidden&value != 0 }

// MayLogIn reports whether the account is not blocked.
func (a Account) MayLogIn() bool { return a.LoginAllowed == slclient.Yes }

// Label gives the account's name, or its id if it has none.
func (a Account) Label() string { return cmp.Or(a.FullName, a.ID) }

// GroupRef has no Name when GetGroups gives none.
type GroupRef struct{ ID, Name string }

func (g GroupRef) String() string { return cmp.Or(g.Name, g.ID) }

// GroupNames lists groups with commas, as a workbook's cell has them.
func GroupNames(groups []GroupRef) string {
	names := make([]string, len(groups))
	for i, g := range groups {
		names[i] = g.String()
	}
	return strings.Join(names, ", ")
}

// Group is a group of GetGroups as an audit sees it.
type Group struct {
	GroupRef
	// MemberIDs are those whom the group lists and those whose profile lists the group, sorted.
	MemberIDs []string
	// ListShown is true when the server gave the group's own list of members whole.
	ListShown bool
}
