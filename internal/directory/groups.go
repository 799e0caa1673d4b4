package directory

import (
	"context"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// Groups gives every group, sorted by id, with the members whom either side names. They are nil where they may be only some.
func (d *Directory) Groups(ctx context.Context) (groups []slclient.Group, warnings []*failure.Error, err error) {
	members, err := d.latest().listGroupsWithMembers(ctx)
	if err != nil {
		return nil, nil, err
	}
	for _, g := range members.listed.groups {
		groups = append(groups, members.filledIn(g))
	}
	return groups, members.warnings, nil
}

// Group gives the one group with this uid, or else with this name.
func (d *Directory) Group(ctx context.Context, uid, name string) (group slclient.Group, warnings []*failure.Error, err error) {
	members, err := d.latest().listGroupsWithMembers(ctx)
	if err != nil {
		return slclient.Group{}, nil, err
	}
	if uid != "" {
		group, err = members.listed.withUID(uid)
	} else {
		group, err = members.listed.withName(name)
	}
	if err != nil {
		return slclient.Group{}, nil, err
	}
	return members.filledIn(group), members.warnings, nil
}

// listGroupsWithMembers is for a read that gives groups, and so cannot do without GetGroups.
func (s *survey) listGroupsWithMembers(ctx context.Context) (*membership, error) {
	if _, err := s.listGroups(ctx); err != nil {
		return nil, err
	}
	return s.listMembers(ctx)
}

func (index *groupIndex) withUID(uid string) (slclient.Group, error) {
	group, found := index.find(key.ID(uid))
	if !found {
		return slclient.Group{}, failure.New(failure.NoGroup, "No group in GetGroups has the uid %q", uid)
	}
	return group, nil
}

func (index *groupIndex) withName(name string) (slclient.Group, error) {
	var named []slclient.Group
	for _, position := range index.byName[key.Fold(name)] {
		named = append(named, index.groups[position])
	}
	switch len(named) {
	case 0:
		return slclient.Group{}, failure.New(failure.NoGroup, "No group in GetGroups has the name %q", name)
	case 1:
		return named[0], nil
	}
	return slclient.Group{}, failure.New(failure.SeveralGroups, "%d groups have the name %q: %s", len(named), name, failure.NameAll(named))
}
