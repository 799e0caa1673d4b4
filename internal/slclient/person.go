package slclient

import (
	"cmp"
	"slices"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/soap"
)

// Person is an account. An empty string, a zero time, a nil slice and Unsaid mean that the server did not say.
type Person struct {
	// ID is the form that compares, and UID the one that the server wants back.
	ID, UID                        string
	FullName, Email, URL, LinkToAD string
	ChangedAt                      time.Time

	License      string
	ExpiresAt    time.Time // the start of the end date, in the server's zone
	NeverExpires Flag

	QuestionsToEmail, MessagesToEmail string
	NotifyToAltEmail                  Flag

	GroupIDs  []string   // sorted
	OIDCLinks []OIDCLink // sorted
}

// OIDCLink ties an account to an identity at an OpenID Connect provider.
type OIDCLink struct {
	AuthenticationType, NameIdentifier string
}

func (p Person) String() string { return label(p.FullName, p.ID) }

// wirePerson is an SlPerson with the values that need interpreting still as text.
type wirePerson struct {
	Person
	changedAt, expireDate, notifyToAltEmail string
}

func readPerson(r *soap.Reader) wirePerson {
	var w wirePerson
	// The vendor's table and its samples spell some names differently; both are read.
	for name := range r.Fields() {
		switch name {
		case "UID":
			w.UID = key.UID(r.Text())
			w.ID = key.ID(w.UID)
		case "FullName":
			w.FullName = r.Text()
		case "EMail":
			w.Email = r.Text()
		case "URL":
			w.URL = r.Text()
		case "LinkToAD":
			w.LinkToAD = r.Text()
		case "ChangedAt":
			w.changedAt = r.Text()
		case "LicenseType":
			w.License = r.Text()
		case "ExpireDate":
			w.expireDate = r.Text()
		case "QuestionsToEmail", "questionsToEmail":
			w.QuestionsToEmail = r.Text()
		case "MessagesToEmail", "messagesToEmail":
			w.MessagesToEmail = r.Text()
		case "NotifyToAltEmail", "notifyToAltEmail":
			w.notifyToAltEmail = r.Text()
		case "Groups", "PersonsGroupsWrapper":
			w.GroupIDs = appendGroupIDs(w.GroupIDs, r)
		case "LinksToOpenIdConnect":
			w.OIDCLinks = readOIDCLinks(r)
		}
	}
	w.GroupIDs = toIDs(w.GroupIDs)
	return w
}

// appendGroupIDs leaves ids nil when none came: everyone is in the system group, so none means unsaid.
func appendGroupIDs(ids []string, r *soap.Reader) []string {
	for name := range r.Fields() {
		switch name {
		case "GroupWrapper", "PersonsGroupsWrapper":
			ids = appendGroupIDs(ids, r)
		case "Id", "PersonsGroupId":
			if id := r.Text(); id != "" {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

func readOIDCLinks(r *soap.Reader) []OIDCLink {
	links := []OIDCLink{}
	for name := range r.Fields() {
		if name != "OpenIdConnectPersonLink" {
			continue
		}
		var link OIDCLink
		for name := range r.Fields() {
			switch name {
			case "AuthenticationType":
				link.AuthenticationType = r.Text()
			case "NameIdentifier":
				link.NameIdentifier = r.Text()
			}
		}
		// A link to nothing must not satisfy an audit that counts links.
		if link != (OIDCLink{}) {
			links = append(links, link)
		}
	}
	slices.SortFunc(links, func(a, b OIDCLink) int {
		return cmp.Or(cmp.Compare(a.AuthenticationType, b.AuthenticationType), cmp.Compare(a.NameIdentifier, b.NameIdentifier))
	})
	return links
}

func (w wirePerson) interpret(zone *time.Location) (Person, *failure.Error) {
	p := w.Person
	notUnderstood := func(element, want, text string) (Person, *failure.Error) {
		return Person{}, failure.New(failure.BadData, "The %s of %s is not %s", element, p, want).Quoting(text)
	}
	var ok bool
	if p.ChangedAt, ok = parseDateTime(w.changedAt, zone); !ok {
		return notUnderstood("ChangedAt", "a date and time", w.changedAt)
	}
	if p.ExpiresAt, p.NeverExpires, ok = parseExpiry(w.expireDate, zone); !ok {
		return notUnderstood("ExpireDate", "YYYY-MM-DD or NOT_SET", w.expireDate)
	}
	if p.NotifyToAltEmail, ok = parseFlag(w.notifyToAltEmail); !ok {
		return notUnderstood("NotifyToAltEmail", "True or False", w.notifyToAltEmail)
	}
	return p, nil
}
