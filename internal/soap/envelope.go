package soap

import (
	"bytes"
	"strings"

	"terraform-provider-streamline/internal/failure"
)

// readEnvelope accepts only a whole document that holds a result and no refusal.
func readEnvelope(text []byte, req Request, read func(*Reader)) *failure.Error {
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return cutOff()
	case start[0] != '<':
		return notSOAP()
	}

	r, roots, found := newReader(text, req.Namespace), 0, false
	for root := range r.children() {
		roots++
		switch {
		case roots > 1:
			return failure.New(failure.Unreadable, "the answer goes on after its end")
		case root.is(soapNS, "Envelope"):
			for part := range r.children() {
				if part.is(soapNS, "Body") {
					found = readSOAPBody(r, req, read) || found
				}
			}
		case !root.is(req.Namespace, req.BareRoot):
			return notSOAP()
		case !root.isNil:
			found = true
			read(r)
		}
	}

	switch {
	case r.err != nil:
		return r.err
	case roots == 0:
		return cutOff()
	case len(r.refusals) > 0:
		return failure.New(failure.Refused, "the server said").Quoting(strings.Join(r.refusals, messageSeparator))
	case !found:
		return failure.New(failure.Unreadable, "the answer has no %sResult in the namespace %s", req.Operation, req.Namespace)
	}
	return nil
}

func readSOAPBody(r *Reader, req Request, read func(*Reader)) (found bool) {
	for child := range r.children() {
		switch {
		case child.is(soapNS, "Fault"):
			r.Refuse(readFault(r))
		case child.is(req.Namespace, req.Operation+"Response"):
			for name := range r.Fields() {
				if name == req.Operation+"Result" {
					found = true
					read(r)
				}
			}
		}
	}
	return found
}
