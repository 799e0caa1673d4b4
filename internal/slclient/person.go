package slclient

import (
	"cmp"
	"slices"
	"time"
)

// Person is an account. An empty string, a zero time, a nil slice and Unsaid mean that the server did not say.
type Person struct {
	ID                             string
	FullName, Email, URL, LinkToAD string
	ChangedAt                      time.Time

	License      string
	ExpiresAt    time.Time // the start of the end date, in the server's zone
	NeverExpires Flag

	QuestionsToEmail, MessagesToEmail string
	NotifyToAltEmail                  Flag

	GroupIDs  []string   // sorted
	OIDCLinks []OIDCLink // sorted

	// These two are filled only when Extras asks.
	GroupNames   []string
	LoginAllowed Flag

	// uid is ID as the server wants it back.
	uid string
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

func readPerson(r *xmlReader) wirePerson {
	var w wirePerson
	// The vendor's table and its samples spell some names differently; both are read.
	for name := range r.fields() {
		switch name {
		case "UID":
			w.uid = wireUID(r.text())
			w.ID = toID(w.uid)
		case "FullName":
			w.FullName = r.text()
		case "EMail":
			w.Email = r.text()
		case "URL":
			w.URL = r.text()
		case "LinkToAD":
			w.LinkToAD = r.text()
		case "ChangedAt":
			w.changedAt = r.text()
		case "LicenseType":
			w.License = r.text()
		case "ExpireDate":
			w.expireDate = r.text()
		case "QuestionsToEmail", "questionsToEmail":
			w.QuestionsToEmail = r.text()
		case "MessagesToEmail", "messagesToEmail":
			w.MessagesToEmail = r.text()
		case "NotifyToAltEmail", "notifyToAltEmail":
			w.notifyToAltEmail = r.text()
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
func appendGroupIDs(ids []string, r *xmlReader) []string {
	for name := range r.fields() {
		switch name {
		case "GroupWrapper", "PersonsGroupsWrapper":
			ids = appendGroupIDs(ids, r)
		case "Id", "PersonsGroupId":
			if id := r.text(); id != "" {
				ids = append(ids, id)
			}
		}
	}
	return ids
}

func readOIDCLinks(r *xmlReader) []OIDCLink {
	links := []OIDCLink{}
	for name := range r.fields() {
		if name != "OpenIdConnectPersonLink" {
			continue
		}
		var link OIDCLink
		for name := range r.fields() {
			switch name {
			case "AuthenticationType":
				link.AuthenticationType = r.text()
			case "NameIdentifier":
				link.NameIdentifier = r.text()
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

func (w wirePerson) interpret(zone *time.Location) (Person, *Error) {
	p := w.Person
	notUnderstood := func(element, want, text string) (Person, *Error) {
		return Person{}, errorf(KindBadData, "The %s of %s is not %s", element, p, want).quoting(text)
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
