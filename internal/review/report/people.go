package report

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// These give a person the same columns in every table.

var (
	personName  = column{signoff.NameHeader, nameColumn, 36}
	personEmail = column{signoff.EmailHeader, textColumn, 32}
	accountID   = column{signoff.AccountIDHeader, asideColumn, 38}

	detailColumns = []column{
		{phrase.New("Login", "Логин"), asideColumn, 16},
		{phrase.New("Company", "Организация"), asideColumn, 20},
		{phrase.New("Position", "Должность"), asideColumn, 20},
	}
)

func (r *Review) personColumns() []column {
	columns := []column{personName, personEmail}
	if r.Details {
		columns = append(columns, detailColumns...)
	}
	return columns
}

func (r *Review) personCells(id, name, email string) []phrase.Phrase {
	cells := []phrase.Phrase{phrase.Text(cmp.Or(name, id)), phrase.Text(email)}
	if r.Details {
		cells = append(cells, r.detailCells(id)...)
	}
	return cells
}

func (r *Review) detailCells(id string) []phrase.Phrase {
	account, found := r.Account(id)
	if !found {
		return make([]phrase.Phrase, len(detailColumns))
	}
	return []phrase.Phrase{
		phrase.Text(account.Details.Username),
		phrase.Text(account.Details.Company),
		phrase.Text(account.Details.Position),
	}
}

// profileURL gives "" for an address that leads anywhere but to the server that was read: a report must not be a way to phish.
func (r *Review) profileURL(id string) string {
	account, found := r.Account(id)
	if !found {
		return ""
	}
	profile, profileErr := url.Parse(account.URL)
	endpoint, endpointErr := url.Parse(r.Endpoint)
	if profileErr != nil || endpointErr != nil {
		return ""
	}
	isWeb := profile.Scheme == "http" || profile.Scheme == "https"
	isOwnHost := profile.Hostname() != "" && strings.EqualFold(profile.Hostname(), endpoint.Hostname())
	if !isWeb || !isOwnHost || profile.User != nil {
		return ""
	}
	return profile.String()
}

// sortedByName orders as a Russian list does, with «ё» among «е». It takes items in the order of their ids, which namesakes keep.
func sortedByName[T any](items []T, accountOf func(T) directory.Account) []T {
	type keyed struct {
		name     string
		position int
	}
	keys := make([]keyed, len(items))
	for i, item := range items {
		keys[i] = keyed{strings.ReplaceAll(strings.ToLower(accountOf(item).FullName), "ё", "е"), i}
	}
	slices.SortFunc(keys, func(a, b keyed) int { return cmp.Or(strings.Compare(a.name, b.name), a.position-b.position) })
	return convert.Each(keys, func(k keyed) T { return items[k.position] })
}
