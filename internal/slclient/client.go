// Package slclient calls Streamline's operations in a session, and turns wire values into a Person or a Group.
//
// What the server did not say is a zero value documented as such, or an error. No answer is kept.
package slclient

import (
	"cmp"
	"context"
	"slices"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/once"
	"terraform-provider-streamline/internal/soap"
)

// Config says as whom to read.
type Config struct {
	// SessionID, when set, takes the place of Username and Password.
	Username, Password, SessionID string
	// Zone is the server's, for times that carry none. It is required.
	Zone *time.Location
}

// Client is safe for concurrent use.
type Client struct {
	config  Config
	soap    *soap.Client
	session session
}

// New gives a client. It sends no request: the first read logs in.
func New(transport *soap.Client, config Config) *Client {
	transport.Protect(config.Password)
	transport.Protect(config.SessionID)
	return &Client{
		config:  config,
		soap:    transport,
		session: session{login: new(once.Value[login]), refusedIn: map[operation]string{}},
	}
}

// Person calls GetPerson, which needs no right for one's own profile.
func (c *Client) Person(ctx context.Context, uid string) (Person, error) {
	res, err := c.query(ctx, request{op: opGetPerson, uid: key.UID(uid)})
	if empty, ok := failure.As(err, failure.Empty); ok {
		nobody := failure.New(failure.NoPerson, "GetPerson gave nobody with the uid %q", uid)
		nobody.Hint = empty.Hint
		return Person{}, nobody
	}
	if err != nil {
		return Person{}, err
	}
	p, err := c.pickPerson(res, uid)
	if p.BadValue != nil {
		return Person{}, p.BadValue
	}
	return p, err
}

// pickPerson finds the one who was asked for, since the answer of GetPerson is a list.
func (c *Client) pickPerson(res result, uid string) (Person, error) {
	people, err := c.interpretPersons(res, opGetPerson)
	if err != nil {
		return Person{}, err
	}
	i := slices.IndexFunc(people, func(p Person) bool { return p.ID == key.ID(uid) || p.ID == key.WithDashes(uid) })
	if i < 0 {
		return Person{}, failure.New(failure.NoPerson, "GetPerson gave nobody with the uid %q, only %s", uid, failure.NameAll(people))
	}
	return people[i], nil
}

// Persons calls GetPersons, and gives people sorted by id. Whoever shows one of them must heed their BadValue.
func (c *Client) Persons(ctx context.Context) ([]Person, error) {
	res, err := c.query(ctx, request{op: opGetPersons})
	if err != nil {
		return nil, err
	}
	return c.interpretPersons(res, opGetPersons)
}

// AllowedPersons calls GetAllowedPersons, and gives those who may log in, sorted by id.
// Only the UID is relied on, so a value that cannot be understood is unsaid and no error.
func (c *Client) AllowedPersons(ctx context.Context) ([]Person, error) {
	res, err := c.query(ctx, request{op: opGetAllowedPersons})
	if err != nil {
		return nil, err
	}
	people := make([]Person, len(res.persons))
	for i, wire := range res.persons {
		people[i], _ = wire.interpret(c.config.Zone)
		if wire.ID == "" {
			return nil, missingUID(wire, opGetAllowedPersons)
		}
	}
	slices.SortFunc(people, func(a, b Person) int { return cmp.Compare(a.ID, b.ID) })
	return slices.CompactFunc(people, func(a, b Person) bool { return a.ID == b.ID }), nil
}

// Details calls GetPersonsXml, and gives its rows sorted by id. Only a WSDL of 2019 shows that operation.
func (c *Client) Details(ctx context.Context) ([]Details, error) {
	res, err := c.query(ctx, request{op: opGetPersonsXML})
	failed, mayLackIt := failure.AsMeaning(err, failure.NoOperation)
	if mayLackIt && failed.Operation == opGetPersonsXML.name && !isMaintenancePage(failed) {
		failed.Kind = failure.NoDetails
		if c.session.hasRead.Load() || failed.Hint == failure.StoppedServing {
			failed.Hint, failed.Guess = 0, 0 // The missing operation is then likelier than any trouble with the session.
		}
	}
	if err != nil {
		return nil, err
	}
	return sortRows(res.details, opGetPersonsXML)
}

// isMaintenancePage reports whether a server that has answered now gives a page with HTTP 200, as none does for an operation that it lacks.
func isMaintenancePage(failed *failure.Error) bool {
	const statusOK = 200
	return failed.Hint == failure.StoppedServing && failed.Status == statusOK
}

// Groups calls GetGroups, and gives groups sorted by id.
func (c *Client) Groups(ctx context.Context) ([]Group, error) {
	res, err := c.query(ctx, request{op: opGetGroups})
	if err != nil {
		return nil, err
	}
	return sortRows(res.groups, opGetGroups)
}

func (c *Client) interpretPersons(res result, op operation) ([]Person, error) {
	people := make([]Person, len(res.persons))
	for i, wire := range res.persons {
		p, failed := wire.interpret(c.config.Zone)
		if failed != nil {
			p.BadValue = c.soap.Clean(failed)
		}
		people[i] = p
	}
	return sortRows(people, op)
}
