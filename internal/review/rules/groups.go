package rules

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
)

// namedGroup is every group of one name, taken as one.
type namedGroup struct {
	// name is as the server spells it.
	name    string
	members []person
	// isWhole is true when the group exists and all its members are known.
	isWhole bool
}

// groupsNamed looks the policy's names up, and records what keeps them from being judged.
func (c check) groupsNamed(names []string) map[string]namedGroup {
	byName := map[string][]directory.Group{}
	for _, g := range c.Groups {
		if g.Name != "" {
			folded := key.Fold(g.Name)
			byName[folded] = append(byName[folded], g)
		}
	}
	for _, name := range names {
		if byName[key.Fold(name)] == nil {
			c.addUnjudged(phrase.New(
				"no group is named %s; check it against streamline_groups",
				"группа «%s» не найдена; сверьте название со streamline_groups",
			).With(phrase.Text(name)))
		}
	}
	ownGroupsHidden := c.where(func(p person) bool { return p.Hides(directory.OwnGroups) })
	named := map[string]namedGroup{}
	for _, name := range names {
		if groups := byName[key.Fold(name)]; groups != nil {
			named[name] = c.forGroup(name).join(groups, ownGroupsHidden)
		}
	}
	return named
}

func (c check) forGroup(name string) check {
	c.group = name
	return c
}

func (c check) join(groups []directory.Group, ownGroupsHidden []person) namedGroup {
	joined := namedGroup{name: groups[0].Name, isWhole: true}
	isMember := map[string]bool{}
	for _, g := range groups {
		if !g.ListShown && len(ownGroupsHidden) > 0 {
			joined.isWhole = false
		}
		for _, id := range g.MemberIDs {
			if !isMember[id] {
				joined.members = append(joined.members, c.byID(id))
			}
			isMember[id] = true
		}
	}
	if !joined.isWhole {
		why := func(phrase.Phrase) phrase.Phrase {
			return phrase.New(
				"the server did not list the members of %s; use an account that sees them",
				"сервер не передал состав группы «%s»; используйте учётную запись, которой он виден",
			).With(phrase.Text(c.group))
		}
		c.otherUnjudged = append(c.otherUnjudged, c.unjudgedOnMissingData(ownGroupsHidden, why)...)
	}
	return joined
}

func (c check) unapprovedMembers() {
	names := slices.Sorted(maps.Keys(c.Policy.ApprovedGroupMembers))
	groups := c.groupsNamed(names)
	for _, name := range names {
		c.forGroup(name).unapprovedMembersOf(groups[name])
	}
}

func (c check) unapprovedMembersOf(group namedGroup) {
	approved := newEntries(c.Policy.ApprovedGroupMembers[c.group])
	argument := fmt.Sprintf("approved_group_members[%q]", c.group)
	var emailHidden []person
	for _, p := range c.withoutApproval(argument, approved, group.members) {
		if approved.mayCover(p) {
			emailHidden = append(emailHidden, p)
			continue
		}
		c.addViolation(p, phrase.New("is in the group %s without approval", "состоит в группе «%s» без согласования").
			With(phrase.Text(group.name)))
	}
	c.unjudgedIfHidden(emailField, emailHidden)

	mayBeMembers := group.members
	if !group.isWhole {
		mayBeMembers = c.people
	}
	for _, entry := range approved.unused(mayBeMembers) {
		c.result.Unused = append(c.result.Unused, phrase.New(
			"approved_group_members: %s is not in the group %s",
			"approved_group_members: %s не состоит в группе «%s»",
		).With(phrase.Text(entry), phrase.Text(c.group)))
	}
}

func (c check) conflictingGroups() {
	names := slices.Concat(c.Policy.ExclusiveGroups...)
	slices.Sort(names)
	groups := c.groupsNamed(slices.Compact(names))
	for _, set := range c.Policy.ExclusiveGroups {
		c.conflictsWithin(set, groups)
	}
}

func (c check) conflictsWithin(set []string, groups map[string]namedGroup) {
	groupNamesOf := map[string][]string{}
	for _, name := range set {
		group := groups[name]
		for _, p := range group.members {
			if !slices.Contains(groupNamesOf[p.ID], group.name) {
				groupNamesOf[p.ID] = append(groupNamesOf[p.ID], group.name)
			}
		}
	}
	for _, id := range slices.Sorted(maps.Keys(groupNamesOf)) {
		p := c.byID(id)
		// Nothing says that an unknown member is blocked.
		if len(groupNamesOf[id]) > 1 && (p.isUnknown || c.inScope(p)) {
			c.addViolation(p, phrase.New("is in groups that exclude each other: %s", "состоит в несовместимых группах: %s").
				With(phrase.Text(strings.Join(groupNamesOf[id], ", "))))
		}
	}
}
