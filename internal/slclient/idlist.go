package slclient

import (
	"slices"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/soap"
)

// idList gathers a list of ids, which may come in several elements and may have holes.
type idList struct {
	ids           []string
	came, hasHole bool
}

func (l *idList) add(uid string) {
	if id := key.ID(uid); id != "" {
		l.ids = append(l.ids, id)
	} else {
		l.hasHole = true
	}
}

// settle gives the sorted ids as the whole list, or else as some of it.
func (l *idList) settle() (whole, some []string) {
	slices.Sort(l.ids)
	switch ids := slices.Compact(l.ids); {
	case !l.came || l.hasHole:
		return nil, ids
	case ids == nil:
		return []string{}, nil
	default:
		return ids, nil
	}
}

// readMembers reads a group's members. Their items may be in any namespace, since WCF has its own for them.
func (l *idList) readMembers(r *soap.Reader) {
	l.came = true
	for item := range r.Items() {
		if item.Name == "string" {
			l.add(r.Text())
		} else {
			l.hasHole = true
		}
	}
}

// readGroups reads a person's groups. A list with no id counts as not sent, since everyone is in the system group.
func (l *idList) readGroups(r *soap.Reader) {
	for item := range r.Items() {
		before := len(l.ids)
		switch {
		case item.Is("GroupWrapper"), item.Is("PersonsGroupsWrapper"):
			l.readWrapper(r)
		case item.Is("Id"), item.Is("PersonsGroupId"):
			l.add(r.Text())
		}
		l.came = true
		l.hasHole = l.hasHole || len(l.ids) == before
	}
}

func (l *idList) readWrapper(r *soap.Reader) {
	for name := range r.Fields() {
		switch name {
		case "Id", "PersonsGroupId":
			l.add(r.Text())
		case "GroupWrapper", "PersonsGroupsWrapper":
			l.readWrapper(r)
		}
	}
}
