package provider

import (
	"slices"
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
)

const listingsDisagree = "Streamline listings disagree"

var (
	financeUID = sltest.GroupUID(sltest.Finance)
	// financeBothWays reads the members of one group through the filter and through the group.
	financeBothWays = data("persons", inGroups(sltest.Finance)) + data("group", set("uid", financeUID))
)

func hasMembers(people ...int) string {
	return areIDsOf("data.streamline_group.x.member_uids", people)
}

func bothGive(people ...int) string { return selects(people...) + " && " + hasMembers(people...) }

func withoutSystemGroup() sltest.Directory {
	company := sltest.Sample()
	company.Groups = slices.Delete(company.Groups, 0, 1)
	return company
}

func refusingInWords(operation string) sltest.Config {
	return sltest.Config{Intercept: sltest.On(operation, sltest.Errors(operation, "Недостаточно прав"))}
}

func TestAMemberIsSomeoneWhomEitherSideNames(t *testing.T) {
	t.Parallel()
	const unjudged = "Streamline filter cannot be judged"
	finance := data("persons", inGroups(sltest.Finance))
	refusesGroups := refusingInWords("GetGroups")
	noGroups := func(d sltest.Directory) { d.Person(sltest.Expired).Groups = nil }
	runScenarios(t, map[string]scenario{
		"only the group names them": {
			change: func(d sltest.Directory) { d.Person(sltest.Expired).GroupsByList = []string{financeUID} },
			hcl:    financeBothWays, holds: bothGive(sltest.Viewer, sltest.Expired, sltest.Contractor),
		},
		"only the profile names it": {
			change: func(d sltest.Directory) { d.Person(sltest.Viewer).GroupsWithout = []string{financeUID} },
			hcl:    financeBothWays, holds: bothGive(sltest.Viewer, sltest.Contractor),
		},
		"a blank among a person's groups": {
			server: rewriting("GetPersons", "<Id>"+financeUID+"</Id>", ""), hcl: financeBothWays, holds: bothGive(sltest.Viewer, sltest.Contractor),
		},
		"a profile has no groups": {change: noGroups, hcl: financeBothWays, holds: bothGive(sltest.Viewer, sltest.Contractor)},
		"GetGroups cannot be read": {
			server: sltest.Config{Intercept: sltest.On("GetGroups", sltest.Page(200, "Вход"))},
			hcl:    finance, want: fails("Streamline endpoint did not answer with SOAP", "a filter on groups needs GetGroups too"),
		},
		"GetPersons cannot be read": {
			server: sltest.Config{Intercept: sltest.On("GetPersons", sltest.Page(200, "Вход"))},
			hcl:    data("groups"), want: fails("Streamline endpoint did not answer with SOAP", "the members of a group need GetPersons too"),
		},
		"an unknown id where GetGroups is refused": {server: refusesGroups, hcl: data("persons", inGroups(sltest.Archive)), want: fails(refused, "GetGroups")},
		"no groups, and the group is deleted":      {change: noGroups, hcl: data("persons", inGroups(99)), want: fails(unjudged, "The group was deleted")},
		"no groups, and GetGroups is refused":      {server: refusesGroups, change: noGroups, hcl: finance, want: fails(unjudged, "groups of Ольга Макетова")},
		"no groups, and members come empty": {
			server: sltest.Config{EmptiesMembers: true}, change: noGroups, hcl: finance, want: fails(unjudged, "groups of Ольга Макетова"),
		},
		"no groups, and this group hides its members": {
			change: func(d sltest.Directory) {
				noGroups(d)
				d.Groups[sltest.Finance-1].HideMembers = true
			},
			hcl: finance, want: fails(unjudged, "groups of Ольга Макетова"),
		},
		"no groups, but one of two groups lists them": {
			change: func(d sltest.Directory) {
				noGroups(d)
				d.Person(sltest.Expired).GroupsByList = []string{financeUID}
				d.Groups[sltest.Archive-1].HideMembers = true
			},
			hcl: data("persons", inGroups(sltest.Finance, sltest.Archive)), holds: selects(sltest.Viewer, sltest.Expired, sltest.Contractor),
		},
		"only GetPerson has the profile that names it": {
			server: sltest.Config{LeavesBlockedOut: true, EmptiesMembers: true},
			change: func(d sltest.Directory) { d.Person(sltest.Contractor).Blocked = true },
			hcl:    data("persons", inGroups(sltest.Finance), `uids = ["`+sltest.PersonUID(sltest.Contractor)+`"]`), holds: selects(sltest.Contractor),
		},
		"members come empty": {
			server: sltest.Config{Directory: withoutSystemGroup(), EmptiesMembers: true},
			hcl:    financeBothWays, holds: selects(sltest.Viewer, sltest.Contractor) + " && data.streamline_group.x.member_uids == null",
		},
	})
}

