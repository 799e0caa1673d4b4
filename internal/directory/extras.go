package directory

import (
	"context"

	"terraform-provider-streamline/internal/failure"
)

// Extras asks for the fields of a Person that cost another listing.
type Extras struct {
	GroupNames, LoginAllowed, Details bool
}

// addExtras adds all but LoginAllowed, which comes with the listings that a read finds its people in.
func (s *survey) addExtras(ctx context.Context, people []Person, extras Extras) error {
	if extras.Details {
		details, err := s.listDetails(ctx)
		if err != nil {
			return err
		}
		for i := range people {
			people[i].Details = details.byID[people[i].ID]
		}
	}
	if extras.GroupNames {
		groups, err := s.listGroups(ctx)
		if err != nil {
			return err
		}
		return groups.addNames(people)
	}
	return nil
}

func (index *groupIndex) addNames(people []Person) error {
	// GetGroups may leave the system group out. Then one unlisted id, the same for everyone, is taken for it.
	systemID := ""

	for i, p := range people {
		if p.GroupIDs == nil && p.Unlisted {
			continue
		}
		if p.GroupIDs == nil {
			return failure.New(failure.GroupNames, "The server did not say which groups %s is in", p)
		}
		names := make([]string, 0, len(p.GroupIDs))
		for _, id := range index.groupsOf(p) {
			group, listed := index.find(id)
			switch {
			case group.Name != "":
				names = append(names, group.Name)
			case listed:
				return failure.New(failure.GroupNames, "%s is in the group %s, for which GetGroups gives no name", p, id)
			case index.hasSystemGroup:
				return failure.New(failure.GroupNames, "%s is in the group %s, which GetGroups does not list", p, id)
			case systemID == "" || systemID == id:
				systemID = id
			default:
				return failure.New(failure.GroupNames, "%s is in the group %s. GetGroups lists neither it nor %s, "+
					"and only one of them can be the system group", p, id, systemID)
			}
		}
		people[i].GroupNames = sortedSet(names)
	}
	return nil
}
