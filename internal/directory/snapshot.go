package directory

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

// Snapshot is the whole directory at once, with what the server showed and what it hid.
type Snapshot struct {
	// Accounts and Groups are sorted by id.
	Accounts []Account
	Groups   []Group
	// UnknownMemberIDs are the members of groups that are neither people nor groups in any listing, sorted.
	UnknownMemberIDs []string
	// ShowsADLinks is false when no account has one. The server may then be one that never sends them.
	ShowsADLinks bool
	// LicenseNamesUnknown is true when licences are visible and none is Administrator, although every server has one.
	LicenseNamesUnknown bool
	Warnings            []*failure.Error
}

// NewSnapshot joins people, who each have LoginAllowed, with their groups and the listings that they came from. All are sorted by id.
func NewSnapshot(people []Person, listings [][]Person, listedGroups []slclient.Group) Snapshot {
	members := newMembership(people, newGroupIndex(listedGroups))
	groups := members.groups()
	groupsOf := members.byPerson()
	listsShown := everyListShown(groups)
	linksShown := showsLinks(people)

	accounts := make([]Account, len(people))
	for i, hidden := range HiddenValues(people, listings) {
		account := Account{Person: &people[i], Hidden: hidden}
		account.IsAssumedUnlinked = linksShown && account.omitsLinks()
		if listsShown || !account.Hides(OwnGroups) {
			account.Groups = append([]GroupRef{}, groupsOf[account.ID]...)
		}
		accounts[i] = account
	}
	return Snapshot{
		Accounts:            accounts,
		Groups:              groups,
		UnknownMemberIDs:    members.unknownMembers(people, slices.Collect(maps.Keys(members.byGroup))),
		ShowsADLinks:        slices.ContainsFunc(people, func(p Person) bool { return p.LinkToAD != "" }),
		LicenseNamesUnknown: licenseNamesUnknown(people),
	}
}

// Account looks an id up.
func (s Snapshot) Account(id string) (Account, bool) {
	i, found := slices.BinarySearchFunc(s.Accounts, id, func(a Account, id string) int { return cmp.Compare(a.ID, id) })
	if !found {
		return Account{}, false
	}
	return s.Accounts[i], true
}

// HasAccount reports whether an id is among the accounts.
func (s Snapshot) HasAccount(id string) bool {
	_, found := s.Account(id)
	return found
}

// SurelyLacks reports whether there is no such account, and the list is not one that may be short.
func (s Snapshot) SurelyLacks(id string) bool { return !s.HasAccount(id) && !s.MayLack(id) }

// SharesAnAccountWith reports whether two snapshots are of one server, whose address may have changed.
func (s Snapshot) SharesAnAccountWith(other Snapshot) bool {
	return slices.ContainsFunc(s.Accounts, func(account Account) bool { return other.HasAccount(account.ID) })
}

// IsUnknownMember reports whether a group has this id as a member, though no listing has it.
func (s Snapshot) IsUnknownMember(id string) bool {
	_, found := slices.BinarySearch(s.UnknownMemberIDs, id)
	return found
}

// MayLack reports whether someone who is not among the accounts may exist all the same.
func (s Snapshot) MayLack(id string) bool {
	if len(s.UnknownMemberIDs) == 0 {
		return false
	}
	groupsListEveryone := slices.ContainsFunc(s.Groups, func(g Group) bool { return g.ListShown && IsSystemGroup(g.Name) })
	return s.IsUnknownMember(id) || !groupsListEveryone
}

// ShowsMembership reports whether the server said if this account is in this group or not.
func (s Snapshot) ShowsMembership(account Account, groupID string) bool {
	if !account.Hides(OwnGroups) {
		return true
	}
	return slices.ContainsFunc(s.Groups, func(g Group) bool { return g.ID == groupID && g.ListShown })
}

// Snapshot gives the whole directory. Groups and details are left out unless asked for, and are fetched beside the people.
func (d *Directory) Snapshot(ctx context.Context, withGroups, withDetails bool) (Snapshot, error) {
	s := d.latest()
	// Each outcome is kept, and picked up below in a fixed order, so that the same trouble gives the same error.
	// Once one fails, nobody waits for the others.
	ahead, stop := context.WithCancel(ctx)
	defer stop()
	if withGroups {
		go func() { _, _ = s.listGroups(ahead) }()
	}
	if withDetails {
		go func() { _, _ = s.listDetails(ahead) }()
	}

	index, err := s.listWhole(ctx, Query{}, true)
	if err != nil {
		return Snapshot{}, err
	}
	if err := requireReadable(index.people); err != nil {
		return Snapshot{}, err
	}
	var groups []slclient.Group
	if withGroups {
		listed, err := s.listGroups(ctx)
		if err != nil {
			return Snapshot{}, err
		}
		groups = listed.groups
	}
	people := index.people
	if withDetails {
		people = slices.Clone(people)
		if err := s.addExtras(ctx, people, Extras{Details: true}); err != nil {
			return Snapshot{}, err
		}
	}
	snapshot := NewSnapshot(people, index.listings, groups)
	snapshot.Warnings = unlistedWarning(index.unlisted)
	return snapshot, nil
}
