package directory

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// groupIndex is the answer of GetGroups, indexed once for all reads.
type groupIndex struct {
	groups []slclient.Group // sorted by id
	// byName gives positions in groups, by the folded name.
	byName map[string][]int
	// byMember gives the ids of the groups that list a person. It is built on first use, since only the names of groups need it.
	byMember func() map[string][]string
	// showsMembers is false if no group has any, since a server may withhold members by sending every list empty.
	showsMembers   bool
	hasSystemGroup bool
	// everyone is the system group's list, and is empty if that was not given.
	everyone []string
}

func newGroupIndex(groups []slclient.Group) *groupIndex {
	index := &groupIndex{groups: groups, byName: map[string][]int{}}
	index.byMember = sync.OnceValue(index.indexMembers)
	for i, g := range groups {
		if name := key.Fold(g.Name); name != "" {
			index.byName[name] = append(index.byName[name], i)
		}
		index.showsMembers = index.showsMembers || len(g.MemberIDs) > 0
		if !isSystemGroup(g) {
			continue
		}
		index.hasSystemGroup = true
		// Someone may have given a group of their own that name too.
		if len(g.MemberIDs) > len(index.everyone) {
			index.everyone = g.MemberIDs
		}
	}
	return index
}

func (index *groupIndex) indexMembers() map[string][]string {
	byMember := map[string][]string{}
	for _, g := range index.groups {
		for _, id := range slices.Concat(g.MemberIDs, g.SomeMemberIDs) {
			byMember[id] = append(byMember[id], g.ID)
		}
	}
	return byMember
}

// listGroups gives GetGroups. The system group holds everyone, so its empty list was withheld.
func (s *survey) listGroups(ctx context.Context) (*groupIndex, error) {
	return s.groups.Get(ctx, func(ctx context.Context) (*groupIndex, error) {
		groups, err := s.client.Groups(ctx)
		if err != nil {
			return nil, err
		}
		for i, g := range groups {
			if len(g.MemberIDs) == 0 && isSystemGroup(g) {
				groups[i].MemberIDs = nil
			}
		}
		return newGroupIndex(groups), nil
	})
}

// IsSystemGroup reports whether this is the name of the group that holds everyone. Nothing else marks that group.
func IsSystemGroup(name string) bool {
	return key.Same(name, "Все пользователи") || key.Same(name, "All users")
}

func isSystemGroup(g slclient.Group) bool { return IsSystemGroup(g.Name) }

func (index *groupIndex) find(id string) (slclient.Group, bool) {
	i, found := slices.BinarySearchFunc(index.groups, id, func(g slclient.Group, id string) int { return cmp.Compare(g.ID, id) })
	if !found {
		return slclient.Group{}, false
	}
	return index.groups[i], true
}
