package provider

import (
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

func TestLoginNames(t *testing.T) {
	t.Parallel()
	const unavailable, unjudged = "Streamline login names are unavailable", "Streamline key cannot be judged"
	lacking := sltest.Config{LacksPersonsXML: true}
	leaver := data("persons", `usernames = ["gone"]`, "ignore_missing = true")
	details := `data.streamline_persons.x.details["` + sltest.PersonUID(sltest.Viewer) + `"]`
	runScenarios(t, map[string]scenario{
		"as a key": {
			hcl:   data("person", `username = " VIEWER"`),
			holds: `[for name in ["username", "company", "position", "email"] : data.streamline_person.x[name]] == [" VIEWER", "ООО «Пример»", "Бухгалтер", "testov@example.com"]`,
		},
		"as an extra":             {hcl: data("person", uidOf(sltest.Admin), "include_details = true"), holds: `data.streamline_person.x.username == "admin" && data.streamline_person.x.company == null`},
		"one's own with no right": {login: sltest.EmployeeLogin, hcl: data("person", `username = "employee"`), holds: `data.streamline_person.x.license_type == "Executor"`},
		"beside other keys": {
			hcl: data("persons", `usernames = ["Viewer", "gone"]`, `emails = ["maketova@example.com", "gone@example.com"]`, "ignore_missing = true"),
			holds: selects(sltest.Viewer, sltest.Expired) + ` && join(" ", data.streamline_persons.x.missing) == "gone@example.com gone"` +
				" && length(data.streamline_persons.x.details) == 2 && " + details + `.position == "Бухгалтер"`,
		},
		"an empty list":   {hcl: data("persons", "usernames = []"), holds: selects()},
		"unasked":         {server: lacking, hcl: data("persons", "include_details = false"), holds: "data.streamline_persons.x.details == null"},
		"nobody":          {hcl: data("person", `username = "gone"`), want: fails("Streamline person not found", `login "gone"`)},
		"nobody of many":  {hcl: data("persons", `usernames = ["gone"]`), want: fails("Streamline person not found", `"gone"`)},
		"a shared login":  {change: func(d sltest.Directory) { d.Person(sltest.Blocked).Login = "Viewer" }, hcl: data("person", `username = "viewer"`), want: fails("Several Streamline people match", "2 people")},
		"server lacks it": {server: lacking, hcl: leaver, want: fails(unavailable, "GetPersonsXml", "remove usernames.")},
		"server refuses it": {
			server: sltest.Config{Intercept: sltest.On("GetPersonsXml", sltest.Page(403, "Нет"))},
			hcl:    data("person", uidOf(sltest.Admin), "include_details = true"), want: fails(unavailable, "remove include_details."),
		},
		"the answer lacks someone": {change: func(d sltest.Directory) { d.Person(sltest.Expired).LeftOutOf = "GetPersonsXml" }, hcl: leaver, want: fails(unjudged, "Ольга Макетова")},
		"details of someone it lacks": {
			change: func(d sltest.Directory) { d.Person(sltest.Viewer).LeftOutOf = "GetPersonsXml" },
			hcl:    data("persons", "include_details = true"), holds: details + ".username == null",
		},
		"every login withheld": {server: rewriting("GetPersonsXml", "<Username>.*?</Username>", ""), hcl: leaver, want: fails(unjudged, `"gone"`)},
		"one login blank":      {change: func(d sltest.Directory) { d.Person(sltest.Expired).Login = "" }, hcl: leaver, want: warns("Streamline key may be wrong", "Ольга Макетова")},
		"a login that GetPersons lacks": {
			change: func(d sltest.Directory) { d.Person(sltest.Viewer).LeftOutOf = "GetPersons" },
			hcl:    data("persons", `usernames = ["viewer"]`, "ignore_missing = true"), want: warns(listingsDisagree), holds: selects(sltest.Viewer),
		},
		"a login that no other operation has": {
			server: rewriting("GetPersonsXml", sltest.PersonUID(sltest.Viewer), sltest.PersonUID(99)),
			hcl:    data("persons", `usernames = ["viewer"]`, "ignore_missing = true"), want: fails(unjudged, "does not list"),
		},
	})
}

func TestLoginNamesCostOneRequestAndKeepNoPhone(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	w := wantPlan(t, server.Env(sltest.AdminLogin), data("persons", "count = 5", "include_details = true")+data("person", "count = 5", `username = "viewer"`), outcome{})
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPersons": 1, "GetPersonsXml": 1, "GetPerson": 1})
	if plan := must(w.Succeed(t.Context(), "show", "-json", tfcli.PlanFile))(t); !strings.Contains(plan, "Бухгалтер") || strings.Contains(plan, sltest.SamplePhone) {
		t.Error(plan)
	}
}
