package slclient

import (
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/soap"
)

// Group is a group of people. An empty Name and nil MemberIDs mean that the server did not say.
type Group struct {
	ID, Name  string
	MemberIDs []string // sorted
	// SomeMemberIDs are the ids that did come, when MemberIDs is nil because an item was blank or nil.
	SomeMemberIDs []string
}

func (g Group) String() string { return label(g.Name, g.ID) }

func readGroup(r *soap.Reader) Group {
	var g Group
	var members idList
	for name := range r.Fields() {
		switch name {
		case "UID":
			g.ID = key.ID(r.Text())
		case "Name":
			g.Name = r.Text()
		case "Members":
			members.readMembers(r)
		}
	}
	g.MemberIDs, g.SomeMemberIDs = members.settle()
	return g
}
