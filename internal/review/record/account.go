package record

import (
	"slices"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/slclient"
)

// jsonAccount is an account in review.json. This file converts it both ways, so that the two stay in step.
type jsonAccount struct {
	ID           string      `json:"id"`
	FullName     *string     `json:"full_name"`
	Email        *string     `json:"email"`
	LicenseType  *string     `json:"license_type"`
	LoginAllowed *bool       `json:"login_allowed"`
	ExpireDate   *string     `json:"expire_date"`
	NeverExpires *bool       `json:"never_expires"`
	LinkToAD     *string     `json:"link_to_ad"`
	Links        []jsonLink  `json:"openid_connect_links"`
	Groups       []jsonGroup `json:"groups"`
	Username     *string     `json:"username"`
	Company      *string     `json:"company"`
	Position     *string     `json:"position"`
	// Hidden is nil in a file of 0.2.0.
	Hidden []string `json:"hidden"`
}

type jsonLink struct {
	AuthenticationType *string `json:"authentication_type"`
	NameIdentifier     *string `json:"name_identifier"`
}

type jsonGroup struct {
	ID   string  `json:"id"`
	Name *string `json:"name"`
}

// hiddenNames are those of the attributes of streamline_person.
var hiddenNames = []struct {
	value directory.Values
	name  string
}{
	{directory.License, "license_type"},
	{directory.EndDate, "expire_date"},
	{directory.Email, "email"},
	{directory.ADLink, "link_to_ad"},
	{directory.OIDCLinks, "openid_connect_links"},
	{directory.OwnGroups, "group_ids"},
}

func accountToJSON(a directory.Account) jsonAccount {
	stored := jsonAccount{
		ID:           a.ID,
		FullName:     orNull(a.FullName),
		Email:        orNull(a.Email),
		LicenseType:  orNull(a.License),
		LoginAllowed: flagOrNull(a.LoginAllowed),
		NeverExpires: flagOrNull(a.NeverExpires),
		LinkToAD:     orNull(a.LinkToAD),
		Links:        convert.Each(a.OIDCLinks, linkToJSON),
		Groups:       convert.Each(a.Groups, groupToJSON),
		Username:     orNull(a.Details.Username),
		Company:      orNull(a.Details.Company),
		Position:     orNull(a.Details.Position),
		Hidden:       []string{},
	}
	if a.NeverExpires == slclient.No {
		stored.ExpireDate = new(a.ExpiresAt.Format(time.DateOnly))
	}
	for _, hidden := range hiddenNames {
		if a.Hides(hidden.value) {
			stored.Hidden = append(stored.Hidden, hidden.name)
		}
	}
	return stored
}

// account is not whole when a value is missing that every review writes.
func (a jsonAccount) account() (account directory.Account, isWhole bool) {
	end, endErr := time.Parse(time.DateOnly, orEmpty(a.ExpireDate))
	account.Person = &directory.Person{
		Person: slclient.Person{
			ID:           a.ID,
			FullName:     orEmpty(a.FullName),
			Email:        orEmpty(a.Email),
			License:      orEmpty(a.LicenseType),
			LinkToAD:     orEmpty(a.LinkToAD),
			ExpiresAt:    end,
			NeverExpires: orUnsaid(a.NeverExpires),
			OIDCLinks:    convert.Each(a.Links, jsonLink.link),
		},
		LoginAllowed: orUnsaid(a.LoginAllowed),
		Details:      slclient.Details{Username: orEmpty(a.Username)},
	}
	account.Groups = convert.Each(a.Groups, jsonGroup.ref)
	for _, hidden := range hiddenNames {
		if slices.Contains(a.Hidden, hidden.name) {
			account.Hidden |= hidden.value
		}
	}
	hasEndDate := endErr == nil
	return account, a.ID != "" && a.LoginAllowed != nil && hasEndDate == (account.NeverExpires == slclient.No)
}

func linkToJSON(link slclient.OIDCLink) jsonLink {
	return jsonLink{orNull(link.AuthenticationType), orNull(link.NameIdentifier)}
}

func (l jsonLink) link() slclient.OIDCLink {
	return slclient.OIDCLink{AuthenticationType: orEmpty(l.AuthenticationType), NameIdentifier: orEmpty(l.NameIdentifier)}
}

func groupToJSON(g directory.GroupRef) jsonGroup { return jsonGroup{g.ID, orNull(g.Name)} }

func (g jsonGroup) ref() directory.GroupRef {
	return directory.GroupRef{ID: g.ID, Name: orEmpty(g.Name)}
}
