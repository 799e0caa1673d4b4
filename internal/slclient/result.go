package slclient

import (
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/soap"
)

// result is the <Operation>Result element of any operation, as the server spelt it.
type result struct {
	session string
	persons []wirePerson
	groups  []Group
	nilRows int
}

func (res *result) read(r *soap.Reader) {
	for name := range r.Fields() {
		switch name {
		case "Errors":
			for _, message := range readStrings(r) {
				r.Refuse(message)
			}
		case "ErrorMessage":
			r.Refuse(r.Text())
		case "ASPNETSessionId":
			res.session = r.Text()
		case "Persons":
			res.readRows(r, "SlPerson", func() { res.persons = append(res.persons, readPerson(r)) })
		case "Objects":
			res.readRows(r, "SlGroup", func() { res.groups = append(res.groups, readGroup(r)) })
		}
	}
}

func (res *result) readRows(r *soap.Reader, name string, read func()) {
	for row := range r.Items() {
		switch {
		case row.Foreign || row.Name != name:
		case row.Nil:
			res.nilRows++
		default:
			read()
		}
	}
}

// readStrings reads a .NET array of strings, and is never nil. The items may be in any namespace:
// WCF has its own for them, and overlooking an error or a member would let an audit pass.
func readStrings(r *soap.Reader) []string {
	items := []string{}
	for item := range r.Items() {
		if item.Name != "string" {
			continue
		}
		if text := r.Text(); text != "" {
			items = append(items, text)
		}
	}
	return items
}

// checkRows refuses an answer that would read as a shorter list than the server has.
func (res *result) checkRows(req request) *failure.Error {
	rows, name := len(res.persons), "SlPerson"
	if req.op == opGetGroups {
		rows, name = len(res.groups), "SlGroup"
	}
	switch {
	case rows == 0:
		return failure.New(failure.Empty, "%s gave an empty answer", req)
	case res.nilRows > 0:
		return failure.New(failure.BadData, "%s gave a nil %s beside other entries, so one is missing", req, name)
	}
	return nil
}
