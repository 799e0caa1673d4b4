package report

import (
	"cmp"
	"net/url"
	"strings"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// These give a person the same columns in every table.

var (
	personName  = column{phrase.New("Name", "ФИО"), nameColumn, 36}
	personEmail = column{phrase.New("E-mail", "Электронная почта"), textColumn, 32}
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
	account, found := r.Snapshot.Account(id)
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
	account, found := r.Snapshot.Account(id)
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
