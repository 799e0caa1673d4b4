package slclient

import (
	"context"
	"slices"
	"strings"
)

// filter checks every candidate for every filter first, so that one filter cannot hide another's blind spot.
func (c *Client) filter(ctx context.Context, index *personIndex, candidates []Person, query Query) ([]Person, error) {
	if len(query.GroupIDs) > 0 {
		if err := requireShown(candidates, "groups", func(p Person) bool { return p.GroupIDs != nil }); err != nil {
			return nil, err
		}
	}
	if len(query.Licenses) > 0 {
		if err := requireShown(candidates, "licence", func(p Person) bool { return p.License != "" }); err != nil {
			return nil, err
		}
	}
	groups, err := c.wantedGroups(ctx, index, query.GroupIDs)
	if err != nil {
		return nil, err
	}
	licenses, err := index.wantedLicenses(query.Licenses)
	if err != nil {
		return nil, err
	}
	var allowed map[string]bool
	if query.LoginAllowed != Unsaid {
		if allowed, err = c.listAllowed(ctx); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(candidates, func(p Person) bool {
		return query.GroupIDs != nil && !slices.ContainsFunc(p.GroupIDs, func(id string) bool { return groups[id] }) ||
			query.Licenses != nil && !licenses[fold(p.License)] ||
			query.LoginAllowed != Unsaid && query.LoginAllowed != FlagOf(allowed[p.ID])
	}), nil
}

func requireShown(candidates []Person, what string, shown func(Person) bool) error {
	if unjudged := slices.DeleteFunc(slices.Clone(candidates), shown); len(unjudged) > 0 {
		return errorf(KindFilter, "The server did not show the %s of %s", what, nameAll(unjudged))
	}
	return nil
}

func (c *Client) wantedGroups(ctx context.Context, index *personIndex, uids []string) (map[string]bool, error) {
	wanted := map[string]bool{}
	for _, uid := range uids {
		id := toID(uid)
		wanted[id] = true
		if slices.ContainsFunc(index.people, func(p Person) bool { return slices.Contains(p.GroupIDs, id) }) {
			continue
		}
		// An empty group and a mistyped id both match nobody. Only GetGroups tells them apart.
		_, err := c.GroupByUID(ctx, uid)
		if _, unknown := asKind(err, KindNoGroup); unknown {
			return nil, errorf(KindFilter, "The group id %q is on nobody and is not in GetGroups", uid)
		}
		if err != nil {
			return nil, err
		}
	}
	return wanted, nil
}

func (index *personIndex) wantedLicenses(licenses []string) (map[string]bool, error) {
	wanted := map[string]bool{}
	for _, license := range licenses {
		key := fold(license)
		wanted[key] = true
		if !slices.ContainsFunc(documentedLicenses, func(known string) bool { return fold(known) == key }) &&
			!slices.ContainsFunc(index.people, func(p Person) bool { return fold(p.License) == key }) {
			return nil, errorf(KindFilter, "The licence %q is neither in use nor one of %s",
				license, strings.Join(documentedLicenses, ", "))
		}
	}
	return wanted, nil
}
