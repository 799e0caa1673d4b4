package directory

import (
	"context"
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
			members[g.ID] = g.MemberIDs // An empty group gets its key too.
		} else {
			members[g.ID] = sortedSet(slices.Concat(byProfile, g.MemberIDs, g.SomeMemberIDs))
		}
	}
	return members
}

// listMembers joins the two sides. If the server refuses one, the other decides.
func (s *survey) listMembers(ctx context.Context) (membership, error) {
	return s.members.Get(ctx, func(ctx context.Context) (membership, error) {
		groups, err := s.listGroups(ctx)
		if err != nil && !isRefusal(err) {
			return nil, err
		}
		persons, err := s.listPersons(ctx)
		if isNeverListed(err) {
			return newMembership(nil, groups), nil
		}
		if err != nil {
			return nil, err
		}
		return newMembership(persons.people, groups), nil
	})
}

// isInAny also goes by the person's own groups, since GetPersons may lack the person.
func (m membership) isInAny(p *Person, groupIDs []string) bool {
	return slices.ContainsFunc(groupIDs, func(id string) bool {
		_, isMember := slices.BinarySearch(m[id], p.ID)
		return isMember || slices.Contains(p.GroupIDs, id)
	})
}

func (m membership) groups(listed groupList) []Group {
	listsShown := listed.showsMembers()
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

// unknownMembers gives the members of these groups that are neither people nor groups, sorted.
func (m membership) unknownMembers(people []Person, groupIDs []string) []string {
	var unknown []string
	for _, groupID := range groupIDs {
		for _, id := range m[groupID] {
			_, isGroup := m[id]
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
