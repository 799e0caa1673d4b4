package slclient

import "context"

// Group is a group of people. An empty Name and nil MemberIDs mean that the server did not say.
type Group struct {
	ID, Name  string
	MemberIDs []string // sorted
}

func (g Group) String() string { return label(g.Name, g.ID) }

func readGroup(r *xmlReader) Group {
	var g Group
	for name := range r.fields() {
		switch name {
		case "UID":
			g.ID = toID(r.text())
		case "Name":
			g.Name = r.text()
		case "Members":
			g.MemberIDs = toIDs(r.stringList())
		}
	}
	return g
}

// groupIndex is the answer of GetGroups, indexed once for all reads.
type groupIndex struct {
	groups []Group            // sorted by id
	byName map[string][]Group // by folded name
}

func (c *Client) listGroups(ctx context.Context) (*groupIndex, error) {
	return c.groups.get(ctx, func(ctx context.Context) (*groupIndex, error) {
		res, err := c.query(ctx, request{op: opGetGroups})
		if err != nil {
			return nil, err
		}
		groups, err := sortRows(res.groups, opGetGroups)
		if err != nil {
			return nil, err
		}
		index := &groupIndex{groups: groups, byName: map[string][]Group{}}
		for _, g := range groups {
			if name := fold(g.Name); name != "" {
				index.byName[name] = append(index.byName[name], g)
			}
		}
		return index, nil
	})
}

// Groups gives every group, sorted by id.
func (c *Client) Groups(ctx context.Context) ([]Group, error) {
	index, err := c.listGroups(ctx)
	if err != nil {
		return nil, err
	}
	return index.groups, nil
}

// GroupByUID gives the group with this uid.
func (c *Client) GroupByUID(ctx context.Context, uid string) (Group, error) {
	groups, err := c.Groups(ctx)
	if err != nil {
		return Group{}, err
	}
	i, found := findRow(groups, toID(uid))
	if !found {
		return Group{}, errorf(KindNoGroup, "No group in GetGroups has the uid %q", uid)
	}
	return groups[i], nil
}

// GroupByName gives the one group with this name.
func (c *Client) GroupByName(ctx context.Context, name string) (Group, error) {
	index, err := c.listGroups(ctx)
	if err != nil {
		return Group{}, err
	}
	switch matches := index.byName[fold(name)]; len(matches) {
	case 0:
		return Group{}, errorf(KindNoGroup, "No group in GetGroups has the name %q", name)
	case 1:
		return matches[0], nil
	default:
		return Group{}, errorf(KindSeveralGroups, "%d groups have the name %q: %s", len(matches), name, nameAll(matches))
	}
}
