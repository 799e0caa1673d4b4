package directory

import (
	"cmp"
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// groupList is sorted by id.
type groupList []slclient.Group

// listGroups gives GetGroups. The system group holds everyone, so its empty list was withheld.
func (s *survey) listGroups(ctx context.Context) (groupList, error) {
	return s.groups.Get(ctx, func(ctx context.Context) (groupList, error) {
		groups, err := s.client.Groups(ctx)
		for i, g := range groups {
			if len(g.MemberIDs) == 0 && isSystemGroup(g) {
				groups[i].MemberIDs = nil
			}
		}
		return groups, err
	})
}

// IsSystemGroup reports whether this is the name of the group that holds everyone. Nothing else marks that group.
func IsSystemGroup(name string) bool {
	return key.Same(name, "Все пользователи") || key.Same(name, "All users")
}

func isSystemGroup(g slclient.Group) bool { return IsSystemGroup(g.Name) }

// showsMembers is false if no group has any, since a server may withhold members by sending every list empty.
func (groups groupList) showsMembers() bool {
	return slices.ContainsFunc(groups, func(g slclient.Group) bool { return len(g.MemberIDs) > 0 })
}

// showsMembersOf reports whether each of these groups gave its own list whole.
func (groups groupList) showsMembersOf(ids []string) bool {
	return groups.showsMembers() && !slices.ContainsFunc(ids, func(id string) bool {
		group, _ := groups.find(id)
		return group.MemberIDs == nil
	})
}

func (groups groupList) find(id string) (slclient.Group, bool) {
	i, found := slices.BinarySearchFunc(groups, id, func(g slclient.Group, id string) int { return cmp.Compare(g.ID, id) })
	if !found {
		return slclient.Group{}, false
	}
	return groups[i], true
}

// Groups gives every group, sorted by id, with the members whom either side names. They are nil where the group's own list is hidden.
func (d *Directory) Groups(ctx context.Context) ([]slclient.Group, error) {
	s := d.latest()
	listed, err := s.listGroups(ctx)
	if err != nil {
		return nil, err
	}
	members, err := s.listMembers(ctx)
	if err != nil {
		return nil, err
	}
	mustHaveMembers := func(g slclient.Group) bool { return isSystemGroup(g) || len(members[g.ID]) > 0 }
	_, withoutProfiles := s.listPersons(ctx)
	areWithheld := !listed.showsMembers() && (withoutProfiles != nil || slices.ContainsFunc(listed, mustHaveMembers))
	groups := make([]slclient.Group, len(listed))
	for i, g := range listed {
		groups[i] = slclient.Group{ID: g.ID, Name: g.Name}
		if g.MemberIDs != nil && !areWithheld {
			groups[i].MemberIDs = members[g.ID]
		}
	}
	return groups, nil
}

// Group gives the one group with this uid, or else with this name.
func (d *Directory) Group(ctx context.Context, uid, name string) (slclient.Group, error) {
	groups, err := d.Groups(ctx)
	if err != nil {
		return slclient.Group{}, err
	}
	if uid != "" {
		group, found := groupList(groups).find(key.ID(uid))
		if !found {
			return group, failure.New(failure.NoGroup, "No group in GetGroups has the uid %q", uid)
		}
		return group, nil
	}
	switch named := slices.DeleteFunc(groups, func(g slclient.Group) bool { return !key.Same(g.Name, name) }); len(named) {
	case 0:
		return slclient.Group{}, failure.New(failure.NoGroup, "No group in GetGroups has the name %q", name)
	case 1:
		return named[0], nil
	default:
		return slclient.Group{}, failure.New(failure.SeveralGroups, "%d groups have the name %q: %s", len(named), name, failure.NameAll(named))
	}
}
