package directory

import (
	"errors"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

type intercept = func(sltest.Call, sltest.Answer) http.Handler

// mishaps gives every way that we know in which an answer may be refused, broken or short.
// A row that is silently gone is among them, except from GetAllowedPersons: that is how the server says "blocked".
func mishaps(operation string, subject *sltest.Person) map[string]intercept {
	row := "<(?:SlPerson|UserWrapper)><UID>" + subject.UID + "</UID>.*?</(?:SlPerson|UserWrapper)>"
	on := func(handler http.Handler) intercept { return sltest.On(operation, handler) }
	all := map[string]intercept{
		"errors":            on(sltest.Errors(operation, "Нет")),
		"a fault":           on(sltest.Fault("Нет")),
		"401":               on(sltest.Page(401, "Нет")),
		"403":               on(sltest.Page(403, "Нет")),
		"404":               on(sltest.Page(404, "Нет")),
		"503":               on(sltest.Page(503, "Нет")),
		"a sign-in page":    on(sltest.Page(200, "Вход")),
		"a redirect":        on(sltest.Page(302, "").With("Location", "/sign-in")),
		"a cookie check":    on(sltest.Page(302, "").With("Location", "?").With("Set-Cookie", "checked=yes")),
		"no answer":         on(sltest.Dropped),
		"an empty answer":   on(sltest.Result(operation, "")),
		"an empty response": on(sltest.EmptyResponse(operation)),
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

// readAtOnce answers all the lookups at the same time, and ends the test on an error.
func readAtOnce(t *testing.T, dir *Directory, lookups []Lookup) []Match {
	t.Helper()
	matches, errs := make([]Match, len(lookups)), make([]error, len(lookups))
	var reads sync.WaitGroup
	for i, lookup := range lookups {
		reads.Go(func() { matches[i], errs[i] = dir.Person(t.Context(), lookup) })
	}
	reads.Wait()
	expect.NoError(t, errors.Join(errs...))
	return matches
}

func TestSixtyLeaversCostOneSurveyAndNoLoginOrRetry(t *testing.T) {
	t.Parallel()
	for name, answer := range sltest.UnknownUIDAnswers {
		t.Run(name, func(t *testing.T) {
			server := sltest.New(t, sltest.Config{UnknownUID: &answer})
			var lookups []Lookup
			for i := range 60 {
				gone := &sltest.Person{UID: sltest.PersonUID(100 + i), Email: fmt.Sprintf("gone%d@example.com", i), Login: fmt.Sprint("gone", i)}
				lookups = slices.AppendSeq(lookups, maps.Values(byEveryKey(gone)))
			}
			expect.Equal(t, readAtOnce(t, connect(t, server.URL), slices.Concat(lookups, lookups)), make([]Match, 2*len(lookups)))
			callsForEach := 2 // The uid, and a witness.
			if slices.Contains([]string{"401", "403", "404", "500"}, name) {
				callsForEach++ // The uid once more, alone.
			}
			expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 1, "GetPersons": 1, "GetAllowedPersons": 1, "GetPersonsXml": 1, "GetPerson": 60 * callsForEach})
		})
	}
}

func TestCallThatGetsNoAnswerConfirmsNoAbsence(t *testing.T) {
	t.Parallel()
	for _, noAnswer := range []http.Handler{sltest.Page(503, ""), sltest.Page(504, ""), sltest.Dropped, sltest.XML("<soap:Envelope b>")} {
		dir, _ := answering(t, "GetPerson", noAnswer)
		match, err := dir.Person(t.Context(), Lookup{UID: "gone", IgnoreMissing: true})
		if err == nil {
			t.Errorf("%v: got %+v", noAnswer, match)
		}
	}
}

func TestLookupThatIgnoresNothingDoesNotAskForAnUnknownUIDAgain(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	_, err := connect(t, server.URL).Person(t.Context(), Lookup{UID: "gone"})
	expect.Failure(t, err, failure.NoPerson, "Nobody in GetPersons or GetAllowedPersons")
	expect.Equal(t, server.Counts()["GetPerson"], 2) // Once in each session.
}

func TestBlockedPersonWhomOnlyGetPersonShowsOutlivesAnyOneMishap(t *testing.T) {
	t.Parallel()
	subject := sltest.Sample().Person(sltest.Blocked)
	lookup := Lookup{UID: subject.UID, IgnoreMissing: true, Extras: Extras{LoginAllowed: true}}
	for name, mishap := range mishaps("GetPerson", subject) {
		server := sltest.New(t, sltest.Config{LeavesBlockedOut: true, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
			if call.Nth == 1 {
				return mishap(call, answer)
			}
			return answer
		}})
		match, err := connect(t, server.URL).Person(t.Context(), lookup)
		if _, isUnreadable := failure.As(err, failure.BadData); match.Person.LoginAllowed != slclient.No && !isUnreadable {
			t.Errorf("%s: got %+v, %v", name, match, err)
		}
	}
}

