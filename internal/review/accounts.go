package review

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/slclient"
)

// Account is a person as the evidence lists them, and as the next review compares them.
type Account struct {
	*directory.Person
	// Groups join both sides, sorted by id. They are nil when neither side is whole.
	Groups []GroupRef
}

// GroupRef has no Name when GetGroups gives none.
type GroupRef struct{ ID, Name string }

func (g GroupRef) String() string { return cmp.Or(g.Name, g.ID) }

// Accounts gives everyone in a snapshot that has groups.
func Accounts(snapshot directory.Snapshot) []Account {
	m, names := newMembership(snapshot), map[string]string{}
	listsWhole := m.listsShown
	for _, g := range snapshot.Groups {
		names[g.ID] = g.Name
		listsWhole = listsWhole && (m.listIsWhole(g) || directory.IsSystemGroup(g.Name))
	}
	groupsOf := make(map[string][]GroupRef, len(snapshot.People))
	for _, id := range slices.Sorted(maps.Keys(m.members)) {
		for _, member := range m.members[id] {
			groupsOf[member] = append(groupsOf[member], GroupRef{id, names[id]})
		}
	}
	accounts := make([]Account, len(snapshot.People))
	for i := range accounts {
		p := &snapshot.People[i]
		if accounts[i].Person = p; p.GroupIDs != nil || listsWhole {
			if accounts[i].Groups = groupsOf[p.ID]; accounts[i].Groups == nil {
				accounts[i].Groups = []GroupRef{}
			}
		}
	}
	return accounts
}

// EndDate is YYYY-MM-DD, a word for none, or empty when it is hidden.
func (a Account) EndDate() phrase.Phrase {
	switch a.NeverExpires {
	case slclient.Yes:
		return phrase.New("never", "бессрочно")
	case slclient.No:
		return phrase.Text(a.ExpiresAt.Format(time.DateOnly))
	}
	return phrase.Phrase{}
}

// Links gives each OIDC link as provider: subject.
func (a Account) Links() (links []string) {
	for _, link := range a.OIDCLinks {
		links = append(links, link.AuthenticationType+": "+link.NameIdentifier)
	}
	return links
}
