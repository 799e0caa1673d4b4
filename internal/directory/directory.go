// Package directory answers questions about people and groups: keys, filters, extras, and what the server hid.
//
// Each question is decided in one place for all data sources. Who is blocked is in join.go, who is missing in absence.go,
// and who is a member in membership.go. A Directory keeps the server's answers, so it should live for one Terraform run.
package directory

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

	"terraform-provider-streamline/internal/once"
	"terraform-provider-streamline/internal/slclient"
)

// Person is an account, with what other listings add to it when Extras asks.
type Person struct {
	slclient.Person
	GroupNames   []string
	LoginAllowed slclient.Flag
	Details      slclient.Details
	// Unlisted is set for someone whom GetAllowedPersons has and GetPersons lacks.
	Unlisted bool
}

// isBlocked is true only if GetAllowedPersons was read, and lacks the person.
func (p Person) isBlocked() bool { return p.LoginAllowed == slclient.No }

// Directory is safe for concurrent use. Its results share slices, which callers must not change.
type Directory struct {
	mu      sync.Mutex
	current *survey
}

// source is the server, and what is known of it in every survey.
type source struct {
	client              *slclient.Client
	allowHiddenLicenses bool
	// beyondListings are the answers of GetPerson for uids that the listings lack, which are nil for nobody.
	beyondListings once.Map[string, *slclient.Person]
	// leavesBlockedOut is set once the server has shown that its GetPersons does so.
	leavesBlockedOut atomic.Bool
}

// New gives an empty directory. It sends no request.
func New(client *slclient.Client, allowHiddenLicenses bool) *Directory {
	server := &source{client: client, allowHiddenLicenses: allowHiddenLicenses}
	return &Directory{current: &survey{source: server, number: 1}}
}

func sortedSet[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}
