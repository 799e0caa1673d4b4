package slclient

import (
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/soap"
)

// Details is what only GetPersonsXml says of a person. An empty string means that the server did not say.
type Details struct {
	ID, UID                     string
	Username, Company, Position string
}

func (d Details) String() string { return label(d.Username, d.ID) }

// readDetails reads a UserWrapper. It passes over phones, photos and custom fields, which no audit needs to keep.
func readDetails(r *soap.Reader) (d Details) {
	for name := range r.Fields() {
		switch name {
		case "UID":
			d.UID = key.UID(r.Text())
			d.ID = key.ID(d.UID)
		case "Username":
			d.Username = r.Text()
		case "Company":
			d.Company = r.Text()
		case "Position":
			d.Position = r.Text()
		}
	}
	return d
}
