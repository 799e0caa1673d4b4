package slclient

import (
	"net/http"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

const awkwardPassword = " QZX<&>\"' ]]>\r\n at A.B(ЖЩЮ &amp; %41\\QZX " //nolint:gosec // It opens only the stand-in.

func TestRequestsOnTheWire(t *testing.T) {
	bodies := make(chan string, 2)
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, _ sltest.Answer) http.Handler {
		bodies <- call.Body
		if call.Operation == "Authenticate" {
			return sltest.Result("Authenticate", "<ASPNETSessionId>s1</ASPNETSessionId><ErrorMessage/>")
		}
		return annaAnswer
	}})
	got, err := connect(t, server.URL).Person(t.Context(), " {0F8FAD5B-D9CB-469F-A165-70867728950E} ")
	expect.NoError(t, err)
	expect.Equal(t, got, anna)

	const head = `<?xml version="1.0" encoding="utf-8"?><soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Body>`
	const tail = `</soap:Body></soap:Envelope>`
	expect.Equal(t, <-bodies, head+`<Authenticate xmlns="http://streamline/"><login>admin</login><password>sample-password</password></Authenticate>`+tail)
	expect.Equal(t, <-bodies, head+`<GetPerson xmlns="http://streamline/"><ASPNETSessionId>s1</ASPNETSessionId><uid>`+annaUID+`</uid></GetPerson>`+tail)
}

func TestTextArrivesUnchanged(t *testing.T) {
	const uid = `Key<&>"']]>Ёж`
	directory := sltest.Sample()
	directory.Person(sltest.Admin).Login, directory.Person(sltest.Viewer).UID = `ДОМЕН\<&>`, uid
	sent := make(chan string, 3)
	server := sltest.New(t, sltest.Config{Directory: directory, Password: awkwardPassword, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetPerson" {
			sent <- call.Params["uid"]
		}
		return answer
	}})
	client := connect(t, server.URL, as(`ДОМЕН\<&>`), func(c *Config) { c.Password = awkwardPassword })
	_, err := client.Person(t.Context(), uid)
	expect.NoError(t, err)
	expect.Equal(t, <-sent, uid)
}

func TestTextThatXMLCannotCarryIsNotSent(t *testing.T) {
	server := sltest.New(t, sltest.Config{})
	for _, password := range []string{"a\x1Fb", "a\xFFb"} {
		_, err := connect(t, server.URL, func(c *Config) { c.Password = password }).Groups(t.Context())
		expect.Failure(t, err, failure.Unsendable, "password")
	}
	expect.Equal(t, server.Counts(), map[string]int{})
}

func TestEchoedSessionIsRemovedFromErrorsAndData(t *testing.T) {
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		session := call.Params["ASPNETSessionId"]
		switch call.Operation {
		case "GetGroups":
			return sltest.Page(403, "No such session: "+session)
		case "GetPerson":
			return personAnswer("<URL>/(S(" + session + "))/person</URL>")
		}
		return answer
	}})
	client := connect(t, server.URL)
	_, err := client.Groups(t.Context())
	expect.Failure(t, err, failure.Refused, "No such session: (redacted)")
	got, err := client.Person(t.Context(), annaUID)
	expect.NoError(t, err)
	expect.Equal(t, got.URL, "/(S((redacted)))/person")
}
