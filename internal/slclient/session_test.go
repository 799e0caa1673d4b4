package slclient

import (
	"errors"
	"net/http"
	"sync"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

// readMany reads people 1 to n at once.
func readMany(t *testing.T, client *Client, n int) ([]Person, []error) {
	t.Helper()
	people, errs := make([]Person, n), make([]error, n)
	var reads sync.WaitGroup
	for i := range n {
		reads.Go(func() { people[i], errs[i] = client.Person(t.Context(), sltest.PersonUID(i+1)) })
	}
	reads.Wait()
	return people, errs
}

func TestTwoHundredReadsCrossASessionExpiryWithOneNewLogin(t *testing.T) {
	for name, refusal := range sltest.Refusals {
		t.Run(name, func(t *testing.T) {
			expire := make(chan func(), 1)
			expireOnce := sync.OnceFunc(func() { (<-expire)() })
			server := sltest.New(t, sltest.Config{
				Directory: sltest.Generate(200), Refusal: refusal,
				Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
					// Every later request may do it, in case the twentieth is the last to be scheduled.
					if call.Operation == "GetPerson" && call.Nth >= 20 {
						expireOnce()
					}
					return answer
				},
			})
			expire <- server.ExpireSessions
			people, errs := readMany(t, connect(t, server.URL), 200)
			for i, p := range people {
				expect.NoError(t, errs[i])
				expect.Equal(t, p.ID, sltest.PersonUID(i+1))
			}
			expect.Equal(t, server.Counts()["Authenticate"], 2)
		})
	}
}

func TestWrongPasswordIsSentOnce(t *testing.T) {
	for name, refusal := range sltest.Refusals {
		t.Run(name, func(t *testing.T) {
			server := sltest.New(t, sltest.Config{Refusal: refusal, Password: "another"})
			_, errs := readMany(t, connect(t, server.URL), 40)
			for _, err := range errs {
				expect.Failure(t, err, failure.LoginRefused, `"admin"`)
			}
			expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 1})
		})
	}
}

func TestRefusalsRenewTheSessionOnceIn30Seconds(t *testing.T) {
	server := sltest.New(t, sltest.Config{})
	client := connect(t, server.URL)
	for _, uid := range []string{"a", "b", "c"} {
		_, err := client.Person(t.Context(), uid)
		expect.Failure(t, err, failure.Refused, "Пользователь не найден", `"`+uid+`"`)
	}
	expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 2, "GetPerson": 4})

	client.session.renewedAt = client.session.renewedAt.Add(-renewalInterval)
	server.ExpireSessions()
	_, err := client.Groups(t.Context())
	expect.NoError(t, err)
	expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 3, "GetPerson": 4, "GetGroups": 2})
}

func TestSessionIssuedElsewhereIsNeverRenewed(t *testing.T) {
	for name, refusal := range sltest.Refusals {
		t.Run(name, func(t *testing.T) {
			server := sltest.New(t, sltest.Config{Refusal: refusal})
			client := connect(t, server.URL, func(c *Config) { c.SessionID = server.OpenSession(sltest.AdminLogin) })
			_, err := client.Groups(t.Context())
			expect.NoError(t, err)

			server.ExpireSessions()
			_, err = client.Person(t.Context(), sltest.PersonUID(sltest.Admin))
			kind := failure.Refused
			if refusal == sltest.RefuseWithEmptyResult {
				kind = failure.NoPerson
			}
			failed, ok := failure.As(err, kind)
			expect.Equal(t, ok && failed.Hint == failure.SessionMayHaveExpired, true)
			expect.Equal(t, server.Counts()["Authenticate"], 0)
		})
	}
}