func TestWhenOneSideOfAGroupIsNotGiven(t *testing.T) {
	t.Parallel()
	failing := func(operation string, answer sltest.Answer) sltest.Config {
		return sltest.Config{Intercept: sltest.On(operation, answer)}
	}
	timeout := sltest.Fault("Timeout expired")
	mayLack := warns("Streamline group may lack members", "Timeout expired", "Run again")
	filter, group := data("persons", inGroups(sltest.Finance)), data("group", set("uid", financeUID))
	selectsBoth, hasBoth := selects(sltest.Viewer, sltest.Contractor), hasMembers(sltest.Viewer, sltest.Contractor)
	onlyTheReader := func(d sltest.Directory) {
		for n := sltest.Admin + 1; n <= len(d.People); n++ {
			d.Person(n).Groups = nil
		}
	}
	runScenarios(t, map[string]scenario{
		"GetGroups is refused in words":  {server: refusingInWords("GetGroups"), hcl: filter, holds: selectsBoth},
		"GetPersons is refused in words": {server: refusingInWords("GetPersons"), hcl: group, holds: hasBoth},
		"a fault for the filter":         {server: failing("GetGroups", timeout), hcl: filter, want: mayLack, holds: selectsBoth},
		"a fault for one group":          {server: failing("GetPersons", timeout), hcl: group, want: mayLack, holds: hasBoth},
		"a fault for all groups":         {server: failing("GetPersons", timeout), hcl: data("groups"), want: mayLack},
		"HTTP 504": {
			server: failing("GetPersons", sltest.Page(504, "")), hcl: providerBlock("max_retries = 0") + group,
			want: fails("Streamline is unavailable", "the members of a group need GetPersons too", "HTTP 504"),
		},
		"both show only the reader, to the filter": {
			change: onlyTheReader, hcl: filter, want: fails("Streamline filter cannot be judged", "groups of Пётр Тестов", "sees who is in each group"),
		},
		"both show only the reader, to the group": {change: onlyTheReader, hcl: group, holds: "data.streamline_group.x.member_uids == null"},
		"both show only the reader, to the review": {
			change: onlyTheReader, hcl: accessReview(quiet, `approved_group_members = { "Бухгалтерия" = [] }`),
			want: fails("Streamline access review failed", "did not list the members of Бухгалтерия"),
		},
	})
}

func TestGivenSessionThatEndsBetweenTheTwoSidesIsAnError(t *testing.T) {
	t.Parallel()
	for _, hcl := range []string{data("persons", inGroups(sltest.Finance)), data("group", set("uid", financeUID))} {
		server := sltest.New(t, sltest.Config{SessionCalls: 1})
		env := server.SessionEnv(sltest.AdminLogin)
		wantPlan(t, env, hcl, fails(refused, "Сессия не найдена", "session_id may have expired"))
	}
}

func TestGroupNamesHaveAGroupThatOnlyListsThePerson(t *testing.T) {
	t.Parallel()
	byListAlone := func(d sltest.Directory) { d.Person(sltest.Expired).GroupsByList = []string{financeUID} }
	const names = "include_group_names = true"
	hasName := func(person string) string {
		return `contains(` + person + `.group_names, "Бухгалтерия") && length(` + person + `.group_ids) == 1`
	}
	runScenarios(t, map[string]scenario{
		"one person": {change: byListAlone, hcl: data("person", uidOf(sltest.Expired), names), holds: hasName("data.streamline_person.x")},
		"a list":     {change: byListAlone, hcl: data("persons", uidsOf(sltest.Expired), names), holds: hasName("data.streamline_persons.x.persons[0]")},
	})
}

func TestMemberWhomTheListingsLackIsNeverDroppedInSilence(t *testing.T) {
	t.Parallel()
	leavesBlockedOut := sltest.Config{LeavesBlockedOut: true}
	block := func(d sltest.Directory) { d.Person(sltest.Contractor).Blocked = true }
	contractor := sltest.PersonUID(sltest.Contractor)
	runScenarios(t, map[string]scenario{
		"a warning has the id": {
			server: leavesBlockedOut, change: block, hcl: data("persons", inGroups(sltest.Finance)),
			want: warns(listingsDisagree, contractor, "login_allowed = true"), holds: selects(sltest.Viewer),
		},
		"its advice clears it": {
			server: leavesBlockedOut, change: block, hcl: data("persons", inGroups(sltest.Finance), "login_allowed = true"), holds: selects(sltest.Viewer),
		},
		"by uid they are included": {
			server: leavesBlockedOut, change: block, hcl: data("persons", inGroups(sltest.Finance), `uids = ["`+contractor+`"]`), holds: selects(sltest.Contractor),
		},
		"a server that lists the blocked has no excuse": {
			server: rewriting("GetGroups", contractor, sltest.PersonUID(99)), hcl: data("persons", inGroups(sltest.Finance), "login_allowed = true"),
			want: warns(listingsDisagree, sltest.PersonUID(99), "view everyone"),
		},
		"a subgroup is no person": {
			server: rewriting("GetGroups", contractor, sltest.GroupUID(sltest.Archive)), hcl: data("persons", inGroups(sltest.Finance)),
			holds: selects(sltest.Viewer, sltest.Contractor),
		},
	})
}
