package directory

import (
	"cmp"
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// groupIndex is the answer of GetGroups, indexed once for all reads.
type groupIndex struct {
	groups []slclient.Group            // sorted by id
	byName map[string][]slclient.Group // by folded name
}

func (s *survey) listGroups(ctx context.Context) (*groupIndex, error) {
	return s.groups.Get(ctx, func(ctx context.Context) (*groupIndex, error) {
		groups, err := s.client.Groups(ctx)
		if err != nil {
			return nil, err
		}
		settleMembers(groups)
		return &groupIndex{groups: groups, byName: groupsByName(groups)}, nil
	})
}

// groupsByName indexes groups by key.Fold of their names. A group with no name is left out.
func groupsByName(groups []slclient.Group) map[string][]slclient.Group {
	byName := map[string][]slclient.Group{}
	for _, g := range groups {
		if name := key.Fold(g.Name); name != "" {
			byName[name] = append(byName[name], g)
		}
	}
	return byName
}

// IsSystemGroup reports whether this is the name of the group that holds everyone. Nothing else marks that group.
func IsSystemGroup(name string) bool {
	name = key.Fold(name)
	return name == "все пользователи" || name == "all users"
}

func isSystemGroup(g slclient.Group) bool { return IsSystemGroup(g.Name) }

func anyHasMembers(groups []slclient.Group) bool {
	return slices.ContainsFunc(groups, func(g slclient.Group) bool { return len(g.MemberIDs) > 0 })
}

// settleMembers hides the empty lists that cannot be true. The system group holds everyone, so its
// empty list was withheld; and if no group at all shows a member, so were the others.
func settleMembers(groups []slclient.Group) {
	allWithheld := slices.ContainsFunc(groups, isSystemGroup) && !anyHasMembers(groups)
	for i, g := range groups {
		if len(g.MemberIDs) == 0 && (allWithheld || isSystemGroup(g)) {
			groups[i].MemberIDs = nil
		}
	}
}

// Groups gives every group, sorted by id.
func (d *Directory) Groups(ctx context.Context) ([]slclient.Group, error) {
	index, err := d.latest().listGroups(ctx)
	if err != nil {
		return nil, err
	}
	return index.groups, nil
}

// GroupByUID gives the group with this uid.
func (d *Directory) GroupByUID(ctx context.Context, uid string) (slclient.Group, error) {
	return d.latest().groupByUID(ctx, uid)
}

func (s *survey) groupByUID(ctx context.Context, uid string) (slclient.Group, error) {
	index, err := s.listGroups(ctx)
	if err != nil {
		return slclient.Group{}, err
	}
	i, found := index.find(key.ID(uid))
	if !found {
		return slclient.Group{}, failure.New(failure.NoGroup, "No group in GetGroups has the uid %q", uid)
	}
	return index.groups[i], nil
}

// GroupByName gives the one group with this name.
func (d *Directory) GroupByName(ctx context.Context, name string) (slclient.Group, error) {
	index, err := d.latest().listGroups(ctx)
	if err != nil {
		return slclient.Group{}, err
	}
	switch matches := index.byName[key.Fold(name)]; len(matches) {
	case 0:
		return slclient.Group{}, failure.New(failure.NoGroup, "No group in GetGroups has the name %q", name)
	case 1:
		return matches[0], nil
	default:
		return slclient.Group{}, failure.New(failure.SeveralGroups, "%d groups have the name %q: %s", len(matches), name, failure.NameAll(matches))
	}
}

func (index *groupIndex) find(id string) (int, bool) {
	return slices.BinarySearchFunc(index.groups, id, func(g slclient.Group, id string) int { return cmp.Compare(g.ID, id) })
}
