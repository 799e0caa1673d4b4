package slclient

import (
	"context"
	"fmt"

	"terraform-provider-streamline/internal/soap"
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
	opGetPersonsXML     = operation{"persons", "GetPersonsXml", "UsersListWrapper"}
)

// request is one call. An operation leaves the parameters it does not take empty.
type request struct {
	op              operation
	login, password string
	session, uid    string
	// These are handed on to soap.Request.
	takesAnyAnswer, goesAlone bool
	hasNewerSession           func() bool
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

func (c *Client) call(ctx context.Context, req request) (result, error) {
	return soap.Call(ctx, c.soap, soap.Request{
		Service: req.op.service, Namespace: "http://streamline/", Operation: req.op.name, BareRoot: req.op.bareRoot,
		Params: []soap.Param{
			{Name: "login", Value: req.login}, {Name: "password", Value: req.password},
			{Name: "ASPNETSessionId", Value: req.session}, {Name: "uid", Value: req.uid},
		},
		Label:           req.String(),
		SessionID:       req.session,
		HasNewerSession: req.hasNewerSession,
		HasPassword:     req.op == opAuthenticate,
		TakesAnyAnswer:  req.takesAnyAnswer,
		GoesAlone:       req.goesAlone,
	}, (*result).read)
}