func TestPasswordThatMayBeStaleArrivesAtMostTwice(t *testing.T) {
	busy := sltest.Page(503, "Starting")
	for name, tc := range map[string]struct {
		// faults answer the first logins.
		faults []http.Handler
		kind   failure.Kind
		logins int
	}{
		"dropped twice":         {[]http.Handler{sltest.Dropped, sltest.Dropped}, failure.NoAnswer, 2},
		"a gateway gives up":    {[]http.Handler{sltest.Page(504, ""), sltest.Page(502, "")}, failure.Unavailable, 2},
		"the application fails": {[]http.Handler{sltest.Page(500, "Runtime Error"), sltest.Dropped}, failure.NoAnswer, 2},
		"dropped once":          {[]http.Handler{sltest.Dropped}, failure.LoginRefused, 2},
		"a 503 does not count":  {[]http.Handler{busy, sltest.Dropped, busy}, failure.LoginRefused, 4},
	} {
		t.Run(name, func(t *testing.T) {
			server := sltest.New(t, sltest.Config{Password: "another", Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
				if call.Nth <= len(tc.faults) {
					return tc.faults[call.Nth-1]
				}
				return answer
			}})
			_, errs := readMany(t, connect(t, server.URL), 10)
			failed, isOfTheKind := failure.As(errs[0], tc.kind)
			expect.Equal(t, isOfTheKind, true)
			expect.Equal(t, failed.Hint == failure.LoginGotNoAnswer, tc.kind != failure.LoginRefused)
			expect.Equal(t, server.Counts(), map[string]int{"Authenticate": tc.logins})
		})
	}
}

func TestSessionOutlivesARenewalThatFails(t *testing.T) {
	for name, tc := range map[string]struct {
		secondLogin http.Handler
		logins      int
	}{
		"refused":    {sltest.Fault("Уже работает"), 2},
		"unanswered": {sltest.Dropped, 3},
	} {
		t.Run(name, func(t *testing.T) {
			server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
				if call.Operation == "Authenticate" && call.Nth > 1 {
					return tc.secondLogin
				}
				return answer
			}})
			client := connect(t, server.URL)
			for range 2 {
				_, err := client.Person(t.Context(), "nobody")
				expect.Failure(t, err, failure.Refused, "A second login did not work", "Пользователь не найден")
				_, errs := readMany(t, client, 10)
				expect.NoError(t, errors.Join(errs...))
				// The password may have been changed, so it is not sent again later either.
				client.session.renewedAt = client.session.renewedAt.Add(-renewalInterval)
			}
			expect.Equal(t, server.Counts()["Authenticate"], tc.logins)
		})
	}
}

func TestSessionsThatEndEveryFortyCallsAreEachReplaced(t *testing.T) {
	const people, sessionCalls = 400, 40
	for name, refusal := range sltest.Refusals {
		t.Run(name, func(t *testing.T) {
			server := sltest.New(t, sltest.Config{Directory: sltest.Generate(people), Refusal: refusal, SessionCalls: sessionCalls})
			expect.NoError(t, errors.Join(readLikeTerraform(t, connect(t, server.URL), people)...))
			expect.Equal(t, server.Counts()["Authenticate"], people/sessionCalls)
		})
	}
}

func TestPasswordThatChangesBetweenShortSessionsIsSentWronglyOnce(t *testing.T) {
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(100), SessionCalls: 10, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "Authenticate" && call.Nth > 3 {
			return sltest.Fault("Неверный логин или пароль")
		}
		return answer
	}})
	expect.Failure(t, errors.Join(readLikeTerraform(t, connect(t, server.URL), 100)...), failure.Refused)
	expect.Equal(t, server.Counts()["Authenticate"], 4)
}

func TestRefusalsAmongProfilesThatWorkAreNoCauseForMoreLogins(t *testing.T) {
	server := sltest.New(t, sltest.Config{})
	client := connect(t, server.URL)
	for range 10 {
		_, err := client.Person(t.Context(), sltest.PersonUID(sltest.Viewer))
		expect.NoError(t, err)
		_, err = client.Person(t.Context(), "nobody")
		expect.Failure(t, err, failure.Refused)
	}
	expect.Equal(t, server.Counts()["Authenticate"], 2)
}

func TestSessionThatServedNothingIsNotReplacedAtOnce(t *testing.T) {
	server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetPerson" && call.Nth > 1 {
			return sltest.Fault("Нет")
		}
		return answer
	}})
	client := connect(t, server.URL)
	for n := 1; n <= 10; n++ {
		_, err := client.Person(t.Context(), sltest.PersonUID(n))
		expect.Equal(t, err == nil, n == 1)
	}
	expect.Equal(t, server.Counts()["Authenticate"], 2)
}
