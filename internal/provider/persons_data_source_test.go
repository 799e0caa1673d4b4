package provider

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	"terraform-provider-streamline/internal/dev/sltest"
)

// selects is the condition that the block gives exactly these people, in this order.
func selects(people ...int) string {
	return areIDsOf("data.streamline_persons.x.persons[*].id", people)
}

func areIDsOf(list string, people []int) string {
	ids := make([]string, len(people))
	for i, n := range people {
		ids[i] = sltest.PersonUID(n)
	}
	return `join(" ", ` + list + `) == ` + strconv.Quote(strings.Join(ids, " "))
}

func inGroups(groups ...int) string {
	var ids strings.Builder
	for _, n := range groups {
		fmt.Fprintf(&ids, "%q,", strings.ToUpper(sltest.GroupUID(n)))
	}
	return "group_ids = [" + ids.String() + "]"
}

func TestPersonsKeysAddUpAndMissingOnesStayAsTyped(t *testing.T) {
	row := func(n int) knownvalue.Check {
		return knownvalue.ObjectPartial(attributes{"id": knownvalue.StringExact(sltest.PersonUID(n)), "login_allowed": knownvalue.Null()})
	}
	wantState(t, sltest.New(t, sltest.Config{Shuffle: true}), sltest.AdminLogin, data("persons",
		`uids = ["Zed", "{`+strings.ToUpper(sltest.PersonUID(sltest.Blocked))+`}", "`+sltest.PersonUID(sltest.Employee)+`"]`,
		`emails = [" Кто@example.com", "Ops@Example.com ", "a@example.com"]`, "ignore_missing = true"),
		has("streamline_persons.x", attributes{
			"persons":                 knownvalue.ListExact([]knownvalue.Check{row(sltest.Employee), row(sltest.Namesake), row(sltest.Blocked)}),
			"missing":                 knownvalue.ListExact(texts("Zed", " Кто@example.com", "a@example.com")),
			"license_details_visible": knownvalue.Bool(true),
		})...)
}

func TestPersonsSelection(t *testing.T) {
	t.Parallel()
	runScenarios(t, map[string]scenario{
		"everyone": {hcl: data("persons"), holds: selects(1, 2, 3, 4, 5, 6, 7, 8, 9, 10) + " && length(data.streamline_persons.x.missing) == 0"},
		"the same person as the singular": {
			hcl: data("persons", "include_group_names = true", "include_login_allowed = true") +
				data("person", uidOf(sltest.Admin), "include_group_names = true", "include_login_allowed = true"),
			holds: "alltrue([for name, value in data.streamline_persons.x.persons[0] : value == data.streamline_person.x[name]])",
		},
		"no uids":        {hcl: data("persons", "uids = []"), holds: selects()},
		"no emails":      {hcl: data("persons", "emails = []"), holds: selects()},
		"no groups":      {hcl: data("persons", "group_ids = []"), holds: selects()},
		"no licences":    {hcl: data("persons", "license_types = []"), holds: selects()},
		"any of groups":  {hcl: data("persons", inGroups(sltest.Finance, sltest.Developers)), holds: selects(sltest.Admin, sltest.Viewer, sltest.Employee, sltest.Contractor)},
		"an empty group": {hcl: data("persons", inGroups(sltest.Archive)), holds: selects()},
		"licences":       {hcl: data("persons", `license_types = ["administrator", "NOT_SET"]`), holds: selects(sltest.Admin, sltest.StrayAdmin, sltest.NoEmail)},
		"an undocumented licence in use": {
			change: func(d sltest.Directory) { d.Person(sltest.Blocked).License = "Архивная" },
			hcl:    data("persons", `license_types = ["архивная"]`), holds: selects(sltest.Blocked),
		},
		"blocked": {hcl: data("persons", "login_allowed = false"), holds: selects(sltest.Blocked) + " && data.streamline_persons.x.persons[0].login_allowed == false"},
		"filters narrow keys, and filtered is not missing": {
			hcl:   data("persons", `emails = ["ops@example.com", "testov@example.com"]`, `license_types = ["Executor"]`, "login_allowed = true"),
			holds: selects(sltest.Employee) + " && length(data.streamline_persons.x.missing) == 0",
		},
		"an Administrator alone": {server: sltest.Config{Directory: sltest.Generate(1)}, hcl: data("persons"), holds: selects(1)},
	})
}

