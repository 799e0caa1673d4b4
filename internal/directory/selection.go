package directory

import (
	"context"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

// Query selects people from the listing. A nil list is not applied; an empty one selects nobody.
type Query struct {
	// UIDs, Emails and Usernames add up. With none, everyone is selected.
	UIDs, Emails, Usernames []string
	IgnoreMissing           bool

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
	// HasDetails is true when each person's Details were asked for.
	HasDetails bool
	Warnings   []*failure.Error
}

// Persons answers a query from the shared listings.
func (d *Directory) Persons(ctx context.Context, query Query) (Selection, error) {
	s := d.latest()
	index, err := s.listWhole(ctx, query.Extras.LoginAllowed || query.LoginAllowed != slclient.Unsaid)
	if err != nil {
		return Selection{}, err
	}
	selection, err := s.selectKeys(ctx, index, query)
	if err != nil {
		return Selection{}, err
	}
	selection.People, err = s.filter(ctx, index, selection.People, query)
	if err != nil {
		return Selection{}, err
	}
	selection.LicensesVisible = index.hiddenLicenses == 0
	selection.HasDetails = query.Extras.Details || query.Usernames != nil
	selection.Warnings = append(selection.Warnings, unlistedWarning(index.unlisted)...)
	if err := s.addExtras(ctx, selection.People, Extras{GroupNames: query.Extras.GroupNames, Details: selection.HasDetails}); err != nil {
		return Selection{}, err
	}
	return selection, nil
}
