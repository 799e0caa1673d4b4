package provider

import (
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

const (
	notFound     = "Streamline person not found"
	refused      = "Streamline refused the request"
	unjudgedKey  = "Streamline key cannot be judged"
	mayBeMissing = "ignore_missing = true"
	mayBeBlocked = "ignore_blocked = true"
	isFound      = "data.streamline_person.x.found"
	isNotFound   = "data.streamline_person.x.found == false"
)

func finds(person int) string {
	return isFound + ` && data.streamline_person.x.id == "` + sltest.PersonUID(person) + `"`
}

func TestMissingPersonKeepsTheKeyAndNothingElse(t *testing.T) {
	t.Parallel()
	scenarios := map[string]scenario{}
	for _, key := range []string{"uid", "email", "username"} {
		typed := map[string]string{"uid": " {" + strings.ToUpper(sltest.PersonUID(99)) + "} ", "email": "Gone@Example.com", "username": "GONE"}[key]
		scenarios[key] = scenario{
			hcl: data("person", set(key, typed), mayBeMissing, "include_group_names = true", "include_login_allowed = true", "include_details = true"),
			holds: `{ for name, value in data.streamline_person.x : name => value if value != null && !can(regex("^(ignore|include)_", name)) } == ` +
				"{ found = false, " + set(key, typed) + " }",
		}
	}
	runScenarios(t, scenarios)
}

func TestUnknownUIDIsNotFoundHoweverTheServerRefusesIt(t *testing.T) {
	t.Parallel()
	for name, refusal := range sltest.Refusals {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := sltest.New(t, sltest.Config{Refusal: refusal}).Env(sltest.AdminLogin)
			plan := must(workspace(t, env, data("person", uidOf(99))).Plan(t.Context()))(t)
			fails(notFound, sltest.PersonUID(99), mayBeMissing).check(t, plan)
			for _, word := range []string{"session", "worker", "parallelism", "allow_hidden_licenses"} {
				if strings.Contains(plan.String(), word) {
					t.Errorf("%q is in:\n%s", word, plan)
				}
			}
			wantPlan(t, env, data("person", uidOf(99), mayBeMissing), outcome{})
		})
	}
}

// rehire gives the blocked person's address and login to a new account.
func rehire(d sltest.Directory) {
	old, hired := d.Person(sltest.Blocked), d.Person(sltest.Contractor)
	hired.Email, hired.Login = old.Email, old.Login
}

func TestBlockedAccountsArePassedOver(t *testing.T) {
	t.Parallel()
	const several = "Several Streamline people match"
	const email, login = `email = "chernovikov@example.com"`, `username = "user10"`
	isBlocked := fails(notFound, "is blocked: Фёдор Черновиков", mayBeMissing)
	runScenarios(t, map[string]scenario{
		"by default they are read":  {hcl: data("person", email, mayBeMissing), holds: finds(sltest.Blocked)},
		"a rehire's address":        {change: rehire, hcl: data("person", email, mayBeMissing), want: fails(several, mayBeBlocked)},
		"a rehire's login":          {change: rehire, hcl: data("person", login), want: fails(several, mayBeBlocked)},
		"a rehire by e-mail":        {change: rehire, hcl: data("person", email, mayBeBlocked), holds: finds(sltest.Contractor) + " && data.streamline_person.x.login_allowed == null"},
		"a rehire by login":         {change: rehire, hcl: data("person", login, mayBeBlocked), holds: finds(sltest.Contractor) + " && data.streamline_person.x.username != null"},
		"two who may log in":        {hcl: data("person", `email = "ops@example.com"`, mayBeBlocked, mayBeMissing), want: fails(several, "ignore_blocked cannot choose", "have it blocked", "by uid")},
		"someone who may log in":    {hcl: data("person", uidOf(sltest.Viewer), mayBeBlocked, "include_login_allowed = true"), holds: finds(sltest.Viewer) + " && data.streamline_person.x.login_allowed"},
		"blocked, by uid":           {hcl: data("person", uidOf(sltest.Blocked), mayBeBlocked), want: isBlocked},
		"blocked, by e-mail":        {hcl: data("person", email, mayBeBlocked), want: isBlocked},
		"blocked, by login":         {hcl: data("person", login, mayBeBlocked), want: isBlocked},
		"may be missing, by uid":    {hcl: data("person", uidOf(sltest.Blocked), mayBeBlocked, mayBeMissing), holds: isNotFound},
		"may be missing, by e-mail": {hcl: data("person", email, mayBeBlocked, mayBeMissing), holds: isNotFound},
		"may be missing, by login":  {hcl: data("person", login, mayBeBlocked, mayBeMissing), holds: isNotFound},
		"a blocked account's login is not shown": {
			change: func(d sltest.Directory) { d.Person(sltest.Blocked).LeftOutOf = "GetPersonsXml" },
			hcl:    data("person", login, mayBeBlocked, mayBeMissing), holds: isNotFound,
		},
	})
}

