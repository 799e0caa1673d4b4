package provider

import (
	"net/http"
	"strings"
	"testing"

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
		typed := map[string]string{"uid": " {Gone} ", "email": "Gone@Example.com", "username": "GONE"}[key]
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
		"two who may log in":        {hcl: data("person", `email = "ops@example.com"`, mayBeBlocked, mayBeMissing), want: fails(several, "ignore_blocked cannot choose", "by uid")},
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
			want: warns("Streamline listings disagree"), holds: finds(sltest.StrayAdmin),
		},
		"it may lack a blocked account too": {change: unlisted, hcl: data("person", email, mayBeMissing), want: warns("Streamline listings disagree", mayBeBlocked), holds: isNotFound},
		"which may not matter":              {change: unlisted, hcl: data("person", email, mayBeMissing, mayBeBlocked), holds: isNotFound},
		"a listed person's profile is refused": {
			server: sltest.Config{Intercept: sltest.On("GetPerson", sltest.Fault("Нет"))},
			hcl:    data("person", uidOf(sltest.Viewer), mayBeMissing), want: fails(refused, "Нет", "lists Пётр Тестов"),
		},
		"a listed person's profile is empty": {
			server: sltest.Config{Intercept: sltest.On("GetPerson", sltest.Result("GetPerson", ""))}, change: unlisted,
			hcl: data("person", uidOf(sltest.StrayAdmin), mayBeMissing, "include_login_allowed = true"), want: fails(refused, "lists Игорь Образцов"),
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

func TestPeopleWhoAreThereCostNoListingMoreThanTheirKeyNeeds(t *testing.T) {
	t.Parallel()
	for key, listing := range map[string]string{uidOf(sltest.Viewer): "", `email = "testov@example.com"`: "GetPersons", `username = "viewer"`: "GetPersonsXml"} {
		server := sltest.New(t, sltest.Config{})
		wantPlan(t, server.Env(sltest.AdminLogin), data("person", key)+strings.Replace(data("person", key, mayBeMissing), `"x"`, `"y"`, 1), outcome{})
		want := map[string]int{"Authenticate": 1, "GetPerson": 1, listing: 1}
		delete(want, "")
		wantCounts(t, server, want)
	}
}
