// Package directory answers questions about people and groups: keys, filters, extras, and what the server hid.
//
// A Directory keeps the server's answers, so it should live for one Terraform run.
package directory

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"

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
	// leavesBlockedOut is set once the server has shown that its GetPersons does so.
	leavesBlockedOut atomic.Bool
}

// New gives an empty directory. It sends no request.
func New(client *slclient.Client, allowHiddenLicenses bool) *Directory {
	return &Directory{current: &survey{client: client, allowHiddenLicenses: allowHiddenLicenses, number: 1}}
}

func sortedSet[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}
