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

	r, roots, result := newReader(text, req.Namespace), 0, noResult
	for root := range r.children() {
		roots++
		switch {
		case roots > 1:
			return failure.New(failure.Unreadable, "the answer goes on after its end")
		case root.is(soapNS, "Envelope"):
			for part := range r.children() {
				if part.is(soapNS, "Body") {
					result = max(result, readSOAPBody(r, req, read))
				}
			}
		case !root.is(req.Namespace, req.BareRoot):
			return notSOAP()
		case root.isNil:
			result = nullResult
		default:
			result = wholeResult
			read(r)
		}
	}

	switch {
	case r.err != nil:
		return r.err
	case roots == 0:
		return cutOff()
	case len(r.refusals) > 0:
		refusal := failure.New(failure.Refused, "the server said").Quoting(strings.Join(r.refusals, messageSeparator))
		refusal.IsFault = result == faultResult
		return refusal
	case result == nullResult:
		return failure.New(failure.Empty, "the answer is empty")
	case result == noResult:
		return failure.New(failure.Unreadable, "the answer has no %sResult in the namespace %s", req.Operation, req.Namespace)
	}
	return nil
}

// resultKind is what stands in the place of the <Operation>Result element.
type resultKind int

const (
	noResult resultKind = iota
	// nullResult is how .NET writes a null: as a nil element, or as none in an empty response.
	nullResult
	wholeResult
	// faultResult outweighs any other.
	faultResult
)

func readSOAPBody(r *Reader, req Request, read func(*Reader)) resultKind {
	result := noResult
	for child := range r.children() {
		switch {
		case child.is(soapNS, "Fault"):
			result = faultResult
			r.Refuse(readFault(r))
		case child.is(req.Namespace, req.Operation+"Response"):
			result = max(result, readOperationResponse(r, req, read))
		}
	}
	return result
}

func readOperationResponse(r *Reader, req Request, read func(*Reader)) resultKind {
	hasResult, hasOther := false, false
	for child := range r.children() {
		switch {
		case !child.is(req.Namespace, req.Operation+"Result"):
			hasOther = true
		case !child.isNil:
			hasResult = true
			read(r)
		}
	}
	switch {
	case hasResult:
		return wholeResult
	case hasOther:
		return noResult
	}
	return nullResult
}
