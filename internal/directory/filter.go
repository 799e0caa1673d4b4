package directory

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// filter narrows a selection. It copies only the people who pass.
type filter struct {
	Query
	index *personIndex
	// The rest is set only for a query with GroupIDs.
	groupIDs []string
	members  *membership
}

func (s *survey) newFilter(ctx context.Context, index *personIndex, query Query) (f filter, err error) {
	f = filter{Query: query, index: index}
	if len(query.GroupIDs) == 0 {
		return f, nil
	}
	for _, uid := range query.GroupIDs {
		f.groupIDs = append(f.groupIDs, key.ID(uid))
	}
	f.members, err = s.listMembers(ctx)
	return f, err
}

func (f *filter) passes(p *Person) bool {
	return (f.LoginAllowed == slclient.Unsaid || f.LoginAllowed == p.LoginAllowed) &&
		(f.GroupIDs == nil || f.members.isInAny(p, f.groupIDs)) &&
		(f.Licenses == nil || slices.ContainsFunc(f.Licenses, p.hasLicense))
}

// requireShown fails if one of the candidates hides a value which a filter needs.
func (f *filter) requireShown(candidates []Person) error {
	// The unlisted may log in, so the little that is known of them is enough to rule them out.
	matters := func(p *Person) bool { return !p.Unlisted || f.LoginAllowed != slclient.No }
	if slices.ContainsFunc(f.groupIDs, func(id string) bool { return !f.members.showsList(id) }) {
		hiding := where(candidates, func(p *Person) bool { return p.GroupIDs == nil && matters(p) && !f.members.isInAny(p, f.groupIDs) })
		if len(hiding) > 0 {
			return failure.New(failure.HiddenMembers, "The server did not show the groups of %s", failure.NameAll(hiding))
		}
	}
	hiding := where(candidates, func(p *Person) bool { return len(f.Licenses) > 0 && p.License == "" && matters(p) })
	if len(hiding) > 0 {
		return failure.New(failure.LicenseFilter, "The server did not show the licence of %s", failure.NameAll(hiding))
	}
	return nil
}

// requireKnownGroups tells a deleted or mistyped group from an empty one.
func (f *filter) requireKnownGroups() error {
	for i, id := range f.groupIDs {
		if _, isKnown := f.members.byGroup[id]; !isKnown {
			return cmp.Or[error](f.members.groupsRefusal, failure.New(failure.UnknownGroup, "The group id %q is on nobody and is not in GetGroups", f.GroupIDs[i]))
		}
	}
	return nil
}

// requireKnownLicenses tells a mistyped licence from one that nobody has.
func (f *filter) requireKnownLicenses() error {
	for _, license := range f.Licenses {
		if !IsDocumentedLicense(license) && !slices.ContainsFunc(f.index.people, func(p Person) bool { return p.hasLicense(license) }) {
			return failure.New(failure.LicenseFilter, "The licence %q is neither in use nor one of %s", license, strings.Join(DocumentedLicenses, ", "))
		}
	}
	return nil
}

// warnings has those on the membership, and names the members who are left out because no listing has them.
func (f *filter) warnings() []*failure.Error {
	if f.members == nil {
		return nil
	}
	// Where the listings show nobody blocked, such members are blocked people whom they leave out.
	wouldNotPass := f.LoginAllowed == slclient.Yes && !f.index.showsBlocked
	if wouldNotPass || f.hasKeys() {
		return f.members.warnings
	}
	unknown := f.members.unknownMembers(f.index.people, f.groupIDs)
	if len(unknown) == 0 {
		return f.members.warnings
	}
	leftOut := failure.New(failure.UnknownMembers, "GetPersons lacks %d whom GetGroups has as members: %s", len(unknown), failure.List(unknown, ", "))
	return append(slices.Clone(f.members.warnings), leftOut)
}
