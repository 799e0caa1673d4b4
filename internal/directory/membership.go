package directory

import (
	"maps"
	"slices"

	"terraform-provider-streamline/internal/slclient"
)

// membership holds the sorted ids of members by the id of their group.
// A person is a member if the group lists them, or if their profile lists the group.
type membership map[string][]string

func newMembership(people []Person, groups []slclient.Group) membership {
	members := membership{}
	for _, p := range people {
		for _, id := range slices.Concat(p.GroupIDs, p.SomeGroupIDs) {
			members[id] = append(members[id], p.ID)
		}
	}
	for _, g := range groups {
		byProfile := members[g.ID]
		sidesAgree := slices.Equal(byProfile, g.MemberIDs) && g.SomeMemberIDs == nil
		if sidesAgree {
			members[g.ID] = byProfile // An empty group gets its key too.
		} else {
			members[g.ID] = sortedSet(slices.Concat(byProfile, g.MemberIDs, g.SomeMemberIDs))
		}
	}
	return members
}

func (m membership) groups(listed []slclient.Group) []Group {
	// A server may withhold members by sending every list empty.
	listsShown := anyHasMembers(listed)
	var groups []Group
	for _, g := range listed {
		groups = append(groups, Group{
			GroupRef:  GroupRef{g.ID, g.Name},
			MemberIDs: m[g.ID],
			ListShown: listsShown && g.MemberIDs != nil,
		})
	}
	return groups
}

// byPerson gives each member's groups, sorted by id.
func (m membership) byPerson(listed []slclient.Group) map[string][]GroupRef {
	names := map[string]string{}
	for _, g := range listed {
		names[g.ID] = g.Name
	}
	groupsOf := map[string][]GroupRef{}
	for _, id := range slices.Sorted(maps.Keys(m)) {
		for _, member := range m[id] {
			groupsOf[member] = append(groupsOf[member], GroupRef{id, names[id]})
		}
	}
	return groupsOf
}

// unknownMembers gives the members that are neither people nor groups, sorted.
func (m membership) unknownMembers(people []Person) []string {
	known := make(map[string]bool, len(people))
	for _, p := range people {
		known[p.ID] = true
	}
	var unknownMembers []string
	for _, members := range m {
		for _, id := range members {
			if _, isGroup := m[id]; !isGroup && !known[id] {
				unknownMembers = append(unknownMembers, id)
			}
		}
	}
	return sortedSet(unknownMembers)
}

// everyListShown reports whether each group gave its members. The system group's are known without a list.
func everyListShown(groups []Group) bool {
	anyShown := slices.ContainsFunc(groups, func(g Group) bool { return g.ListShown })
	anyHidden := slices.ContainsFunc(groups, func(g Group) bool { return !g.ListShown && !IsSystemGroup(g.Name) })
	return anyShown && !anyHidden
}
