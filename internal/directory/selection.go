package directory

import (
	"cmp"
	"context"
	"errors"
	"slices"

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
	return untilAnswersAgree(d, func(s *search) (Selection, error) { return s.selectPeople(ctx, query) })
}

func (q Query) hasKeys() bool { return q.UIDs != nil || q.Emails != nil || q.Usernames != nil }

func (q Query) namesNobody() bool {
	return q.hasKeys() && len(q.UIDs)+len(q.Emails)+len(q.Usernames) == 0
}

func (q Query) showsLoginAllowed() bool {
	return q.Extras.LoginAllowed || q.LoginAllowed != slclient.Unsaid
}

func (s *search) selectPeople(ctx context.Context, query Query) (Selection, error) {
	m, err := s.matchKeys(ctx, query, query.showsLoginAllowed())
	if err != nil {
		return Selection{}, err
	}
	if len(m.missing) > 0 && !query.IgnoreMissing {
		return Selection{}, m.notFound(failure.QuoteAll(m.missing))
	}
	filter, err := s.newFilter(ctx, m.index, query)
	if err != nil {
		return Selection{}, err
	}
	if err := cmp.Or(filter.requireKnownGroups(), filter.requireShown(m.people), filter.requireKnownLicenses()); err != nil {
		return Selection{}, err
	}
	people := where(m.people, filter.passes)
	if err := requireReadable(people); err != nil {
		return Selection{}, err
	}
	if !query.showsLoginAllowed() {
		for i := range people {
			people[i].LoginAllowed = slclient.Unsaid
		}
	}
	hasDetails := query.Extras.Details || query.Usernames != nil
	if err := s.addExtras(ctx, people, Extras{GroupNames: query.Extras.GroupNames, Details: hasDetails}); err != nil {
		return Selection{}, err
	}
	return Selection{
		People:          people,
		Missing:         m.missing,
		LicensesVisible: m.index.hiddenLicenses == 0,
		HasDetails:      hasDetails,
		Warnings:        slices.Concat(m.warnings(), unlistedWarning(m.index.unlisted), filter.warnings()),
	}, nil
}

// matchKeys gives everyone if the query has no keys. It turns to GetAllowedPersons too before it calls a key missing.
func (s *search) matchKeys(ctx context.Context, query Query, withAllowed bool) (*matches, error) {
	index, err := s.listWhole(ctx, query, withAllowed)
	if err != nil {
		return nil, err
	}
	m := &matches{
		search: s,
		index:  index,
		// Listings that show a blocked account have everyone as of their time, and a list may have thousands of leavers.
		asksAboutUIDs:  withAllowed && !index.showsBlocked,
		blockedMayHide: query.LoginAllowed == slclient.Yes,
		missing:        []string{},
	}
	if !query.hasKeys() {
		m.people = index.people
		return m, nil
	}
	err = m.match(ctx, query)
	if withAllowed || err == nil && len(m.missing) == 0 {
		return m, err
	}
	if _, listErr := s.listEveryone(ctx); listErr != nil {
		return nil, m.withoutAllowed(err, listErr)
	}
	return s.matchKeys(ctx, query, true)
}

// withoutAllowed gives the error for keys that GetPersons did not settle, when GetAllowedPersons cannot be had either.
// It names them first, since a mistyped key is likelier than a need for that listing.
func (m *matches) withoutAllowed(matchErr, listErr error) error {
	failed, isFailure := errors.AsType[*failure.Error](listErr)
	switch {
	case !isFailure:
		return listErr
	case matchErr != nil:
		return failed.After(matchErr.Error())
	}
	return failed.After("Nobody in GetPersons has " + failure.QuoteAll(m.missing) + ". Check the key: it counts as missing only if GetAllowedPersons lacks it too.")
}
