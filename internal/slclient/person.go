package slclient

import (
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
	// SomeGroupIDs are the ids that did come, when GroupIDs is nil because an item was blank or nil.
	SomeGroupIDs []string
	// HasBlankLink is set when OIDCLinks is nil because an item was blank or nil, and not because no list came.
	HasBlankLink bool

	// BadValue is the failure for a value that could not be understood and is therefore unsaid.
	BadValue *failure.Error
}

func (p Person) String() string { return label(p.FullName, p.ID) }

// wirePerson is an SlPerson with the values that need interpreting still as text.
type wirePerson struct {
	Person
	changedAt, expireDate, notifyToAltEmail string
}

func readPerson(r *soap.Reader) *wirePerson {
	var (
		w      wirePerson
		groups idList
		links  linkList
	)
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
			groups.readGroups(r)
		case "LinksToOpenIdConnect":
			links.read(r)
		}
	}
	w.GroupIDs, w.SomeGroupIDs = groups.settle()
	w.OIDCLinks = links.settle()
	w.HasBlankLink = links.hasHole
	return &w
}

// interpret turns the wire values into a Person. A value that it cannot understand stays unsaid, and is reported.
func (w *wirePerson) interpret(zone *time.Location) (p Person, failed *failure.Error) {
	p = w.Person
	notUnderstood := func(element, want, text string) {
		failed = failure.New(failure.BadData, "The %s of %s is not %s", element, p, want).Quoting(text)
	}
	var ok bool
	p.ChangedAt, ok = parseDateTime(w.changedAt, zone)
	if !ok {
		notUnderstood("ChangedAt", "a date and time", w.changedAt)
	}
	p.ExpiresAt, p.NeverExpires, ok = parseExpiry(w.expireDate, zone)
	if !ok {
		notUnderstood("ExpireDate", "YYYY-MM-DD or NOT_SET", w.expireDate)
	}
	p.NotifyToAltEmail, ok = parseFlag(w.notifyToAltEmail)
	if !ok {
		notUnderstood("NotifyToAltEmail", "True or False", w.notifyToAltEmail)
	}
	return p, failed
}
