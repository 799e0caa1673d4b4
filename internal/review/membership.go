package review

import (
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
)

// membership joins what groups say of their members with what people say of their groups. Either is enough to count.
type membership struct {
	members map[string][]string // sorted ids by group id
	// listsShown is false when no group has a member, which may be how a server withholds them.
	listsShown bool
}

func newMembership(snapshot directory.Snapshot) membership {
	m := membership{members: map[string][]string{}}
	for _, p := range snapshot.People {
		for _, id := range slices.Concat(p.GroupIDs, p.SomeGroupIDs) {
			m.members[id] = append(m.members[id], p.ID)
		}
	}
	for _, g := range snapshot.Groups {
		m.listsShown = m.listsShown || len(g.MemberIDs) > 0
		if fromPeople := m.members[g.ID]; !slices.Equal(fromPeople, g.MemberIDs) || g.SomeMemberIDs != nil {
			ids := slices.Concat(fromPeople, g.MemberIDs, g.SomeMemberIDs)
			slices.Sort(ids)
			m.members[g.ID] = slices.Compact(ids)
		}
	}
	return m
}

func (m membership) listIsWhole(g slclient.Group) bool { return g.MemberIDs != nil && m.listsShown }
