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
		shown.Groups = j.groupsIn(cell, review, reviewed.Groups, now.Groups)
		shown.Hidden &^= directory.OwnGroups
	}
	if cell, isShown := row.Shown[signoff.ADLinkHeader]; isShown {
		shown.LinkToAD = cell
		shown.Hidden &^= directory.ADLink
	}
	if cell, isShown := row.Shown[signoff.OIDCLinksHeader]; isShown {
		shown.OIDCLinks = linksIn(cell, slices.Concat(now.OIDCLinks, reviewed.OIDCLinks))
		shown.Hidden &^= directory.OIDCLinks
	}

	addsToReview := !review.HasAccount(reviewed.ID) && shown.Hidden != reviewed.Hidden
	if addsToReview || slices.ContainsFunc(shown.Groups, isUntied) || differenceOf(review.Snapshot, review.Snapshot, reviewed, shown).changes != nil {
		return shown, true
	}
	return reviewed, false
}

// groupsIn reads a row's list of groups. A name may have a comma, be shared by two groups, or have changed since, so some may stay untied.
func (j *judge) groupsIn(cell string, review *Round, reviewed, now []directory.GroupRef) []directory.GroupRef {
	for _, groups := range [][]directory.GroupRef{now, reviewed} {
		if groups != nil && cell == key.Clean(directory.GroupNames(groups)) {
			return groups
		}
	}
	known := slices.Concat(now, reviewed)
	for _, g := range slices.Concat(j.Groups, review.Groups) {
		known = append(known, g.GroupRef)
	}
	named := slices.DeleteFunc(known, func(g directory.GroupRef) bool { return !listHas(cell, g.String()) })
	groups := []directory.GroupRef{}
	for part := range strings.SplitSeq(cell, ", ") {
		fits := slices.DeleteFunc(slices.Clone(named), func(g directory.GroupRef) bool { return !listHas(g.String(), part) })
		isSure := len(fits) > 0 && !slices.ContainsFunc(fits, func(g directory.GroupRef) bool { return g.ID != fits[0].ID })
		if isSure {
			groups = append(groups, fits[0])
		} else if part != "" {
			groups = append(groups, directory.GroupRef{ID: part, Name: part})
		}
	}
	return slices.Compact(groups)
}

// listHas reports whether a list with commas has these items in a row.
func listHas(list, items string) bool {
	return strings.Contains(", "+key.Clean(list)+", ", ", "+key.Clean(items)+", ")
}

// isUntied reports whether a group of a row could not be tied to exactly one id. It has its name for an id, in review.json too.
func isUntied(g directory.GroupRef) bool { return g.ID == g.Name }

// linksIn reads a row's list of OIDC links. A subject may have a comma too, so it takes the longest known link that fits.
func linksIn(cell string, known []slclient.OIDCLink) []slclient.OIDCLink {
	links := []slclient.OIDCLink{}
	for cell != "" {
		text, _, _ := strings.Cut(cell, ", ")
		provider, subject, _ := strings.Cut(text, ": ")
		link := slclient.OIDCLink{AuthenticationType: provider, NameIdentifier: subject}
		for _, candidate := range known {
			whole := key.Clean(linkText(candidate))
			if strings.HasPrefix(cell+", ", whole+", ") && len(whole) >= len(text) {
				text, link = whole, candidate
			}
		}
		links = append(links, link)
		cell = strings.TrimPrefix(cell[len(text):], ", ")
	}
	return links
}