func TestOnlySoundListingsProveAbsence(t *testing.T) {
	t.Parallel()
	const email = `email = "gone@example.com"`
	const allowHidden = "allow_hidden_licenses = true"
	onlyTheViewer := "<Persons>.*(<SlPerson><UID>" + sltest.PersonUID(sltest.Viewer) + ".*?</SlPerson>).*</Persons>"
	onlyOwnEmail := sltest.Config{Intercept: func(_ sltest.Call, answer sltest.Answer) http.Handler {
		answer.Body = strings.NewReplacer("<EMail>testov@example.com</EMail>", "<EMail>testov@example.com</EMail>", "EMail>", "Hidden>").Replace(answer.Body)
		return answer
	}}
	noEmails := rewriting("GetPersons", "<EMail>.*?</EMail>", "")
	unlisted := func(d sltest.Directory) { d.Person(sltest.StrayAdmin).LeftOutOf = "GetPersons" }
	runScenarios(t, map[string]scenario{
		"no right to list":           {login: sltest.EmployeeLogin, hcl: data("person", uidOf(99), mayBeMissing), want: fails(refused, "GetPersons", "View users")},
		"the first refusal stands":   {login: sltest.EmployeeLogin, hcl: data("person", uidOf(99)), want: fails(refused, "GetPerson for the uid")},
		"one's own needs no listing": {login: sltest.EmployeeLogin, hcl: data("person", uidOf(sltest.Employee), mayBeMissing), holds: isFound},
		"only the reader is listed": {
			server: rewriting("GetPersons", onlyTheViewer, "<Persons>$1</Persons>"), login: sltest.ViewerLogin,
			hcl: data("person", email, mayBeMissing), want: fails("Streamline listing looks incomplete", "GetPersons"),
		},
		"only the reader may log in": {
			server: rewriting("GetAllowedPersons", onlyTheViewer, "<Persons>$1</Persons>"), login: sltest.ViewerLogin,
			hcl:  providerBlock(allowHidden) + data("person", uidOf(sltest.Admin), mayBeMissing, mayBeBlocked),
			want: fails("Streamline listing looks incomplete", "GetAllowedPersons"),
		},
		"hidden licences":              {login: sltest.ViewerLogin, hcl: data("person", email, mayBeMissing), want: fails("Streamline licences are hidden", allowHidden)},
		"hidden licences are foreseen": {login: sltest.ViewerLogin, hcl: data("person", email), want: fails(notFound, mayBeMissing, allowHidden)},
		"hidden licences are allowed":  {login: sltest.ViewerLogin, hcl: providerBlock(allowHidden) + data("person", email, mayBeMissing), holds: isNotFound},
		"only the reader's e-mail": {
			server: onlyOwnEmail, login: sltest.ViewerLogin,
			hcl: providerBlock(allowHidden) + data("person", `email = "maketova@example.com"`, mayBeMissing, mayBeBlocked), want: fails(unjudgedKey, "Ольга Макетова"),
		},
		"only the reader's e-mail, for many": {
			server: onlyOwnEmail, login: sltest.ViewerLogin,
			hcl: providerBlock(allowHidden) + data("persons", `emails = ["maketova@example.com"]`, mayBeMissing), want: fails(unjudgedKey, "Ольга Макетова"),
		},
		"an e-mail in one listing":           {server: noEmails, hcl: data("person", `email = "maketova@example.com"`, mayBeMissing), holds: finds(sltest.Expired)},
		"a blocked account's is in none":     {server: noEmails, hcl: data("person", email, mayBeMissing), want: fails(unjudgedKey, "Фёдор Черновиков")},
		"and blocked accounts do not matter": {server: noEmails, hcl: data("person", email, mayBeMissing, mayBeBlocked), holds: isNotFound},
		"someone whom GetPersons lacks": {
			change: unlisted, hcl: data("person", `email = "obraztsov@example.com"`, mayBeMissing),
			want: warns(listingsDisagree), holds: finds(sltest.StrayAdmin),
		},
		"it may lack a blocked account too": {change: unlisted, hcl: data("person", email, mayBeMissing), want: warns(listingsDisagree, mayBeBlocked), holds: isNotFound},
		"which may not matter":              {change: unlisted, hcl: data("person", email, mayBeMissing, mayBeBlocked), holds: isNotFound},
		"a listed person's profile is refused": {
			server: sltest.Config{Intercept: sltest.On("GetPerson", sltest.Fault("Нет"))},
			hcl:    data("person", uidOf(sltest.Viewer), mayBeMissing), want: fails(refused, "Нет", "lists Пётр Тестов"),
		},
		"a listed person's profile is empty": {
			server: sltest.Config{Intercept: sltest.On("GetPerson", sltest.Result("GetPerson", ""))}, change: unlisted,
			hcl: data("person", uidOf(sltest.StrayAdmin), mayBeMissing, "include_login_allowed = true"), want: fails(refused, "lists Игорь Образцов"),
		},
		"a listed person's result is null": {
			server: sltest.Config{Intercept: sltest.On("GetPerson", sltest.EmptyResponse("GetPerson"))},
			hcl:    data("person", uidOf(sltest.Viewer), mayBeMissing), want: fails(refused, "lists Пётр Тестов"),
		},
		"an unknown uid's result is null": {
			server: sltest.Config{UnknownUID: new(sltest.NilResult("GetPerson"))}, hcl: data("person", uidOf(99), mayBeMissing), holds: isNotFound,
		},
		"only GetPerson has the person": {
			server: rewriting("GetAllowedPersons", "<SlPerson><UID>"+sltest.PersonUID(sltest.StrayAdmin)+".*?</SlPerson>", ""), change: unlisted,
			hcl: data("person", uidOf(sltest.StrayAdmin), mayBeMissing, mayBeBlocked), want: fails("Streamline answers disagree", "Игорь Образцов"),
		},
		"View users alone reads those who stay": {
			login: sltest.ViewerLogin, hcl: data("person", uidOf(sltest.Admin), mayBeMissing, mayBeBlocked),
			want: warns("Streamline licences are hidden"), holds: finds(sltest.Admin),
		},
		"an e-mail as the uid": {hcl: data("person", `uid = "testov@example.com"`, mayBeMissing), want: warns("Streamline key may be wrong", "ids only"), holds: isNotFound},
		"an address among others, also on a blocked account": {
			change: func(d sltest.Directory) {
				d.Person(sltest.Viewer).Email = "gone@example.com; t@home.example"
				d.Person(sltest.Blocked).Email = "gone@example.com; c@home.example"
			},
			hcl: data("person", email, mayBeMissing, mayBeBlocked), want: warns("Streamline key may be wrong", "Пётр Тестов"),
		},
	})
}

