package directory

import (
	"fmt"
	"maps"
	"net/http"
	"sync"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

type intercept = func(sltest.Call, sltest.Answer) http.Handler

// mishaps gives every way that we know in which an answer may be refused, broken or short.
// A row that is silently gone is among them, except from GetAllowedPersons: that is how the server says "blocked".
func mishaps(operation string, subject *sltest.Person) map[string]intercept {
	row := "<(?:SlPerson|UserWrapper)><UID>" + subject.UID + "</UID>.*?</(?:SlPerson|UserWrapper)>"
	on := func(handler http.Handler) intercept { return sltest.On(operation, handler) }
	all := map[string]intercept{
		"errors":            on(sltest.Result(operation, "<Errors><string>Нет</string></Errors>")),
		"a fault":           on(sltest.Fault("Нет")),
		"401":               on(sltest.Page(401, "Нет")),
		"403":               on(sltest.Page(403, "Нет")),
		"404":               on(sltest.Page(404, "Нет")),
		"503":               on(sltest.Page(503, "Нет")),
		"a sign-in page":    on(sltest.Page(200, "Вход")),
		"a redirect":        on(sltest.Page(302, "").With("Location", "/sign-in")),
		"no answer":         on(sltest.Dropped),
		"an empty answer":   on(sltest.Result(operation, "")),
		"errors with rows":  sltest.Rewrite(operation, "<Errors />", "<Errors><string>Не все</string></Errors>"),
		"a nil row":         sltest.Rewrite(operation, row, `<SlPerson xsi:nil="true" />`),
		"a row with no uid": sltest.Rewrite(operation, "<UID>"+subject.UID+"</UID>", ""),
		"no e-mails":        sltest.Rewrite(operation, "<EMail>.*?</EMail>", ""),
		"no logins":         sltest.Rewrite(operation, "<Username>.*?</Username>", ""),
		"cut off": func(call sltest.Call, answer sltest.Answer) http.Handler {
			if call.Operation == operation {
				return answer.Shortened(len(answer.Body) / 2)
			}
			return answer
		},
	}
	if operation != "GetAllowedPersons" {
		all["the row is gone"] = sltest.Rewrite(operation, row, "")
	}
	return all
}

func byEveryKey(p *sltest.Person) map[string]Lookup {
	return map[string]Lookup{
		"uid":    {UID: p.UID, IgnoreMissing: true},
		"e-mail": {Email: p.Email, IgnoreMissing: true},
		"login":  {Username: p.Login, IgnoreMissing: true},
	}
}

func TestSomeoneWhoMayLogInIsNeverAbsent(t *testing.T) {
	t.Parallel()
	subject := sltest.Sample().Person(sltest.Contractor)
	for _, operation := range []string{"GetPerson", "GetPersons", "GetAllowedPersons", "GetPersonsXml"} {
		for mishap, intercept := range mishaps(operation, subject) {
			server := sltest.New(t, sltest.Config{Intercept: intercept})
			for keyName, lookup := range byEveryKey(subject) {
				for _, lookup.IgnoreBlocked = range []bool{false, true} {
					match, err := connect(t, server.URL).Person(t.Context(), lookup)
					if err == nil && match.Person.ID != subject.UID {
						t.Errorf("%s from %s, by %s, %+v: got %+v", mishap, operation, keyName, lookup, match)
					}
				}
			}
		}
	}
}

func TestListingThatCannotBeReadProvesNoAbsence(t *testing.T) {
	t.Parallel()
	gone := &sltest.Person{UID: sltest.PersonUID(99), Email: "gone@example.com", Login: "gone"}
	for _, operation := range []string{"GetPersons", "GetAllowedPersons"} {
		unreadable := mishaps(operation, sltest.Sample().Person(sltest.Contractor))
		maps.DeleteFunc(unreadable, func(name string, _ intercept) bool {
			return name == "the row is gone" || name == "no e-mails" || name == "no logins"
		})
		for mishap, intercept := range unreadable {
			server := sltest.New(t, sltest.Config{Intercept: intercept})
			for keyName, lookup := range byEveryKey(gone) {
				if match, err := connect(t, server.URL).Person(t.Context(), lookup); err == nil {
					t.Errorf("%s from %s, by %s: got %+v", mishap, operation, keyName, match)
				}
			}
		}
	}
}

func TestSixtyMissingPeopleCostTheListingsAndLoginsOfOne(t *testing.T) {
	t.Parallel()
	for name, refusal := range sltest.Refusals {
		t.Run(name, func(t *testing.T) {
			cost := func(people int) map[string]int {
				server := sltest.New(t, sltest.Config{Refusal: refusal})
				dir := connect(t, server.URL)
				var reads sync.WaitGroup
				for i := range people {
					gone := &sltest.Person{UID: sltest.PersonUID(100 + i), Email: fmt.Sprintf("gone%d@example.com", i), Login: fmt.Sprint("gone", i)}
					for _, lookup := range byEveryKey(gone) {
						reads.Go(func() {
							if match, err := dir.Person(t.Context(), lookup); err != nil || match.Found || len(match.Warnings) > 0 {
								t.Errorf("%+v: got %+v, %v", lookup, match, err)
							}
						})
					}
				}
				reads.Wait()
				counts := server.Counts()
				delete(counts, "GetPerson")
				return counts
			}
			want := map[string]int{"Authenticate": 2, "GetPersons": 1, "GetAllowedPersons": 1, "GetPersonsXml": 1}
			expect.Equal(t, cost(1), want)
			expect.Equal(t, cost(60), want)
		})
	}
}

func TestUIDThatTheListingsLackIsAskedForOnceAndMayStillBeFound(t *testing.T) {
	t.Parallel()
	sample := sltest.Sample()
	sample.Person(sltest.Blocked).LeftOutOf = "GetPersons"
	server := sltest.New(t, sltest.Config{Directory: sample, Refusal: sltest.RefuseWith403})
	dir := connect(t, server.URL)
	_, err := dir.Person(t.Context(), Lookup{UID: "first"})
	expect.Failure(t, err, failure.NoPerson)
	asked := server.Counts()["GetPerson"]

	_, err = dir.Person(t.Context(), Lookup{UID: "second"})
	expect.Failure(t, err, failure.NoPerson)
	expect.Equal(t, server.Counts()["GetPerson"], asked+1)

	match, err := dir.Person(t.Context(), Lookup{UID: sltest.PersonUID(sltest.Blocked), IgnoreMissing: true})
	expect.NoError(t, err)
	expect.Equal(t, match.Found, true)
	expect.Equal(t, match.Person.LoginAllowed, slclient.Unsaid)
}
