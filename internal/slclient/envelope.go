package slclient

import (
	"bytes"
	"strings"
)

// result is the <Operation>Result element of any operation, as the server spelt it.
type result struct {
	found   bool
	errors  []string
	session string
	persons []wirePerson
	groups  []Group
	nilRows int
}

// readEnvelope gives a result only from a whole document that holds one and no refusal.
func readEnvelope(text []byte, op operation) (result, *Error) {
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return result{}, cutOff()
	case start[0] != '<':
		return result{}, notSOAP()
	}

	var res result
	r, roots := newXMLReader(text), 0
	for root := range r.children() {
		switch roots++; {
		case roots > 1:
			return result{}, errorf(KindUnreadable, "the answer goes on after its end")
		case root.is(soapNS, "Envelope"):
			for part := range r.children() {
				if part.is(soapNS, "Body") {
					res.readBody(r, op)
				}
			}
		case !root.is(streamlineNS, op.bareRoot):
			return result{}, notSOAP()
		case !root.isNil:
			res.readResult(r)
		}
	}

	switch {
	case r.err != nil:
		return result{}, r.err
	case roots == 0:
		return result{}, cutOff()
	case len(res.errors) > 0:
		return result{}, errorf(KindRefused, "the server said").quoting(strings.Join(res.errors, messageSeparator))
	case !res.found:
		return result{}, errorf(KindUnreadable, "the answer has no %sResult in the namespace %s", op.name, streamlineNS)
	}
	return res, nil
}

func (res *result) readBody(r *xmlReader, op operation) {
	for child := range r.children() {
		switch {
		case child.is(soapNS, "Fault"):
			res.errors = append(res.errors, readFault(r))
		case child.is(streamlineNS, op.name+"Response"):
			for name := range r.fields() {
				if name == op.name+"Result" {
					res.readResult(r)
				}
			}
		}
	}
}

func (res *result) readResult(r *xmlReader) {
	res.found = true
	for name := range r.fields() {
		switch name {
		case "Errors":
			res.errors = append(res.errors, r.stringList()...)
		case "ErrorMessage":
			if message := r.text(); message != "" {
				res.errors = append(res.errors, message)
			}
		case "ASPNETSessionId":
			res.session = r.text()
		case "Persons":
			res.readRows(r, "SlPerson", func() { res.persons = append(res.persons, readPerson(r)) })
		case "Objects":
			res.readRows(r, "SlGroup", func() { res.groups = append(res.groups, readGroup(r)) })
		}
	}
}

func (res *result) readRows(r *xmlReader, name string, read func()) {
	for row := range r.children() {
		switch {
		case !row.is(streamlineNS, name):
		case row.isNil:
			res.nilRows++
		default:
			read()
		}
	}
}

// checkRows refuses an answer that would read as a shorter list than the server has.
func (res *result) checkRows(req request) *Error {
	rows, name := len(res.persons), "SlPerson"
	if req.op == opGetGroups {
		rows, name = len(res.groups), "SlGroup"
	}
	switch {
	case rows == 0:
		return errorf(KindEmpty, "%s gave an empty answer", req)
	case res.nilRows > 0:
		return errorf(KindBadData, "%s gave a nil %s beside other entries, so one is missing", req, name)
	}
	return nil
}
