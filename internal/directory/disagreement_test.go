package directory

import (
	"net/http"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
)

var withLoginAllowed = Extras{LoginAllowed: true}

func wantFound(t *testing.T, dir *Directory, lookup Lookup, person int, loginAllowed slclient.Flag) {
	t.Helper()
	match, err := dir.Person(t.Context(), lookup)
	expect.NoError(t, err)
	expect.Equal(t, verdict{ID: match.Person.ID, LoginAllowed: match.Person.LoginAllowed}, verdict{ID: sltest.PersonUID(person), LoginAllowed: loginAllowed})
}

// everyWayToAsk gives the lookups by uid that say whether someone may log in.
func everyWayToAsk(person int) map[string]Lookup {
	uid := sltest.PersonUID(person)
	return map[string]Lookup{
		"plain":          {UID: uid, Extras: withLoginAllowed},
		"ignore_missing": {UID: uid, Extras: withLoginAllowed, IgnoreMissing: true},
		"ignore both":    {UID: uid, Extras: withLoginAllowed, IgnoreMissing: true, IgnoreBlocked: true},
	}
}

func TestNewAccountMayLogInWhateverWasReadBefore(t *testing.T) {
	t.Parallel()
	for _, leavesBlockedOut := range []bool{false, true} {
		for earlierName, earlier := range everyWayToAsk(sltest.Viewer) {
			for name, lookup := range everyWayToAsk(sltest.Contractor) {
				t.Run(name+" after "+earlierName, func(t *testing.T) {
					server := sltest.New(t, sltest.Config{LeavesBlockedOut: leavesBlockedOut})
					server.Delete(sltest.Contractor)
					dir := connect(t, server.URL)
					wantFound(t, dir, earlier, sltest.Viewer, slclient.Yes)
					server.Change(func(d sltest.Directory) { d.Person(sltest.Contractor).Deleted = false })
					wantFound(t, dir, lookup, sltest.Contractor, slclient.Yes)
					expect.Equal(t, server.Counts()["GetAllowedPersons"], 2)
				})
			}
		}
	}
}

func TestSurveysAreFewAndAnAccountThatComesAfterThemIsAnError(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(9)}) // Nobody is blocked.
	for n := 5; n <= 9; n++ {
		server.Delete(n)
	}
	dir := connect(t, server.URL)
	for n := 5; n <= 9; n++ {
		server.Change(func(d sltest.Directory) { d.Person(n).Deleted = false })
		if lookup := everyWayToAsk(n)["ignore_missing"]; n < 9 {
			wantFound(t, dir, lookup, n, slclient.Yes)
		} else {
			_, err := dir.Person(t.Context(), lookup)
			expect.Failure(t, err, failure.Disagreement)
		}
	}
	expect.Equal(t, server.Counts()["GetPersons"], 4)
}

func TestBlockedPersonCostsOneSurvey(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"plain", "ignore_missing"} {
		server := sltest.New(t, sltest.Config{})
		wantFound(t, connect(t, server.URL), everyWayToAsk(sltest.Blocked)[name], sltest.Blocked, slclient.No)
		expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 1, "GetPerson": 1, "GetPersons": 1, "GetAllowedPersons": 1})
	}
}

func TestBlockedPeopleWhoAreReadAfterAColleagueNeedNoMoreSurveys(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Directory: sltest.Generate(12)})
	dir := connect(t, server.URL)
	wantFound(t, dir, everyWayToAsk(sltest.Viewer)["plain"], sltest.Viewer, slclient.Yes)
	for n := 10; n <= 12; n++ {
		wantFound(t, dir, everyWayToAsk(n)["plain"], n, slclient.No)
	}
	expect.Equal(t, server.Counts()["GetAllowedPersons"], 1)
}

