package directory

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/slclient"
)

// Query selects people from the listing. A nil list is not applied; an empty one selects nobody.
type Query struct {
	// UIDs and Emails add up. With neither, everyone is selected.
	UIDs, Emails  []string
	IgnoreMissing bool

	// The filters narrow what the keys selected.
	GroupIDs, Licenses []string
	LoginAllowed       slclient.Flag

	Extras Extras
}

// Selection is the answer to a Query.
type Selection struct {
	People []Person // sorted by id
	// Missing holds the keys that matched nobody, as given. It is never nil.
	Missing []string
	// LicensesVisible is true when no licence in the whole listing is hidden.
	LicensesVisible bool
}

// Persons answers a query from the shared listings.
func (d *Directory) Persons(ctx context.Context, query Query) (Selection, error) {
	index, err := d.listPersons(ctx)
	if err != nil {
		return Selection{}, err
	}
	if err := index.checkWhole(); err != nil {
		return Selection{}, err
	}
	if index.hiddenLicenses > 0 && !index.showsAdministrator && !d.allowHiddenLicenses {
		return Selection{}, failure.New(failure.HiddenLicenses, "GetPersons did not show the licence of %d of its %d people",
			index.hiddenLicenses, len(index.people))
	}

	people, missing := index.selectKeys(query)
	if len(missing) > 0 && !query.IgnoreMissing {
		return Selection{}, failure.New(failure.NoPerson, "Nobody in GetPersons matches %s", quoteAll(missing))
	}
	if people, err = d.filter(ctx, index, people, query); err != nil {
		return Selection{}, err
	}
	query.Extras.LoginAllowed = query.Extras.LoginAllowed || query.LoginAllowed != slclient.Unsaid
	if err := d.addExtras(ctx, people, query.Extras); err != nil {
		return Selection{}, err
	}
	return Selection{People: people, Missing: missing, LicensesVisible: index.hiddenLicenses == 0}, nil
}

// selectKeys gives copies, since filters and extras change them.
func (index *personIndex) selectKeys(query Query) (people []Person, missing []string) {
	missing = []string{}
	if query.UIDs == nil && query.Emails == nil {
		return slices.Clone(index.people), missing
	}
	var positions []int
	for _, uid := range query.UIDs {
		if position, found := index.find(key.ID(uid)); found {
			positions = append(positions, position)
		} else {
			missing = append(missing, uid)
		}
	}
	for _, email := range query.Emails {
		if holders, found := index.byEmail[key.Fold(email)]; found {
			positions = append(positions, holders...)
		} else {
			missing = append(missing, email)
		}
	}
	return index.at(sortedSet(positions)), missing
}

func quoteAll(keys []string) string {
	quoted := make([]string, len(keys))
	for i, key := range keys {
		quoted[i] = strconv.Quote(key)
	}
	return strings.Join(quoted, ", ")
}