func TestLookupThatIgnoresNothingCostsNoListingMoreThanItsKeyNeeds(t *testing.T) {
	t.Parallel()
	for lines, listings := range map[string][]string{
		uidOf(sltest.Viewer):                                    nil,
		`email = "testov@example.com"`:                          {"GetPersons"},
		`username = "viewer"`:                                   {"GetPersonsXml"},
		uidOf(sltest.Viewer) + "\ninclude_login_allowed = true": {"GetPersons", "GetAllowedPersons"},
	} {
		server := sltest.New(t, sltest.Config{})
		wantPlan(t, server.Env(sltest.AdminLogin), data("person", "count = 2", lines), outcome{})
		want := map[string]int{"Authenticate": 1, "GetPerson": 1}
		for _, listing := range listings {
			want[listing] = 1
		}
		wantCounts(t, server, want)
	}
}

func TestLeaverLeavesTheRenewalToAColleague(t *testing.T) {
	t.Parallel()
	var server atomic.Pointer[sltest.Server]
	server.Store(sltest.New(t, sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		if call.Operation == "GetPerson" && call.Nth == 2 { // The witness.
			server.Load().ExpireSessions()
		}
		return answer
	}}))
	colleague := people("colleague", sltest.Viewer, 1, mayBeMissing, "depends_on = [data.streamline_person.x]")
	wantPlan(t, server.Load().Env(sltest.AdminLogin), data("person", uidOf(99), mayBeMissing)+colleague, outcome{})
	wantCounts(t, server.Load(), map[string]int{"Authenticate": 2, "GetPersons": 1, "GetAllowedPersons": 1, "GetPerson": 4})
}

func TestLeaversWhoLookLikeALimitAreReadBehindIIS(t *testing.T) {
	t.Parallel()
	for name, isAnyoneBlocked := range map[string]bool{"someone is blocked": true, "nobody is": false} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			company := sltest.Generate(40)
			for n := 2; n <= 40; n += 2 {
				company.Person(n).Deleted = true
			}
			company.Person(11).Blocked = isAnyoneBlocked
			server := sltest.New(t, sltest.Config{Directory: company, Refusal: sltest.RefuseWith403, Gateway: sltest.IISDefaults.Gateway})
			const everySecond = `lifecycle {
			  postcondition {
			    condition     = self.found == (count.index % 2 == 0)
			    error_message = "Wrong."
			  }
			}`
			wantPlan(t, server.Env(sltest.AdminLogin), people("x", 1, 40, mayBeMissing, everySecond), outcome{})
			expect.Equal(t, server.Counts()["Authenticate"], 1)
		})
	}
}

