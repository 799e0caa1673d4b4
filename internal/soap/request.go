package soap

import (
	"bytes"
	"encoding/xml"
	"fmt"

	"terraform-provider-streamline/internal/failure"
)

// Request is one call.
type Request struct {
	Service, Namespace, Operation string
	// BareRoot names the result when it comes with no envelope, as the form-POST binding sends it.
	BareRoot string
	// Params go out in this order. An empty one is left out.
	Params []Param
	// Label names the call in a failure.
	Label string
	// SessionID is removed from the answer's data too.
	SessionID string
	// HasNewerSession, when set, reports whether the caller would repeat a refused request in another session. That refusal is not probed.
	HasNewerSession func() bool
	// HasPassword limits how often the request is sent.
	HasPassword bool
	// TakesAnyAnswer ends the call at any failure that may mean failure.NoEntry, even one that a front may have given.
	TakesAnyAnswer bool
	// GoesAlone holds all other calls back, so that a front has no cause to turn this one away.
	GoesAlone bool
}

// Param is a child of the operation's element.
type Param struct{ Name, Value string }

func (r Request) envelope() ([]byte, *failure.Error) {
	var body bytes.Buffer
	fmt.Fprintf(&body, `<?xml version="1.0" encoding="utf-8"?><soap:Envelope xmlns:soap=%q><soap:Body><%s xmlns=%q>`,
		soapNS, r.Operation, r.Namespace)
	for _, param := range r.Params {
		if param.Value == "" {
			continue
		}
		if !CanSend(param.Value) {
			return nil, failure.New(failure.Unsendable, "its %s has a character that XML cannot carry", param.Name)
		}
		fmt.Fprintf(&body, "<%s>", param.Name)
		xml.Escape(&body, []byte(param.Value))
		fmt.Fprintf(&body, "</%s>", param.Name)
	}
	fmt.Fprintf(&body, "</%s></soap:Body></soap:Envelope>", r.Operation)
	return body.Bytes(), nil
}