func TestNobodyIsAbsentWhileTheWitnessIsRefusedToo(t *testing.T) {
	t.Parallel()
	for name, isRefused := range map[string]func(sltest.Call) bool{
		"always":                  func(sltest.Call) bool { return true },
		"right after each denial": func(call sltest.Call) bool { return call.Nth%3 != 0 },
	} {
		server := sltest.New(t, sltest.Config{LeavesBlockedOut: true, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
			if call.Operation == "GetPerson" && isRefused(call) {
				return sltest.Fault("Нет")
			}
			return answer
		}})
		if match, err := connect(t, server.URL).Person(t.Context(), Lookup{UID: "gone", IgnoreMissing: true}); err == nil {
			t.Errorf("%s: got %+v", name, match)
		}
	}
}

func TestBlockedPersonWhomABusyFrontTurnsAwayIsAskedForAlone(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		var underWay atomic.Int32
		server := sltest.New(t, sltest.Config{InMemory: true, LeavesBlockedOut: true, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
			defer underWay.Add(-1)
			if underWay.Add(1) > 1 && call.Params["uid"] == sltest.PersonUID(sltest.Blocked) {
				return sltest.Page(403, "")
			}
			if call.Operation == "GetGroups" {
				time.Sleep(5 * time.Second)
			}
			return answer
		}})
		dir := inMemory(t, server, sltest.AdminLogin)
		var slowRead sync.WaitGroup
		slowRead.Go(func() { _, _, _ = dir.Groups(t.Context()) })
		synctest.Wait()
		wantFound(t, dir, everyWayToAsk(sltest.Blocked)["ignore_missing"], sltest.Blocked, slclient.No)
		slowRead.Wait()
	})
}

func TestDenialThatMayNotBeAboutTheUIDProvesNoAbsence(t *testing.T) {
	t.Parallel()
	troubles := map[string]http.Handler{"an ended session": nil}
	maps.Copy(troubles, sltest.FrontAnswers)
	for name, turnAway := range troubles {
		for _, way := range []string{"ignore_missing", "ignore both"} {
			t.Run(name+" with "+way, func(t *testing.T) {
				var isTroubled atomic.Bool
				server := sltest.New(t, sltest.Config{Intercept: func(_ sltest.Call, answer sltest.Answer) http.Handler {
					if isTroubled.Swap(false) {
						return turnAway
					}
					return answer
				}})
				server.Delete(sltest.Contractor)
				dir := connect(t, server.URL)
				wantFound(t, dir, everyWayToAsk(sltest.Viewer)[way], sltest.Viewer, slclient.Yes)
				server.Change(func(d sltest.Directory) { d.Person(sltest.Contractor).Deleted = false })
				if turnAway == nil {
					server.ExpireSessions()
				}
				isTroubled.Store(turnAway != nil)
				wantFound(t, dir, everyWayToAsk(sltest.Contractor)[way], sltest.Contractor, slclient.Yes)
			})
		}
	}
}

func TestProfilesThatTheReaderMayNotSeeAreNoWitnesses(t *testing.T) {
	t.Parallel()
	for name, tc := range map[string]struct {
		version sltest.Version
		hidden  []int
	}{
		"the first, where no licence shows who reads": {sltest.V2019, []int{1}},
		"all but the reader's own":                    {sltest.V329, []int{1, 3, 4, 5, 6, 7, 8, 9}},
	} {
		t.Run(name, func(t *testing.T) {
			company := sltest.Sample()
			company.Person(sltest.Blocked).Deleted = true
			for _, n := range tc.hidden {
				company.Person(n).HidesProfile = true
			}
			server := sltest.New(t, sltest.Config{Directory: company, Version: tc.version})
			dir := New(newClient(t, server.URL, sltest.ViewerLogin, soap.Config{}), true)
			expect.Equal(t, readAtOnce(t, dir, []Lookup{everyWayToAsk(99)["ignore_missing"]}), []Match{{}})
			expect.Equal(t, server.Counts()["Authenticate"], 1)
		})
	}
}

