package review

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/slclient"
)

// groupsNamed gives every group of each name, should there be several, and records what keeps them from being judged.
// A name is in unsure when its members are not all known.
func (a *audit) groupsNamed(names []string) (groups map[string][]slclient.Group, unsure map[string]bool) {
	groups, unsure = map[string][]slclient.Group{}, map[string]bool{}
	byName := directory.GroupsByName(a.Groups)
	for _, name := range names {
		if groups[name] = byName[key.Fold(name)]; groups[name] == nil {
			unsure[name] = true
			a.cannotJudge(phrase.New("no group is named %s; check it against streamline_groups", "группа «%s» не найдена; сверьте название со streamline_groups").With(phrase.Text(name)))
		}
	}
	unplaced := a.where(func(p person) bool { return p.GroupIDs == nil })
	for _, name := range names {
		if len(unplaced) > 0 && slices.ContainsFunc(groups[name], func(g slclient.Group) bool { return !a.membership.listIsWhole(g) }) {
			unsure[name] = true
			a.unjudgeable = append(a.unjudgeable, a.lacking(unplaced, func(phrase.Phrase) phrase.Phrase {
				return phrase.New("the server did not list the members of %s; use an account that sees them", "сервер не передал состав группы «%s»; используйте учётную запись, которой он виден").
					With(phrase.Text(name))
			})...)
		}
	}
	return groups, unsure
}

func (a *audit) unapprovedMembers() {
	names := slices.Sorted(maps.Keys(a.Policy.ApprovedGroupMembers))
	groups, unsure := a.groupsNamed(names)
	for _, name := range names {
		list := a.Policy.ApprovedGroupMembers[name]
		approved := newEntries(list)
		for _, g := range groups[name] {
			for _, id := range a.membership.members[g.ID] {
				if p := a.byID(id); !approved.cover(p) {
					a.find(p, phrase.New("is in the group %s without approval", "состоит в группе «%s» без согласования").With(phrase.Text(g.Name)))
				}
			}
		}
		if unsure[name] {
			// Anyone might be a member, so only an entry that is nobody's is surely unused.
			for _, p := range a.people {
				approved.cover(p)
			}
		}
		a.doubtEntries(fmt.Sprintf("approved_group_members[%q]", name), list, "")
		for _, entry := range approved.unused(list) {
			a.result.Unused = append(a.result.Unused, phrase.New("approved_group_members: %s is not in the group %s", "approved_group_members: %s не состоит в группе «%s»").
				With(phrase.Text(entry), phrase.Text(name)))
		}
	}
}

func (a *audit) conflictingGroups() {
	names := slices.Concat(a.Policy.ExclusiveGroups...)
	slices.Sort(names)
	groups, _ := a.groupsNamed(slices.Compact(names))
	for _, set := range a.Policy.ExclusiveGroups {
		namesOf := map[string][]string{}
		for _, name := range set {
			for _, g := range groups[name] {
				for _, id := range a.membership.members[g.ID] {
					// Two groups of one name are one side of the conflict.
					if !slices.ContainsFunc(namesOf[id], func(other string) bool { return key.Fold(other) == key.Fold(g.Name) }) {
						namesOf[id] = append(namesOf[id], g.Name)
					}
				}
			}
		}
		for _, id := range slices.Sorted(maps.Keys(namesOf)) {
			// Nothing says that a stranger is blocked.
			if p := a.byID(id); len(namesOf[id]) > 1 && (p.stranger || a.inScope(p)) {
				a.find(p, phrase.New("is in groups that exclude each other: %s", "состоит в несовместимых группах: %s").With(phrase.Text(strings.Join(namesOf[id], ", "))))
			}
		}
	}
}
