// Package directory answers questions about people and groups: keys, filters, extras, and what the server hid.
//
// A Directory asks for each listing once and keeps it, so it should live for one Terraform run.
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
	current *reading
}

// New gives an empty directory. It sends no request.
func New(client *slclient.Client, allowHiddenLicenses bool) *Directory {
	return &Directory{current: &reading{client: client, allowHiddenLicenses: allowHiddenLicenses}}
}

func (d *Directory) latest() *reading {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.current
}

// reading is one answer of the server to each question, fetched when it is first needed. A read uses one reading throughout.
type reading struct {
	client              *slclient.Client
	allowHiddenLicenses bool

	persons  once.Value[*personIndex]
	groups   once.Value[*groupIndex]
	allowed  once.Value[[]Person]
	everyone once.Value[*personIndex]
	details  once.Value[*detailsIndex]
	// profiles are the answers of GetPerson, by uid.
	profiles once.Map[string, slclient.Person]
	// provedAbsence holds the listings once they have explained a refused uid.
	provedAbsence atomic.Pointer[personIndex]
}

func sortedSet[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}
