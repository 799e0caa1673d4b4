package slclient

import (
	"bytes"
	"encoding/xml"
	"fmt"
)

type operation struct {
	service, name string
	// bareRoot names the result when it comes with no envelope, as in the vendor's sample for 3.29.
	bareRoot string
}

var (
	opAuthenticate      = operation{"login", "Authenticate", "AuthenticationResponse"}
	opGetPerson         = operation{"persons", "GetPerson", "PersonQueryResult"}
	opGetPersons        = operation{"persons", "GetPersons", "PersonQueryResult"}
	opGetAllowedPersons = operation{"persons", "GetAllowedPersons", "PersonQueryResult"}
	opGetGroups         = operation{"persons", "GetGroups", "GroupQueryResult"}
)

// request is one SOAP call. An operation leaves the parameters it does not take empty.
type request struct {
	op              operation
	login, password string
	session, uid    string
}

// String names the call in an error.
func (r request) String() string {
	switch {
	case r.uid != "":
		return fmt.Sprintf("%s for the uid %q", r.op.name, r.uid)
	case r.login != "":
		return fmt.Sprintf("%s for the user %q", r.op.name, r.login)
	}
	return r.op.name
}

func (r request) envelope() ([]byte, *Error) {
	var body bytes.Buffer
	fmt.Fprintf(&body, `<?xml version="1.0" encoding="utf-8"?><soap:Envelope xmlns:soap=%q><soap:Body><%s xmlns=%q>`,
		soapNS, r.op.name, streamlineNS)
	for _, param := range []struct{ name, value string }{
		{"login", r.login}, {"password", r.password}, {"ASPNETSessionId", r.session}, {"uid", r.uid},
	} {
		if param.value == "" {
			continue
		}
		if !CanSend(param.value) {
			return nil, errorf(KindUnsendable, "its %s has a character that XML cannot carry", param.name)
		}
		fmt.Fprintf(&body, "<%s>", param.name)
		xml.Escape(&body, []byte(param.value))
		fmt.Fprintf(&body, "</%s>", param.name)
	}
	fmt.Fprintf(&body, "</%s></soap:Body></soap:Envelope>", r.op.name)
	return body.Bytes(), nil
}
