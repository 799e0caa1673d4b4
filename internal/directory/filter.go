package directory

import (
	"context"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// filter keeps the candidates that pass the query's filters. It first checks that none hides a value which any filter needs.
func (s *survey) filter(ctx context.Context, index *personIndex, candidates []Person, query Query) ([]Person, error) {
	candidates = slices.Clone(candidates)
	if query.LoginAllowed == slclient.No {
		// The unlisted may log in, so the little that is known of them is enough here.
		candidates = slices.DeleteFunc(candidates, func(p Person) bool { return p.Unlisted })
	}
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
	groups, err := s.wantedGroups(ctx, index, query.GroupIDs)
	if err != nil {
		return nil, err
	}
	licenses, err := index.wantedLicenses(query.Licenses)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(candidates, func(p Person) bool {
		return query.GroupIDs != nil && !slices.ContainsFunc(p.GroupIDs, func(id string) bool { return groups[id] }) ||
			query.Licenses != nil && !licenses[key.Fold(p.License)] ||
			query.LoginAllowed != slclient.Unsaid && query.LoginAllowed != p.LoginAllowed
	}), nil
}

func requireShown(candidates []Person, what string, shown func(Person) bool) error {
	if unjudged := slices.DeleteFunc(slices.Clone(candidates), shown); len(unjudged) > 0 {
		return failure.New(failure.Filter, "The server did not show the %s of %s", what, failure.NameAll(unjudged))
	}
	return nil
}

func (s *survey) wantedGroups(ctx context.Context, index *personIndex, uids []string) (map[string]bool, error) {
	wanted := map[string]bool{}
	for _, uid := range uids {
		id := key.ID(uid)
		wanted[id] = true
		if slices.ContainsFunc(index.people, func(p Person) bool { return slices.Contains(p.GroupIDs, id) }) {
			continue
		}
		// An empty group and a mistyped id both match nobody. Only GetGroups tells them apart.
		group, err := s.groupByUID(ctx, uid)
		if _, unknown := failure.As(err, failure.NoGroup); unknown {
			return nil, failure.New(failure.Filter, "The group id %q is on nobody and is not in GetGroups", uid)
		}
		if err != nil {
			return nil, err
		}
		if len(group.MemberIDs)+len(group.SomeMemberIDs) > 0 {
			return nil, failure.New(failure.Filter, "GetGroups lists members of %s, but GetPersons shows that group on nobody", group)
		}
	}
	return wanted, nil
}

func (index *personIndex) wantedLicenses(licenses []string) (map[string]bool, error) {
	wanted := map[string]bool{}
	for _, license := range licenses {
		folded := key.Fold(license)
		wanted[folded] = true
		holds := func(p Person) bool { return p.License != "" && key.Fold(p.License) == folded }
		if !IsDocumentedLicense(license) && !slices.ContainsFunc(index.people, holds) {
			return nil, failure.New(failure.Filter, "The licence %q is neither in use nor one of %s",
				license, strings.Join(DocumentedLicenses, ", "))
		}
	}
	return wanted, nil
}
