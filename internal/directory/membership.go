package directory

import (
	"maps"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

// membership says who is in which group. A person is a member if the group lists them, or if their profile lists the group.
// sides.go fetches the two, and says what becomes of one that is not given.
type membership struct {
	// byGroup has the sorted ids of the members, for every group that either side names.
	byGroup map[string][]string
	listed  *groupIndex
	// areListsPartial is set when the groups' lists plainly lack people, for whom no profile speaks.
	areListsPartial bool
	// areListsWithheld is set when all of them are empty, and the profiles do not bear that out.
	areListsWithheld bool

	// groupsRefusal is set when the profiles decide alone.
	groupsRefusal error
	warnings      []*failure.Error
}

// newMembership joins the two sides. people is nil if GetPersons was not given.
func newMembership(people []Person, listed *groupIndex) *membership {
	byGroup := map[string][]string{}
	for _, p := range people {
		for _, id := range slices.Concat(p.GroupIDs, p.SomeGroupIDs) {
			byGroup[id] = append(byGroup[id], p.ID)
		}
	}
	for _, g := range listed.groups {
		byProfile := byGroup[g.ID]
		sidesAgree := slices.Equal(byProfile, g.MemberIDs) && g.SomeMemberIDs == nil
		if sidesAgree {
			byGroup[g.ID] = g.MemberIDs // An empty group gets its key too.
		} else {
			byGroup[g.ID] = sortedSet(slices.Concat(byProfile, g.MemberIDs, g.SomeMemberIDs))
		}
	}
	anyHasMembers := slices.ContainsFunc(listed.groups, func(g slclient.Group) bool { return len(byGroup[g.ID]) > 0 })
	return &membership{
		byGroup:          byGroup,
		listed:           listed,
		areListsPartial:  arePlainlyPartial(listed, people),
		areListsWithheld: !listed.showsMembers && (people == nil || listed.hasSystemGroup || anyHasMembers),
	}
}

// arePlainlyPartial reports whether the profiles hide their groups as a rule, and the system group lacks one of those people.
// A few profiles without groups are only odd accounts.
func arePlainlyPartial(listed *groupIndex, people []Person) bool {
	if len(listed.everyone) == 0 {
		return false
	}
	// GetPersons shows at most the reader, so nobody can be compared.
	if len(people) <= 1 && !hasAdministrator(people) {
		return len(listed.everyone) == 1
	}
	hidesGroups := func(p *Person) bool { return p.GroupIDs == nil }
	isLacking := func(p *Person) bool {
		_, isListed := slices.BinarySearch(listed.everyone, p.ID)
		return hidesGroups(p) && !isListed
	}
	return 2*count(people, hidesGroups) >= len(people) && count(people, isLacking) > 0
}

// showsList reports whether the group's own list can stand in for a profile that hides its groups.
func (m *membership) showsList(groupID string) bool {
	group, _ := m.listed.find(groupID)
	return group.MemberIDs != nil && m.listed.showsMembers && !m.areListsPartial
}

// filledIn gives a listed group with the members whom either side names, or with nil if they may be only some.
func (m *membership) filledIn(listed slclient.Group) slclient.Group {
	group := slclient.Group{ID: listed.ID, Name: listed.Name}
	if listed.MemberIDs != nil && !m.areListsWithheld && !m.areListsPartial {
		group.MemberIDs = m.byGroup[listed.ID]
	}
	return group
}

// isInAny also goes by the person's own groups, since GetPersons may lack the person.
func (m *membership) isInAny(p *Person, groupIDs []string) bool {
	return slices.ContainsFunc(groupIDs, func(id string) bool {
		_, isMember := slices.BinarySearch(m.byGroup[id], p.ID)
		return isMember || slices.Contains(p.GroupIDs, id)
	})
}

// groupsOf gives the ids of the groups of someone whose profile is at hand, so that it needs no listing of people.
func (index *groupIndex) groupsOf(p Person) []string {
	return sortedSet(slices.Concat(p.GroupIDs, index.byMember()[p.ID]))
}

func (m *membership) groups() []Group {
	var groups []Group
	for _, g := range m.listed.groups {
		groups = append(groups, Group{
			GroupRef:  GroupRef{g.ID, g.Name},
			MemberIDs: m.byGroup[g.ID],
			ListShown: m.showsList(g.ID),
		})
	}
	return groups
}

// byPerson gives each member's groups, sorted by id.
func (m *membership) byPerson() map[string][]GroupRef {
	groupsOf := map[string][]GroupRef{}
	for _, id := range slices.Sorted(maps.Keys(m.byGroup)) {
		group, _ := m.listed.find(id)
		for _, member := range m.byGroup[id] {
			groupsOf[member] = append(groupsOf[member], GroupRef{id, group.Name})
		}
	}
	return groupsOf
}

// unknownMembers gives the members of these groups that are neither people nor groups, sorted.
func (m *membership) unknownMembers(people []Person, groupIDs []string) []string {
	var unknown []string
	for _, groupID := range groupIDs {
		for _, id := range m.byGroup[groupID] {
			_, isGroup := m.byGroup[id]
			if _, isPerson := find(people, id); !isPerson && !isGroup {
				unknown = append(unknown, id)
			}
		}
	}
	return sortedSet(unknown)
}

// everyListShown reports whether each group gave its members. The system group's are known without a list.
func everyListShown(groups []Group) bool {
	anyShown := slices.ContainsFunc(groups, func(g Group) bool { return g.ListShown })
	anyHidden := slices.ContainsFunc(groups, func(g Group) bool { return !g.ListShown && !IsSystemGroup(g.Name) })
	return anyShown && !anyHidden
}
