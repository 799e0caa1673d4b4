package slclient

import (
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/soap"
)

// result is the <Operation>Result element of any operation, as the server spelt it.
type result struct {
	session string
	persons []*wirePerson // pointers, since growing a list of whole rows took much of the time
	groups  []Group
	details []Details
	// holes counts the entries of a list that are nil or of an unknown kind.
	holes int
}

func (res *result) read(r *soap.Reader) {
	for name := range r.Fields() {
		switch name {
		case "Errors":
			readErrors(r)
		case "ErrorMessage":
			r.Refuse(r.Text())
		case "ASPNETSessionId":
			res.session = r.Text()
		case "Persons":
			res.readRows(r, "SlPerson", func() { res.persons = append(res.persons, readPerson(r)) })
		case "Objects":
			res.readRows(r, "SlGroup", func() { res.groups = append(res.groups, readGroup(r)) })
		case "Users":
			res.readRows(r, "UserWrapper", func() { res.details = append(res.details, readDetails(r)) })
		}
	}
}

// readErrors fails the call with the words in Errors, however wrapped. An overlooked error would pass a partial answer for a whole one.
func readErrors(r *soap.Reader) {
	for item := range r.Items() {
		r.Refuse(item.Stray)
		if item.Name == "string" {
			r.Refuse(r.Text())
		} else if item.Name != "" {
			readErrors(r)
		}
	}
}

func (res *result) readRows(r *soap.Reader, name string, read func()) {
	for row := range r.Items() {
		if row.Is(name) {
			read()
		} else {
			res.holes++
		}
	}
}

// checkRows refuses an answer that would read as a shorter list than the server has.
func (res *result) checkRows(req request) *failure.Error {
	rows, name := len(res.persons), "SlPerson"
	switch req.op {
	case opGetGroups:
		rows, name = len(res.groups), "SlGroup"
	case opGetPersonsXML:
		rows, name = len(res.details), "UserWrapper"
	}
	switch {
	case rows == 0:
		return failure.New(failure.Empty, "%s gave an empty answer", req)
	case res.holes > 0:
		return failure.New(failure.BadData, "%s gave a nil %s or an unknown entry beside the others, so one is missing", req, name)
	}
	return nil
}