func TestUIDWithoutItsDashesFindsThePerson(t *testing.T) {
	t.Parallel()
	dashless := strings.ToUpper(strings.ReplaceAll(sltest.PersonUID(sltest.Viewer), "-", ""))
	acceptsIt := sltest.Config{Intercept: sltest.On("GetPerson", sltest.Result("GetPerson",
		"<Persons><SlPerson><UID>"+sltest.PersonUID(sltest.Viewer)+"</UID><LicenseType>Director</LicenseType></SlPerson></Persons>"))}
	runScenarios(t, map[string]scenario{
		"may be missing":        {hcl: data("person", set("uid", dashless), mayBeMissing, mayBeBlocked), holds: finds(sltest.Viewer)},
		"the server refuses it": {hcl: data("person", set("uid", dashless)), holds: finds(sltest.Viewer)},
		"the server accepts it": {server: acceptsIt, login: sltest.EmployeeLogin, hcl: data("person", set("uid", dashless)), holds: finds(sltest.Viewer)},
		"among many":            {hcl: data("persons", `uids = ["`+dashless+`"]`, mayBeMissing), holds: selects(sltest.Viewer)},
	})
}

func TestListingOfTheAdministratorAloneIsNotBelievedInSilence(t *testing.T) {
	t.Parallel()
	alone := func(d sltest.Directory) {
		for i := 1; i < len(d.People); i++ {
			d.People[i].Deleted = true
		}
	}
	incomplete := warns("Streamline listing looks incomplete", "only Анна Ёлкина", "do not apply")
	runScenarios(t, map[string]scenario{
		"by uid":      {change: alone, hcl: data("person", uidOf(sltest.Viewer), mayBeMissing), want: incomplete, holds: isNotFound},
		"by e-mail":   {change: alone, hcl: data("person", `email = "testov@example.com"`, mayBeMissing, mayBeBlocked), want: incomplete},
		"among many":  {change: alone, hcl: data("persons", `emails = ["testov@example.com"]`, mayBeMissing), want: incomplete},
		"she herself": {change: alone, hcl: data("persons", `emails = ["anna.elkina@example.com"]`, mayBeMissing)},
	})
}

func TestBadValueFailsOnlyTheReadsThatShowThatPerson(t *testing.T) {
	t.Parallel()
	spoil := func(d sltest.Directory) {
		d.Person(sltest.Contractor).ExpireDate, d.Person(sltest.Expired).NotifyToAltEmail = "31.12.2030", "Да"
	}
	notUnderstood := fails("Streamline data cannot be understood")
	runScenarios(t, map[string]scenario{
		"a colleague": {change: spoil, hcl: data("person", `email = "testov@example.com"`, mayBeBlocked), holds: finds(sltest.Viewer)},
		"a leaver":    {change: spoil, hcl: data("person", `email = "gone@example.com"`, mayBeMissing), holds: isNotFound},
		"that person": {change: spoil, hcl: data("person", `email = "john@contractor.example"`, mayBeMissing), want: notUnderstood},
		"a list":      {change: spoil, hcl: data("persons"), want: notUnderstood},
		"the review":  {change: spoil, hcl: data("access_review"), want: notUnderstood},

		"a list of others by uid":    {change: spoil, hcl: data("persons", uidsOf(sltest.Viewer)), holds: selects(sltest.Viewer)},
		"a list of others by filter": {change: spoil, hcl: data("persons", inGroups(sltest.Developers)), holds: selects(sltest.Admin, sltest.Employee)},
		"a list that has their uid":  {change: spoil, hcl: data("persons", uidsOf(sltest.Expired)), want: notUnderstood},
		"a list of their group":      {change: spoil, hcl: data("persons", inGroups(sltest.Finance)), want: notUnderstood},
		"a list that filters them out": {
			change: spoil, hcl: data("persons", uidsOf(sltest.Expired), "login_allowed = false"), holds: selects(),
		},
	})
}

func TestBadValueOfABlockedPersonWhomOnlyGetPersonHas(t *testing.T) {
	t.Parallel()
	server := sltest.Config{LeavesBlockedOut: true}
	spoil := func(d sltest.Directory) { d.Person(sltest.Blocked).ExpireDate = "скоро" }
	notUnderstood := fails("Streamline data cannot be understood", "Фёдор Черновиков", "скоро")
	one, many := uidOf(sltest.Blocked), uidsOf(sltest.Blocked)
	runScenarios(t, map[string]scenario{
		"read":              {server: server, change: spoil, hcl: data("person", one, mayBeMissing), want: notUnderstood},
		"passed over":       {server: server, change: spoil, hcl: data("person", one, mayBeMissing, mayBeBlocked), holds: isNotFound},
		"in a list":         {server: server, change: spoil, hcl: data("persons", many), want: notUnderstood},
		"filtered from one": {server: server, change: spoil, hcl: data("persons", many, "login_allowed = true"), holds: selects()},
	})
}
