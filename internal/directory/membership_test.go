package directory

import (
	"fmt"
	"net/http"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

var (
	finance   = sltest.GroupUID(sltest.Finance)
	inFinance = Query{GroupIDs: []string{finance}}
)

func uidsOf(people ...int) []string {
	uids := []string{}
	for _, n := range people {
		uids = append(uids, sltest.PersonUID(n))
	}
	return uids
}

// serving gives a directory of the sample company after a change, which may be nil.
func serving(t *testing.T, config sltest.Config, change func(sltest.Directory)) *Directory {
	t.Helper()
	config.Directory = sltest.Sample()
	if change != nil {
		change(config.Directory)
	}
	return connect(t, sltest.New(t, config).URL)
}

func TestListWithAHoleStillNamesItsOtherMembers(t *testing.T) {
	// The profiles agree with the list as far as it is whole, which is not at all.
	archive := sltest.GroupUID(sltest.Archive)
	dir := serving(t, sltest.Config{Intercept: sltest.Rewrite("GetGroups", "<Members></Members>",
		"<Members><string/><string>"+sltest.PersonUID(sltest.Expired)+"</string></Members>")}, nil)
	got, err := dir.Persons(t.Context(), Query{GroupIDs: []string{archive}, Extras: Extras{GroupNames: true}})
	expect.NoError(t, err)
	expect.Equal(t, idsOf(got.People), uidsOf(sltest.Expired))
	expect.Equal(t, got.People[0].GroupNames, []string{"Архив", "Все пользователи"})
}

func TestProfileThatOnlyGetPersonGivesNamesItsGroups(t *testing.T) {
	dir := serving(t, sltest.Config{LeavesBlockedOut: true, EmptiesMembers: true}, func(d sltest.Directory) { d.Person(sltest.Contractor).Blocked = true })
	got, err := dir.Persons(t.Context(), Query{UIDs: uidsOf(sltest.Contractor), GroupIDs: []string{finance}})
	expect.NoError(t, err)
	expect.Equal(t, idsOf(got.People), uidsOf(sltest.Contractor))
}

func TestEmptyListsAreNullWhereAProfileNamesAGroup(t *testing.T) {
	dir := serving(t, sltest.Config{EmptiesMembers: true}, func(d sltest.Directory) { d.Groups[sltest.AllUsers-1].Name = "Не системная" })
	group, _, err := dir.Group(t.Context(), sltest.GroupUID(sltest.Archive), "")
	expect.NoError(t, err)
	expect.Equal(t, group.MemberIDs, nil)
}

func TestUnknownMemberIsWarnedOfUnlessTheyCannotPass(t *testing.T) {
	leftOut := sltest.Config{LeavesBlockedOut: true}
	withStranger := sltest.Config{Intercept: sltest.Rewrite("GetGroups", sltest.PersonUID(sltest.Contractor), sltest.PersonUID(99))}
	for name, tc := range map[string]struct {
		server   sltest.Config
		query    Query
		warnings int
	}{
		"the blocked are left out":            {leftOut, Query{}, 1},
		"and the list is of the blocked":      {leftOut, Query{LoginAllowed: slclient.No}, 1},
		"and the list is of those who log in": {leftOut, Query{LoginAllowed: slclient.Yes}, 0},
		"and the list is of others":           {leftOut, Query{UIDs: uidsOf(sltest.Viewer)}, 0},
		"the blocked are listed":              {withStranger, Query{LoginAllowed: slclient.Yes}, 1},
	} {
		t.Run(name, func(t *testing.T) {
			dir := serving(t, tc.server, func(d sltest.Directory) { d.Person(sltest.Contractor).Blocked = true })
			tc.query.GroupIDs = []string{finance}
			got, err := dir.Persons(t.Context(), tc.query)
			expect.NoError(t, err)
			expect.Equal(t, len(got.Warnings), tc.warnings)
		})
	}
}

func TestListsArePartialOnlyWhereProfilesHideAsARule(t *testing.T) {
	system := sltest.GroupUID(sltest.AllUsers)
	// Nobody from the nth on has groups in their profile, and the lists lack those from the mth on.
	hiding := func(n, m int) func(sltest.Directory) {
		return func(d sltest.Directory) {
			for ; n <= len(d.People); n++ {
				p := d.Person(n)
				if n < m {
					p.GroupsByList = p.Groups
				}
				p.Groups = nil
			}
		}
	}
	alone := func(change func(*sltest.Person)) func(sltest.Directory) {
		return func(d sltest.Directory) {
			hiding(2, 2)(d)
			change(d.Person(sltest.Admin))
			for n := 2; n <= len(d.People); n++ {
				d.Person(n).LeftOutOf = "GetPersons"
			}
		}
	}
	for name, tc := range map[string]struct {
		change    func(sltest.Directory)
		isPartial bool
	}{
		"the lists have only the reader":        {hiding(2, 2), true},
		"they lack one person":                  {hiding(2, 10), true},
		"they lack nobody":                      {hiding(2, 11), false},
		"half of the profiles hide":             {hiding(6, 10), true},
		"a few odd accounts are in no group":    {hiding(7, 7), false},
		"GetPersons has only the reader too":    {alone(func(p *sltest.Person) { p.License, p.ViewUsers = "Executor", true }), true},
		"an Administrator is the whole company": {alone(func(*sltest.Person) {}), false},
		"a group of the users' own has the system group's name": {func(d sltest.Directory) {
			hiding(2, 11)(d)
			d.Groups[sltest.Developers-1].Name = "All users"
		}, false},
	} {
		t.Run(name, func(t *testing.T) {
			dir := serving(t, sltest.Config{}, tc.change)
			group, _, err := dir.Group(t.Context(), system, "")
			expect.NoError(t, err)
			expect.Equal(t, group.MemberIDs == nil, tc.isPartial)
			_, err = dir.Persons(t.Context(), inFinance)
			expect.Equal(t, err != nil, tc.isPartial)
		})
	}
}

// readsNeeding gives a read of the accounts department whose second side is this listing.
var readsNeeding = map[string]func(*testing.T, *Directory) ([]string, []*failure.Error, error){
	"GetGroups": func(t *testing.T, dir *Directory) ([]string, []*failure.Error, error) { //nolint:thelper // It asserts nothing.
		got, err := dir.Persons(t.Context(), inFinance)
		return idsOf(got.People), got.Warnings, err
	},
	"GetPersons": func(t *testing.T, dir *Directory) ([]string, []*failure.Error, error) { //nolint:thelper // It asserts nothing.
		group, warnings, err := dir.Group(t.Context(), finance, "")
		return group.MemberIDs, warnings, err
	},
}

func TestWhatBecomesOfASideThatIsNotGiven(t *testing.T) {
	type result struct{ Fails, Warns bool }
	quiet, warns, fails := result{}, result{Warns: true}, result{Fails: true}
	forbidden := sltest.Page(http.StatusForbidden, "Нет")
	for operation, read := range readsNeeding {
		inWords := sltest.Errors(operation, "Нет")
		for name, tc := range map[string]struct {
			answer http.Handler
			// alsoFrom gives the same answer to these other operations, from that call of theirs on.
			alsoFrom   map[string]int
			maxRetries int
			want       result
		}{
			"refused in words":               {inWords, nil, 3, quiet},
			"refused for good":               {forbidden, nil, 3, quiet},
			"empty":                          {sltest.Result(operation, ""), nil, 3, quiet},
			"refused, and profiles too":      {forbidden, map[string]int{"GetPerson": 1}, 3, quiet},
			"a fault":                        {sltest.Fault("Нет"), nil, 3, warns},
			"turned away with no retry":      {forbidden, nil, 0, warns},
			"turned away, and the login too": {forbidden, map[string]int{"Authenticate": 2}, 3, fails},
			"refused, and then everything":   {sltest.Fault("Нет"), map[string]int{"GetPerson": 1, "GetPersons": 2, "GetGroups": 2}, 3, fails},
			"a gateway's timeout":            {sltest.Page(http.StatusGatewayTimeout, "Нет"), nil, 3, fails},
			"a redirect":                     {sltest.Page(http.StatusFound, "").With("Location", "/sign-in"), nil, 3, fails},
			"a page":                         {sltest.Page(http.StatusOK, "Нет"), nil, 3, fails},
		} {
			t.Run(operation+" "+name, func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) {
					server := sltest.New(t, sltest.Config{InMemory: true, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
						if from, isHit := tc.alsoFrom[call.Operation]; call.Operation == operation || isHit && call.Nth >= from {
							return tc.answer
						}
						return answer
					}})
					members, warnings, err := read(t, New(newClient(t, server.URL, sltest.AdminLogin, soap.Config{MaxRetries: tc.maxRetries, Dial: server.Dial}), false))
					expect.Equal(t, result{Fails: err != nil, Warns: len(warnings) > 0}, tc.want)
					if err != nil {
						expect.Phrases(t, err.Error(), operation+" too")
						return
					}
					expect.Equal(t, members, uidsOf(sltest.Viewer, sltest.Contractor))
					expect.Equal(t, slices.ContainsFunc(warnings, func(w *failure.Error) bool { return w.Quote != "Нет" }), false)
				})
			})
		}
	}
}

