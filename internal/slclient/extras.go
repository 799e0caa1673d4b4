package slclient

import "context"

// Extras asks for the fields of a Person that cost another listing.
type Extras struct {
	GroupNames, LoginAllowed bool
}

func (c *Client) addExtras(ctx context.Context, people []Person, extras Extras) error {
	if extras.LoginAllowed {
		allowed, err := c.listAllowed(ctx)
		if err != nil {
			return err
		}
		for i := range people {
			people[i].LoginAllowed = FlagOf(allowed[people[i].ID])
		}
	}
	if extras.GroupNames {
		index, err := c.listGroups(ctx)
		if err != nil {
			return err
		}
		return index.addNames(people)
	}
	return nil
}

// listAllowed gives the ids of those who may log in. Nothing else in the answer is relied on.
func (c *Client) listAllowed(ctx context.Context) (map[string]bool, error) {
	return c.allowed.get(ctx, func(ctx context.Context) (map[string]bool, error) {
		res, err := c.query(ctx, request{op: opGetAllowedPersons})
		if err != nil {
			return nil, err
		}
		allowed := make(map[string]bool, len(res.persons))
		for _, p := range res.persons {
			if p.ID == "" {
				return nil, missingUID(p, opGetAllowedPersons)
			}
			allowed[p.ID] = true
		}
		return allowed, nil
	})
}

func (index *groupIndex) addNames(people []Person) error {
	// GetGroups may leave the system group out. Then one unlisted id, the same for everyone, is taken for it.
	systemUnlisted := index.byName[fold("Все пользователи")] == nil && index.byName[fold("All users")] == nil
	systemID := ""

	for i, p := range people {
		if p.GroupIDs == nil {
			return errorf(KindGroupNames, "The server did not say which groups %s is in", p)
		}
		names := make([]string, 0, len(p.GroupIDs))
		for _, id := range p.GroupIDs {
			at, listed := findRow(index.groups, id)
			switch {
			case listed && index.groups[at].Name != "":
				names = append(names, index.groups[at].Name)
			case listed:
				return errorf(KindGroupNames, "%s is in the group %s, for which GetGroups gives no name", p, id)
			case !systemUnlisted:
				return errorf(KindGroupNames, "%s is in the group %s, which GetGroups does not list", p, id)
			case systemID == "" || systemID == id:
				systemID = id
			default:
				return errorf(KindGroupNames, "%s is in the group %s. GetGroups lists neither it nor %s, "+
					"and only one of them can be the system group", p, id, systemID)
			}
		}
		people[i].GroupNames = sortedSet(names)
	}
	return nil
}