func TestAccountThatIsCreatedAfterALookupIsNotBlockedInAListOrAReview(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	server.Delete(sltest.Contractor)
	dir := connect(t, server.URL)
	wantFound(t, dir, everyWayToAsk(sltest.Viewer)["plain"], sltest.Viewer, slclient.Yes)
	server.Change(func(d sltest.Directory) { d.Person(sltest.Contractor).Deleted = false })

	blocked, err := dir.Persons(t.Context(), Query{LoginAllowed: slclient.No})
	expect.NoError(t, err)
	expect.Equal(t, idsOf(blocked.People), []string{sltest.PersonUID(sltest.Blocked)})
	snapshot, err := dir.Snapshot(t.Context(), false, false)
	expect.NoError(t, err)
	account, isListed := snapshot.Account(sltest.PersonUID(sltest.Contractor))
	expect.Equal(t, isListed && !account.MayLogIn(), false)
}

func TestWhoeverGetAllowedPersonsHasMayLogInThoughGetPersonsFails(t *testing.T) {
	t.Parallel()
	dir, _ := answering(t, "GetPersons", sltest.Fault("Нет"))
	wantFound(t, dir, everyWayToAsk(sltest.Contractor)["plain"], sltest.Contractor, slclient.Yes)
	_, err := dir.Person(t.Context(), everyWayToAsk(sltest.Blocked)["plain"])
	expect.Failure(t, err, failure.Refused, "GetPersons")
}

func idsOf(people []Person) []string {
	ids := []string{}
	for _, p := range people {
		ids = append(ids, p.ID)
	}
	return ids
}

func TestSurveyThatBeganBeforeAnAccountWasSeenDoesNotMakeItBlocked(t *testing.T) {
	t.Parallel()
	// While the first GetPerson is on its way, another read begins a second survey, and only then is the account created.
	meanwhile := make(chan func(), 1)
	server := sltest.New(t, sltest.Config{LeavesBlockedOut: true, Gateway: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(r.Header.Get("SOAPAction"), `GetPerson"`) && len(meanwhile) > 0 {
				(<-meanwhile)()
			}
			next.ServeHTTP(w, r)
		})
	}})
	server.Delete(sltest.Contractor)
	dir := connect(t, server.URL)
	meanwhile <- func() {
		second, _ := dir.surveyAfter(dir.latest())
		if _, err := second.listEveryone(t.Context()); err != nil {
			t.Error(err)
		}
		server.Change(func(d sltest.Directory) { d.Person(sltest.Contractor).Deleted = false })
	}
	wantFound(t, dir, everyWayToAsk(sltest.Contractor)["ignore_missing"], sltest.Contractor, slclient.Yes)
}

func TestAnyNumberOfBlockedPeopleMayBeLeftOutOfGetPersons(t *testing.T) {
	t.Parallel()
	company := sltest.Generate(30)
	for n := 10; n <= 30; n++ {
		company.Person(n).Blocked = true
	}
	server := sltest.New(t, sltest.Config{Directory: company, LeavesBlockedOut: true})
	dir := connect(t, server.URL)
	for n := 10; n <= 30; n++ {
		ways := everyWayToAsk(n)
		wantFound(t, dir, ways["ignore_missing"], n, slclient.No)
		wantFound(t, dir, ways["plain"], n, slclient.No)
		wantFound(t, dir, Lookup{Username: company.Person(n).Login, IgnoreMissing: true}, n, slclient.Unsaid)
		expect.Equal(t, readAtOnce(t, dir, []Lookup{ways["ignore both"]}), []Match{{}})
	}
	expect.Equal(t, server.Counts()["GetPersons"], mostSurveys)
}

func TestLargeDirectoryThatLeavesTheBlockedOutIsListedAgainOnce(t *testing.T) {
	t.Parallel()
	company := sltest.Generate(mostToListAgain * 11 / 10)
	server := sltest.New(t, sltest.Config{Directory: company, LeavesBlockedOut: true})
	server.Delete(sltest.Contractor)
	dir := connect(t, server.URL)
	wantFound(t, dir, everyWayToAsk(sltest.Viewer)["ignore_missing"], sltest.Viewer, slclient.Yes)
	server.Change(func(d sltest.Directory) { d.Person(sltest.Contractor).Deleted = false })
	wantFound(t, dir, everyWayToAsk(sltest.Contractor)["ignore_missing"], sltest.Contractor, slclient.Yes)
	for n := 10; n <= 12; n++ {
		wantFound(t, dir, everyWayToAsk(n)["ignore_missing"], n, slclient.No)
	}
	expect.Equal(t, server.Counts()["GetPersons"], 1+1+1) // Once more for the new account, and once for all the blocked.
}