func TestListAsksGetPersonOnlyWhereBlockedPeopleMayBeLeftOut(t *testing.T) {
	t.Parallel()
	blocked, gone := sltest.PersonUID(sltest.Blocked), sltest.PersonUID(99)
	for _, leavesBlockedOut := range []bool{false, true} {
		server := sltest.New(t, sltest.Config{LeavesBlockedOut: leavesBlockedOut})
		dir := connect(t, server.URL)
		got, err := dir.Persons(t.Context(), Query{UIDs: []string{gone, blocked}, IgnoreMissing: true, Extras: withLoginAllowed})
		expect.NoError(t, err)
		expect.Equal(t, []string{got.People[0].ID, got.People[0].License}, []string{blocked, "Director"})
		expect.Equal(t, got.People[0].LoginAllowed, slclient.No)
		expect.Equal(t, got.Missing, []string{gone})

		got, err = dir.Persons(t.Context(), Query{UIDs: []string{blocked}})
		expect.NoError(t, err)
		expect.Equal(t, got.People[0].LoginAllowed, slclient.Unsaid)
		expect.Equal(t, server.Counts()["GetPerson"] > 0, leavesBlockedOut)
	}
}

func TestListReadsGetAllowedPersonsOnlyForAKeyThatGetPersonsLacks(t *testing.T) {
	t.Parallel()
	company := sltest.Sample()
	company.Person(sltest.Contractor).LeftOutOf = "GetPersons"
	server := sltest.New(t, sltest.Config{Directory: company})
	dir := connect(t, server.URL)
	for _, n := range []int{sltest.Viewer, sltest.Contractor} {
		for _, lookup := range byEveryKey(company.Person(n)) {
			got, err := dir.Persons(t.Context(), lookup.asQuery())
			expect.NoError(t, err)
			expect.Equal(t, idsOf(got.People), []string{sltest.PersonUID(n)})
		}
		expect.Equal(t, server.Counts()["GetAllowedPersons"] == 1, n == sltest.Contractor)
	}
}

func TestLicenceOfSomeoneWhomOnlyGetPersonGivesIsHiddenLikeTheOthers(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{LeavesBlockedOut: true, Hidden: sltest.HiddenNotSet})
	dir := New(newClient(t, server.URL, sltest.ViewerLogin, soap.Config{}), true)
	got, err := dir.Persons(t.Context(), Query{UIDs: []string{sltest.PersonUID(sltest.Blocked)}})
	expect.NoError(t, err)
	expect.Equal(t, got.People[0].NeverExpires, slclient.Unsaid)
}

func TestRefusedProfileGivesEveryReadOfThatPersonTheSameError(t *testing.T) {
	t.Parallel()
	dir, _ := answering(t, "GetPerson", sltest.Fault("Нет"))
	lookup := everyWayToAsk(sltest.Viewer)["ignore_missing"]
	_, first := dir.Person(t.Context(), lookup)
	expect.Failure(t, first, failure.Refused, "The server lists Пётр Тестов")
	firstText := first.Error()
	_, second := dir.Person(t.Context(), lookup)
	expect.Equal(t, second.Error(), firstText)
}

func TestWitnessIsSomeoneWhomGetPersonsShows(t *testing.T) {
	t.Parallel()
	sample := sltest.Sample()
	withheld := sample.Person(sltest.Contractor)
	withheld.UID, withheld.LeftOutOf = "0", "GetPersons"
	server := sltest.New(t, sltest.Config{Directory: sample, LeavesBlockedOut: true, Intercept: sltest.Rewrite("GetPerson", "<SlPerson><UID>0<.*</SlPerson>", "")})
	expect.Equal(t, readAtOnce(t, connect(t, server.URL), []Lookup{{UID: "gone", IgnoreMissing: true}})[0].Found, false)
}
