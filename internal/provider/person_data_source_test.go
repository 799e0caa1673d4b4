package provider

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	"terraform-provider-streamline/internal/dev/sltest"
)

func TestPersonFromEveryGenerationOfServer(t *testing.T) {
	uid, text := sltest.PersonUID(sltest.Employee), knownvalue.StringExact
	want := attributes{
		"id": text(uid), "uid": text(uid), "full_name": text("Мария Примерова"), "email": text("ops@example.com"),
		"url": text("https://streamline.example.com/person?id=" + uid), "link_to_ad": knownvalue.Null(),
		"changed_at": text("2024-07-30T07:54:00Z"), "license_type": text("Executor"),
		"expire_date": text("2099-12-31"), "expires_at": text("2099-12-30T21:00:00Z"), "never_expires": knownvalue.Bool(false),
		"questions_to_email": text("Always"), "messages_to_email": text("WhenOffline"), "notify_to_alt_email": knownvalue.Bool(false),
		"group_ids": knownvalue.SetExact(texts(sltest.GroupUID(sltest.AllUsers), sltest.GroupUID(sltest.Developers))),
		"openid_connect_links": knownvalue.ListExact([]knownvalue.Check{
			knownvalue.ObjectExact(attributes{"authentication_type": text("keycloak"), "name_identifier": text("ops")}),
		}),
		"group_names": knownvalue.Null(), "login_allowed": knownvalue.Null(),
		"found": knownvalue.Bool(true), "username": knownvalue.Null(), "company": knownvalue.Null(), "position": knownvalue.Null(),
	}
	for _, generation := range []struct {
		name   string
		config sltest.Config
		lacks  []string // beside what the newer ones lack
	}{
		{"3.29", sltest.Config{Envelope: sltest.ShortPrefix}, nil},
		{"3.29 with a bare root", sltest.Config{Envelope: sltest.BareRoot}, nil},
		{"3.27", sltest.Config{Version: sltest.V327}, []string{"openid_connect_links"}},
		{"before 3.27", sltest.Config{Version: sltest.Before327}, []string{"questions_to_email", "messages_to_email", "notify_to_alt_email"}},
		{"2019", sltest.Config{Version: sltest.V2019}, []string{"license_type", "expire_date", "expires_at", "never_expires", "group_ids"}},
	} {
		for _, name := range generation.lacks {
			want[name] = knownvalue.Null()
		}
		checks := has("streamline_person.x", maps.Clone(want))
		t.Run(generation.name, func(t *testing.T) {
			// This account has no right at all, and reads its own profile.
			wantState(t, sltest.New(t, generation.config), sltest.EmployeeLogin, data("person", uidOf(sltest.Employee)), checks...)
		})
	}
}

func TestPersonKeysMatchAsTypedAndStayAsTyped(t *testing.T) {
	typed := " {" + strings.ToUpper(sltest.PersonUID(sltest.Admin)) + "} "
	wantState(t, sltest.New(t, sltest.Config{Shuffle: true}), sltest.AdminLogin, `
		data "streamline_person" "by_uid" {
		  uid                   = "`+typed+`"
		  include_group_names   = true
		  include_login_allowed = true
		}
		data "streamline_person" "by_email" { email = " ПРОБНЫЙ@Пример.example " }`,
		slices.Concat(
			has("streamline_person.by_uid", attributes{
				"uid": knownvalue.StringExact(typed), "id": knownvalue.StringExact(sltest.PersonUID(sltest.Admin)),
				"link_to_ad": knownvalue.StringExact(`EXAMPLE\elkina`), "never_expires": knownvalue.Bool(true), "expires_at": knownvalue.Null(),
				"group_names": knownvalue.SetExact(texts("Все пользователи", "Разработка")), "login_allowed": knownvalue.Bool(true),
			}),
			has("streamline_person.by_email", attributes{
				"email": knownvalue.StringExact(" ПРОБНЫЙ@Пример.example "), "uid": knownvalue.StringExact(sltest.PersonUID(sltest.Expiring)),
				"openid_connect_links": knownvalue.ListSizeExact(0),
			}),
		)...)
}

func TestPersonByUIDCostsOneLoginAndOneRead(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	wantPlan(t, server.Env(sltest.AdminLogin), data("person", uidOf(sltest.Viewer)), outcome{})
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPerson": 1})
}

