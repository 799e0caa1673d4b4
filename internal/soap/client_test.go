package soap

import (
	"context"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

const annaXML = `<SlPerson><UID>u1</UID><FullName>Анна Ёлкина</FullName><EMail>Anna@example.com</EMail>` +
	`<URL>https://pm.example.com/p?id=1&amp;tab=2</URL><LinkToAD xsi:nil="true"/><LicenseType>Director</LicenseType>` +
	`<Groups><GroupWrapper><Id>G2</Id></GroupWrapper><GroupWrapper xsi:nil="true"/></Groups></SlPerson>`

var annaAnswer = sltest.Result("GetPerson", "<Errors/><Objects/><Persons>"+annaXML+"</Persons>").Body

var anna = leaves{"u1", "Анна Ёлкина", "Anna@example.com", "https://pm.example.com/p?id=1&tab=2", "Director", "G2", "nil GroupWrapper"}

// leaves are the texts of a result, in order.
type leaves []string

func (l *leaves) read(r *Reader) {
	for name := range r.Fields() {
		switch name {
		case "Persons", "Groups":
			for item := range r.Items() {
				if item.Nil {
					*l = append(*l, "nil "+item.Name)
				}
				l.read(r)
			}
		case "UID", "FullName", "EMail", "URL", "LinkToAD", "LicenseType", "Id", "ASPNETSessionId":
			*l = append(*l, r.Text())
		case "ErrorMessage":
			r.Refuse(r.Text())
		}
	}
}

var getPerson = Request{Service: "persons", Namespace: "http://streamline/", Operation: "GetPerson", BareRoot: "PersonQueryResult", Label: "GetPerson"}

func getAnna(ctx context.Context, client *Client) (leaves, error) {
	return Call(ctx, client, getPerson, (*leaves).read)
}

// logIn is a call that the stand-in answers by itself. Success is a session in the answer.
func logIn(ctx context.Context, client *Client, password string) error {
	client.Protect(password)
	got, err := Call(ctx, client, Request{
		Service: "login", Namespace: "http://streamline/", Operation: "Authenticate", Label: "Authenticate", HasPassword: true,
		Params: []Param{{"login", sltest.AdminLogin}, {"password", password}},
	}, (*leaves).read)
	if err == nil && (len(got) != 1 || !strings.HasPrefix(got[0], sltest.SessionPrefix)) {
		return fmt.Errorf("no session in %q", got)
	}
	return err
}

func connect(t expect.T, url string, changes ...func(*Config)) *Client {
	t.Helper()
	endpoint, err := ParseEndpoint(url)
	expect.NoError(t, err)
	config := Config{
		Endpoint: endpoint, Timeout: time.Minute, MaxRetries: 3, RetryWait: time.Microsecond,
		Log: func(context.Context, Attempt) {}, Stopped: func() bool { return false },
	}
	for _, change := range changes {
		change(&config)
	}
	return New(config)
}

// answering gives a client whose server answers one operation with handler.
func answering(t *testing.T, operation string, handler http.Handler, changes ...func(*Config)) (*Client, *sltest.Server) {
	t.Helper()
	server := sltest.New(t, sltest.Config{Intercept: sltest.On(operation, handler)})
	return connect(t, server.URL, changes...), server
}

func readAnna(t *testing.T, answer http.Handler, changes ...func(*Config)) (leaves, error) {
	t.Helper()
	client, _ := answering(t, "GetPerson", answer, changes...)
	return getAnna(t.Context(), client)
}

func personAnswer(elements string) sltest.Answer {
	return sltest.Result("GetPerson", "<Persons><SlPerson>"+elements+"</SlPerson></Persons>")
}