func TestListingsThatLackSomeoneWhomGetPersonGivesAreAnError(t *testing.T) {
	t.Parallel()
	uid := sltest.PersonUID(sltest.Contractor)
	lookups := everyWayToAsk(sltest.Contractor)
	lookups["by login"] = Lookup{Username: "user7", IgnoreMissing: true, IgnoreBlocked: true}
	for name, lookup := range lookups {
		t.Run(name, func(t *testing.T) {
			server := sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
				// A front turns a second question away, which must not undo the answer to the first.
				if call.Operation == "GetPerson" && call.Nth == 2 {
					return sltest.Page(403, "")
				}
				if call.Operation == "GetPersons" || call.Operation == "GetAllowedPersons" {
					return sltest.Rewrite(call.Operation, "<SlPerson><UID>"+uid+".*?</SlPerson>", "")(call, answer)
				}
				return answer
			}})
			_, err := connect(t, server.URL).Person(t.Context(), lookup)
			expect.Failure(t, err, failure.Disagreement, uid, "neither GetPersons nor GetAllowedPersons")
			expect.Equal(t, server.Counts()["GetPersons"], 2)
		})
	}
}

func TestAddressThatMovesLeadsToItsNewHolder(t *testing.T) {
	t.Parallel()
	const address = "testov@example.com"
	for name, lookup := range map[string]Lookup{
		"plain":          {Email: address},
		"ignore_missing": {Email: address, IgnoreMissing: true},
	} {
		t.Run(name, func(t *testing.T) {
			server := sltest.New(t, sltest.Config{})
			dir := connect(t, server.URL)
			wantFound(t, dir, Lookup{Email: "john@contractor.example"}, sltest.Contractor, slclient.Unsaid)
			server.Change(func(d sltest.Directory) {
				d.Person(sltest.Viewer).Email, d.Person(sltest.Contractor).Email = "old."+address, address
			})
			wantFound(t, dir, lookup, sltest.Contractor, slclient.Unsaid)
		})
	}
}

func TestTwoAddressesOfOnePersonFailOnlyLookupsByThem(t *testing.T) {
	t.Parallel()
	for _, operation := range []string{"GetPerson", "GetAllowedPersons"} {
		server := sltest.New(t, sltest.Config{Intercept: sltest.Rewrite(operation, "testov@", "other@")})
		dir := connect(t, server.URL)
		for _, lookup := range []Lookup{{Email: "testov@example.com", IgnoreMissing: true}, {Email: "testov@example.com", Extras: withLoginAllowed}} {
			_, err := dir.Person(t.Context(), lookup)
			expect.Failure(t, err, failure.Disagreement, "Пётр Тестов", "testov@example.com", "other@example.com")
		}
		wantFound(t, dir, everyWayToAsk(sltest.Viewer)["ignore both"], sltest.Viewer, slclient.Yes)
		wantFound(t, dir, Lookup{Email: "maketova@example.com", IgnoreMissing: true}, sltest.Expired, slclient.Unsaid)
	}

	server := sltest.New(t, sltest.Config{Intercept: sltest.Rewrite("GetAllowedPersons", "testov@", "other@")})
	_, err := connect(t, server.URL).Person(t.Context(), Lookup{Email: "other@example.com", IgnoreMissing: true})
	expect.Failure(t, err, failure.Disagreement)
	_, err = connect(t, server.URL).Persons(t.Context(), Query{Emails: []string{"other@example.com"}, IgnoreMissing: true})
	expect.Failure(t, err, failure.Disagreement)
}

func TestAddressInAnotherCaseOrNotShownIsNoDisagreement(t *testing.T) {
	t.Parallel()
	for _, operation := range []string{"GetPerson", "GetAllowedPersons"} {
		for _, shown := range []string{"TESTOV@example.com", ""} {
			server := sltest.New(t, sltest.Config{Intercept: sltest.Rewrite(operation, "testov@example.com", shown)})
			wantFound(t, connect(t, server.URL), Lookup{Email: "testov@example.com", IgnoreMissing: true}, sltest.Viewer, slclient.Unsaid)
		}
	}
}