func TestPersonsNeverPassOnMissingData(t *testing.T) {
	t.Parallel()
	const unjudged = "Streamline filter cannot be judged"
	allowHidden := providerBlock("allow_hidden_licenses = true")
	hidden := fails("Streamline licences are hidden", "9 of its 10", "Restore that licence", "allow_hidden_licenses = true", "lets expired members in", "old servers")
	emptied := func(operation string) sltest.Config {
		return sltest.Config{Intercept: sltest.On(operation, sltest.Raw(http.StatusOK, "text/xml", fmt.Sprintf(
			`<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><%[1]sResponse xmlns="http://streamline/">`+
				`<%[1]sResult><Errors/><Objects/><Persons/></%[1]sResult></%[1]sResponse></Body></Envelope>`, operation)))}
	}
	onlyViewer := sltest.Config{Directory: sltest.Directory{People: []sltest.Person{*sltest.Sample().Person(sltest.Viewer)}}}
	scenarios := map[string]scenario{
		"licences absent":  {login: sltest.ViewerLogin, hcl: data("persons"), want: hidden},
		"licences NOT_SET": {server: sltest.Config{Hidden: sltest.HiddenNotSet}, login: sltest.ViewerLogin, hcl: data("persons"), want: hidden},
		"licences hidden and allowed": {
			server: sltest.Config{Hidden: sltest.HiddenNotSet}, login: sltest.ViewerLogin, hcl: allowHidden + data("persons"),
			holds: `!data.streamline_persons.x.license_details_visible && join(" ", compact(data.streamline_persons.x.persons[*].license_type)) == "Supervisor"`,
		},
		"one licence absent beside an Administrator": {
			change: func(d sltest.Directory) { d.Person(sltest.Blocked).License = "" },
			hcl:    data("persons"), holds: "!data.streamline_persons.x.license_details_visible",
		},
		"filter on hidden licences": {login: sltest.ViewerLogin, hcl: allowHidden + data("persons", `license_types = ["Administrator"]`), want: fails(unjudged, "licence of Анна Ёлкина")},
		"mistyped licence":          {hcl: data("persons", `license_types = ["Admin"]`), want: fails(unjudged, `"Admin"`, "Administrator, Director")},
		"mistyped group id":         {hcl: data("persons", inGroups(sltest.Finance, 99)), want: fails(unjudged, "000000000099", "group was deleted", "streamline_groups")},
		"missing keys":              {hcl: data("persons", `uids = ["u1"]`, `emails = ["e1", "testov@example.com", "e2"]`), want: fails("Streamline person not found", `"u1", "e1", "e2"`, "ignore_missing")},
		"null key":                  {hcl: data("persons", `emails = ["a", null]`), want: fails("Null List Value")},
		"blank key":                 {hcl: data("persons", `emails = ["a", ""]`, "ignore_missing = true"), want: fails("Blank Streamline key", "emails[1]")},
		"one person listed":         {server: onlyViewer, login: sltest.ViewerLogin, hcl: allowHidden + data("persons"), want: fails("Streamline listing looks incomplete", "Пётр Тестов", "View users")},
		"nobody listed":             {server: emptied("GetPersons"), hcl: data("persons"), want: fails("Streamline listing is empty", "GetPersons")},
		"nobody allowed":            {server: emptied("GetAllowedPersons"), hcl: data("persons", "login_allowed = true"), want: fails("Streamline listing is empty", "GetAllowedPersons")},
		"no groups listed":          {server: emptied("GetGroups"), hcl: data("groups"), want: fails("Streamline listing is empty", "GetGroups")},
	}
	for name, refusal := range sltest.Refusals {
		want := fails("Streamline refused the request", "Недостаточно прав")
		if refusal == sltest.RefuseWithEmptyResult {
			want = fails("Streamline listing is empty")
		}
		scenarios["refusal by "+name+" is not missing"] = scenario{
			server: sltest.Config{Refusal: refusal}, login: sltest.EmployeeLogin,
			hcl: data("persons", `emails = ["testov@example.com"]`, "ignore_missing = true"), want: want,
		}
	}
	runScenarios(t, scenarios)
}

func TestListOfNobodyFailsOnlyWhereLicencesAreWithheld(t *testing.T) {
	t.Parallel()
	nobody, hidden := data("persons", "uids = []"), fails("Streamline licences are hidden")
	old := sltest.Config{Version: sltest.V2019}
	without := func(elements string) sltest.Config {
		return rewriting("GetPersons", "<("+elements+")>.*?</("+elements+")>", "")
	}
	runScenarios(t, map[string]scenario{
		"the reader is no Administrator": {login: sltest.ViewerLogin, hcl: nobody, want: hidden},
		"only groups show a new server":  {server: without("LicenseType|ExpireDate"), hcl: nobody, want: hidden},
		"only end dates show it":         {server: without("LicenseType|Groups"), hcl: nobody, want: hidden},
		"only the reader's licence does": {server: without("ExpireDate|Groups"), login: sltest.ViewerLogin, hcl: nobody, want: hidden},
		"an old server":                  {server: old, hcl: nobody, holds: selects()},
		"someone on an old server":       {server: old, hcl: data("persons", uidsOf(sltest.Viewer)), want: hidden},
		"everyone on an old server":      {server: old, hcl: data("persons"), want: hidden},
	})
}

func TestSecondPlanIsEmptyWhateverTheServersOrder(t *testing.T) {
	t.Parallel()
	directory := sltest.Generate(60)
	for i := range directory.People {
		directory.People[i].Links = []sltest.Link{{Provider: "b", Subject: "1"}, {Provider: "a", Subject: "2"}, {Provider: "a", Subject: "1"}}
	}
	server := sltest.New(t, sltest.Config{Directory: directory, Shuffle: true})
	w := workspace(t, server.Env(sltest.AdminLogin), data("persons", "include_group_names = true")+data("groups")+
		`output "all" { value = [data.streamline_persons.x, data.streamline_groups.x] }`)
	must(w.Succeed(t.Context(), "apply", "-auto-approve"))(t)
	if out := must(w.Run(t.Context(), "plan", "-detailed-exitcode", "-no-color"))(t); out.ExitCode != 0 {
		t.Errorf("the second plan is not empty:\n%s%s", out.Stdout, out.Stderr)
	}
}

func TestAnyNumberOfBlocksShareTheListings(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	wantPlan(t, server.Env(sltest.AdminLogin),
		data("persons", "count = 15", "include_group_names = true", "login_allowed = count.index % 2 == 0", inGroups(sltest.Archive, sltest.Finance))+
			data("groups", "count = 15")+data("group", "count = 15", `name = "Архив"`)+
			data("person", "count = 15", "include_login_allowed = true", fmt.Sprintf("uid = [%q, upper(%[1]q), %q][count.index %% 3]",
				sltest.PersonUID(sltest.Viewer), sltest.PersonUID(sltest.NoEmail)))+
			`data "streamline_person" "again" { email = "testov@example.com" }`, outcome{})
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPersons": 1, "GetAllowedPersons": 1, "GetGroups": 1, "GetPerson": 2})
}