func TestPersonLookupFailures(t *testing.T) {
	t.Parallel()
	runScenarios(t, map[string]scenario{
		"no key":    {hcl: data("person", "uid = null"), want: fails("Missing Attribute Configuration", "[uid,email,username]")},
		"both keys": {hcl: data("person", `uid = "a"`, `email = "b"`), want: fails("Invalid Attribute Combination", "[uid,email,username]")},
		"blank uid": {hcl: data("person", `uid = " \u00a0"`), want: fails("Blank Streamline key", "uid is blank")},
		"blank e-mail from a variable": {
			hcl:  `variable "v" { default = "" }` + "\n" + data("person", `email = var.v`),
			want: fails("Blank Streamline key", "email is blank"),
		},
		"uid with a control character": {hcl: data("person", `uid = "a\u001bb"`), want: fails("Streamline key cannot be sent", `"a\x1bb"`)},
		"part of an e-mail":            {hcl: data("person", `email = "testov@example"`), want: fails("Streamline person not found", `"testov@example"`)},
		"shared e-mail": {
			hcl:  data("person", `email = "ops@example.com"`),
			want: fails("Several Streamline people match", "2 people", "Мария Примерова ("+sltest.PersonUID(sltest.Employee), "Дежурная смена", "by uid"),
		},
		"missing right": {
			login: sltest.EmployeeLogin, hcl: data("person", uidOf(sltest.Admin)),
			want: fails("Streamline refused the request", "Недостаточно прав", "Просмотр пользователей"),
		},
		"bad date": {
			change: func(d sltest.Directory) { d.Person(sltest.Viewer).ExpireDate = "31.12.2030" },
			hcl:    data("person", uidOf(sltest.Viewer)), want: fails("Streamline data cannot be understood", "Пётр Тестов", "ExpireDate", "31.12.2030"),
		},
	})
}

func TestLinkWithNoSubjectMakesTheListNull(t *testing.T) {
	t.Parallel()
	blank := func(d sltest.Directory) {
		d.Person(sltest.Admin).Links = []sltest.Link{{Provider: "keycloak", Subject: "elkina"}, {Provider: "keycloak", Subject: " "}}
	}
	runScenarios(t, map[string]scenario{
		"one person": {change: blank, hcl: data("person", uidOf(sltest.Admin)), holds: "data.streamline_person.x.openid_connect_links == null"},
		"a list":     {change: blank, hcl: data("persons"), holds: "data.streamline_persons.x.persons[0].openid_connect_links == null"},
	})
}

func TestPersonLicenceIsHiddenAbsentOrNotSet(t *testing.T) {
	t.Parallel()
	const null = "data.streamline_person.x.license_type == null && data.streamline_person.x.never_expires == null"
	subject := data("person", uidOf(sltest.NoEmail))
	hidden := warns("Streamline licences are hidden", "Administrator account", "allow_hidden_licenses = true", "old servers")
	runScenarios(t, map[string]scenario{
		"really NOT_SET":    {hcl: subject, holds: `data.streamline_person.x.license_type == "NOT_SET" && data.streamline_person.x.never_expires`},
		"hidden as absent":  {login: sltest.ViewerLogin, hcl: subject, want: hidden, holds: null},
		"hidden as empty":   {server: sltest.Config{Hidden: sltest.HiddenEmpty}, login: sltest.ViewerLogin, hcl: subject, want: hidden, holds: null},
		"hidden as NOT_SET": {server: sltest.Config{Hidden: sltest.HiddenNotSet}, login: sltest.ViewerLogin, hcl: subject, want: hidden, holds: null},
		"old server":        {server: sltest.Config{Version: sltest.V2019}, hcl: subject, want: hidden, holds: null},
		"allowed":           {login: sltest.ViewerLogin, hcl: providerBlock("allow_hidden_licenses = true") + subject, holds: null},
	})
}

func TestExtraThatCannotBeGivenIsAnError(t *testing.T) {
	t.Parallel()
	const unavailable = "Streamline group names are unavailable"
	names := data("person", uidOf(sltest.Viewer), "include_group_names = true")
	unlist := func(groups ...int) func(sltest.Directory) {
		return func(d sltest.Directory) {
			for _, n := range groups {
				d.Groups[n-1] = d.Groups[sltest.Archive-1]
			}
		}
	}
	runScenarios(t, map[string]scenario{
		"groups refused": {login: sltest.EmployeeLogin, hcl: data("person", uidOf(sltest.Employee), "include_group_names = true"),
			want: fails("Streamline refused the request", "GetGroups")},
		"permission refused": {login: sltest.EmployeeLogin, hcl: data("person", uidOf(sltest.Employee), "include_login_allowed = true"),
			want: fails("Streamline refused the request", "GetAllowedPersons")},
		"no group ids":       {change: func(d sltest.Directory) { d.Person(sltest.Viewer).Groups = nil }, hcl: names, want: fails(unavailable, "Пётр Тестов")},
		"nameless group":     {change: func(d sltest.Directory) { d.Groups[sltest.Finance-1].Name = "" }, hcl: names, want: fails(unavailable, "no name")},
		"unlisted group":     {change: unlist(sltest.Finance), hcl: names, want: fails(unavailable, sltest.GroupUID(sltest.Finance))},
		"two unlisted":       {change: unlist(sltest.AllUsers, sltest.Finance), hcl: names, want: fails(unavailable, "only one")},
		"system group alone": {change: unlist(sltest.AllUsers), hcl: names, holds: `data.streamline_person.x.group_names == toset(["Бухгалтерия"])`},
		"two groups of one name": {
			change: func(d sltest.Directory) { d.Groups[sltest.Finance-1].Name = "Все пользователи" },
			hcl:    names, holds: `data.streamline_person.x.group_names == toset(["Все пользователи"])`,
		},
	})
}
