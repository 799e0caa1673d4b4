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

func TestAMemberIsSomeoneWhomEitherSideNames(t *testing.T) {
	t.Parallel()
	const unjudged = "Streamline filter cannot be judged"
	finance := data("persons", inGroups(sltest.Finance))
	refusesGroups := sltest.Config{Intercept: sltest.On("GetGroups", sltest.Fault("Нет"))}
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
		"GetGroups is refused":    {server: refusesGroups, hcl: finance, holds: selects(sltest.Viewer, sltest.Contractor)},
		"GetPersons is refused": {
			server: sltest.Config{Intercept: sltest.On("GetPersons", sltest.Fault("Нет"))},
			hcl:    data("group", set("uid", financeUID)), holds: hasMembers(sltest.Viewer, sltest.Contractor),
		},
		"GetGroups cannot be read": {
			server: sltest.Config{Intercept: sltest.On("GetGroups", sltest.Page(200, "Вход"))},
			hcl:    finance, want: fails("Streamline endpoint did not answer with SOAP", "GetGroups"),
		},
		"GetPersons cannot be read": {
			server: sltest.Config{Intercept: sltest.On("GetPersons", sltest.Page(200, "Вход"))},
			hcl:    data("groups"), want: fails("Streamline endpoint did not answer with SOAP", "GetPersons"),
		},
		"an unknown id where GetGroups is refused": {server: refusesGroups, hcl: data("persons", inGroups(sltest.Archive)), want: fails(refused, "GetGroups")},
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
