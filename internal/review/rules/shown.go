package rules

import (
	"slices"
	"strings"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/slclient"
)

// asShown gives the account as a row of another plan showed it, and reports whether that differs from the review.
// What the row does not say stays as reviewed.
func (j *judge) asShown(review *Round, reviewed directory.Account, row signoff.Entry) (shown directory.Account, differs bool) {
	now := j.byID(reviewed.ID)
	shown = reviewed
	shown.Person = new(*reviewed.Person)
	if row.Login != signoff.LoginNotShown {
		shown.LoginAllowed = slclient.FlagOf(row.Login == signoff.LoginAllowed)
	}
	if license := row.Shown[signoff.LicenseHeader]; license != "" {
		shown.License = documentedLicense(license)
		shown.Hidden &^= directory.License
	}
	endDate := row.Shown[signoff.EndDateHeader]
	end, dateErr := time.Parse(time.DateOnly, endDate)
	if dateErr == nil || endDate == never.In(phrase.English) || endDate == never.In(phrase.Russian) {
		shown.ExpiresAt = end
		shown.NeverExpires = slclient.FlagOf(dateErr != nil)
		shown.Hidden &^= directory.EndDate
	}
	if cell, isShown := row.Shown[signoff.GroupsHeader]; isShown {
		known := slices.Concat(now.Groups, reviewed.Groups)
		for _, g := range j.Groups {
			known = append(known, g.GroupRef)
		}
		shown.Groups = itemsIn(cell, known, directory.GroupRef.String, groupNamed)
		shown.Hidden &^= directory.OwnGroups
	}
	if cell, isShown := row.Shown[signoff.ADLinkHeader]; isShown {
		shown.LinkToAD = cell
		shown.Hidden &^= directory.ADLink
	}
	if cell, isShown := row.Shown[signoff.OIDCLinksHeader]; isShown {
		shown.OIDCLinks = itemsIn(cell, slices.Concat(now.OIDCLinks, reviewed.OIDCLinks), linkText, linkNamed)
		shown.Hidden &^= directory.OIDCLinks
	}

	addsToReview := !has(review.Snapshot, reviewed.ID) && shown.Hidden != reviewed.Hidden
	if addsToReview || differenceOf(review.Snapshot, review.Snapshot, reviewed, shown).changes != nil {
		return shown, true
	}
	return reviewed, false
}

// itemsIn reads a list with commas. A name may have a comma too, so it takes the longest known one that fits, and each once.
func itemsIn[Item comparable](cell string, known []Item, nameOf func(Item) string, named func(string) Item) []Item {
	items := []Item{}
	for cell != "" {
		name, _, _ := strings.Cut(cell, ", ")
		item, isKnown := named(name), false
		for _, candidate := range known {
			whole := key.Clean(nameOf(candidate))
			fits := strings.HasPrefix(cell+", ", whole+", ") && !slices.Contains(items, candidate)
			if fits && (!isKnown || len(whole) > len(name)) {
				name, item, isKnown = whole, candidate, true
			}
		}
		items = append(items, item)
		cell = strings.TrimPrefix(cell[len(name):], ", ")
	}
	return items
}

// groupNamed stands for a group that has been removed, whose id is not known.
func groupNamed(name string) directory.GroupRef { return directory.GroupRef{ID: name, Name: name} }

func linkNamed(text string) slclient.OIDCLink {
	provider, subject, _ := strings.Cut(text, ": ")
	return slclient.OIDCLink{AuthenticationType: provider, NameIdentifier: subject}
}