func TestOnlyTheListingOfPeopleMayBeTooLarge(t *testing.T) {
	for operation, read := range readsNeeding {
		dir, _ := answering(t, operation, sltest.XML("").With("Content-Length", fmt.Sprint(1<<30)))
		_, _, err := read(t, dir)
		expect.Equal(t, isTooLarge(err), operation == "GetGroups")
	}
}

func TestRefusalByAnEndedSessionIsNotConfirmedByANewerOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// The first two sessions end before they give GetPersons.
		var server *sltest.Server
		server = sltest.New(t, sltest.Config{InMemory: true, Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
			if call.Operation == "Authenticate" && call.Nth <= 2 {
				server.ExpireSessions()
			}
			return answer
		}})
		dir := inMemory(t, server, sltest.AdminLogin)
		_, err := dir.Persons(t.Context(), Query{})
		expect.Failure(t, err, failure.Refused, "Сессия не найдена")
		time.Sleep(time.Minute)
		_, _, err = dir.Group(t.Context(), finance, "")
		expect.Failure(t, err, failure.Refused, "GetPersons too", "Сессия не найдена")
	})
}

func TestRefusalOfGetGroupsIsConfirmedByOneProfile(t *testing.T) {
	dir, server := answering(t, "GetGroups", sltest.Errors("GetGroups", "Нет"))
	for range 3 {
		_, err := dir.Persons(t.Context(), inFinance)
		expect.NoError(t, err)
	}
	expect.Equal(t, server.Counts(), map[string]int{"Authenticate": 2, "GetPersons": 1, "GetGroups": 2, "GetPerson": 1})
}
