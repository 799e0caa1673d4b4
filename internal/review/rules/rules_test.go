package rules

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/staff"
	"terraform-provider-streamline/internal/slclient"
)

func TestEachRuleBothWaysAndWithItsDataMissing(t *testing.T) {
	const (
		noLicense = "unjudged the server did not show the licence of "
		noDate    = "unjudged the server did not show the end date of "
		noOIDC    = "unjudged the server did not show the OIDC links of "
		noMembers = "unjudged the server did not list the members of "
	)
	outside := email("x@partner.example")
	allow := func(entries ...string) Policy { return Policy{AllowedAdministrators: append(list{}, entries...)} }
	caps := func(license string, n int) Policy { return Policy{LicenseSeatCaps: map[string]int{license: n}} }
	domains := list{"example.com", " ПРИМЕР.example"}
	approve := func(entries ...string) Policy {
		return Policy{ApprovedGroupMembers: map[string]list{" ФИНАНСЫ": entries}}
	}
	exclusive := Policy{ExclusiveGroups: []list{{"финансы", "Закупки"}}}
	finance, buying, everyone := group("f", "Финансы", list{}), group("z", "Закупки", list{}), group("all", "Все", list{"a"})
	withBlocked := func(p Policy) Policy { p.IncludeBlocked = true; return p }
	fromFile := func(in Input) Input {
		in.Policy.StaffFile = &staff.Options{}
		in.Staff.ByEmail = map[string]staff.Entry{
			"a@example.com": {State: staff.Current},
			"b@example.com": {State: staff.Former, LastDay: "2030-01-01"},
			"c@example.com": {State: staff.Former, Status: "Уволен"},
		}
		return in
	}

	type example struct {
		in   Input
		want list // each is how a line of brief begins
	}
	examples := map[string]map[string]example{
		"unapproved_administrator": {
			"approved by e-mail and by id":        {input(allow("\uFEFFA@Example.com", "B"), people{account("a", admin), account("b", admin, email("")), account("c")}), nil},
			"blocked, or in another letter case":  {input(allow(), people{account("a", admin, blocked), account("b", license("administrator"))}), list{"a", "b"}},
			"an id in another's e-mail field":     {input(allow("a"), people{account("a", admin), account("b", admin, email("a"))}), list{"b"}},
			"the licence is hidden":               {input(allow("a"), people{account("a", license("")), account("b", license(""), blocked)}), list{noLicense + "B;"}},
			"licences have other names":           {input(allow(), people{account("a", license("Администратор")), account("b")}), list{"unjudged no account has the licence Administrator"}},
			"other names beside a hidden licence": {input(allow("c"), people{account("a", license("Администратор")), account("b"), account("c", license(""))}), list{"unjudged no account has"}},
		},
		"seats_over_cap": {
			"blocked accounts use no seat":              {input(caps("executor", 1), people{account("a"), account("b", blocked), account("c", blocked, license(""))}), nil},
			"nobody holds the type":                     {input(caps("Director", 0), people{account("a", admin)}), nil},
			"licences have other names":                 {input(caps("Administrator", 0), people{account("a", license("Администратор"))}), list{"unjudged no account has the licence Administrator"}},
			"an undocumented type on a blocked account": {input(caps("Архивная", 0), people{account("a", blocked, license("архивная"))}), nil},
			"over the cap":                              {input(caps("Executor", 1), people{account("a"), account("b", license("EXECUTOR"))}), list{"Executor seats in use: 2, over the cap of 1"}},
			"a misspelt type and a hidden licence":      {input(caps("Admin", 9), people{account("a", license(""))}), list{noLicense + "A;", "unjudged the licence Admin is neither"}},
			"a blank type":                              {input(caps("", 9), people{account("a", license(""), blocked)}), list{"unjudged the licence  is neither"}},
		},
		"expired_login": {
			"ends later, or is blocked": {input(withBlocked(Policy{ForbidExpiredLogins: true}), people{account("a", ends(11)), account("b", ends(1), blocked), account("c", noEnd, blocked)}), nil},
			"ends today":                {input(Policy{ForbidExpiredLogins: true}, people{account("a", ends(10))}), list{"a"}},
			"the end date is hidden":    {input(Policy{ForbidExpiredLogins: true}, people{account("a", noEnd), account("b", noEnd), account("c", noEnd), account("d", noEnd)}), list{noDate + "A, B, C and 1 more;"}},
		},
		"expiring_soon": {
			"past, far ahead or blocked": {input(Policy{ExpiryWarningDays: new(5)}, people{account("a", ends(10)), account("b", ends(16)), account("c", ends(12), blocked)}), nil},
			"within the days":            {input(withBlocked(Policy{ExpiryWarningDays: new(5)}), people{account("a", ends(15)), account("b", ends(11), blocked)}), list{"a", "b"}},
			"the end date is hidden":     {input(Policy{ExpiryWarningDays: new(5)}, people{account("a", noEnd)}), list{noDate}},
		},
		"outsider_never_expires": {
			"inside, ending or blocked": {input(Policy{InternalEmailDomains: domains}, people{account("a", noEnd), account("b", email("b@xn--e1afmkfd.example")), account("c", outside, ends(20)), account("d", outside, blocked)}), nil},
			"addresses that only look like ours": {input(Policy{InternalEmailDomains: domains}, people{
				account("a", email("a@notexample.com")), account("b", email("b@sub.example.com")), account("c", email("c@partner.example;c@example.com")), account("d", email("")), account("e", email("@example.com")),
			}), list{"a", "b", "c", "d", "e"}},
			"the end date is hidden": {input(Policy{InternalEmailDomains: domains}, people{account("a", outside, noEnd)}), list{noDate}},
		},
		"outsider_term_too_long": {
			"short, inside or blocked": {input(Policy{InternalEmailDomains: domains, OutsiderMaxDays: new(5)}, people{account("a", outside, ends(15)), account("b", ends(30)), account("c", outside, ends(30), blocked)}), nil},
			"a day too long":           {input(Policy{InternalEmailDomains: domains, OutsiderMaxDays: new(5)}, people{account("a", outside, ends(16))}), list{"a"}},
			"the end date is hidden":   {input(Policy{InternalEmailDomains: domains, OutsiderMaxDays: new(5)}, people{account("a", outside, noEnd)}), list{noDate, noDate}},
		},
		"no_identity_link": {
			"either link, or blocked":   {input(Policy{RequireIdentityLink: true}, people{account("a", noLinks), account("b", ad(""), linked("sso", "1")), account("c", ad(""), blocked)}), nil},
			"no link":                   {input(Policy{RequireIdentityLink: true}, people{account("a", ad("")), account("b", ad(""), linked("sso", "1"))}), list{"a"}},
			"blank links":               {input(Policy{RequireIdentityLink: true}, people{account("a", admin, ad("\u200B")), account("b", ad(""), linked("sso", ""))}), list{"a", "b"}},
			"the OIDC links are hidden": {input(Policy{RequireIdentityLink: true}, people{account("a", ad(""), noLinks)}), list{noOIDC}},
		},
		"not_on_staff": {
			"current, listed or blocked":   {fromFile(input(Policy{StaffEmails: list{"b", "C@example.com"}}, people{account("a"), account("b"), account("c"), account("d", blocked)})), nil},
			"former or missing":            {fromFile(input(Policy{}, people{account("a"), account("b"), account("c"), account("d")})), list{"b", "c", "d"}},
			"a blank entry excuses nobody": {input(Policy{StaffEmails: list{"a@example.com", "\uFEFF"}}, people{account("a", email(""))}), list{"a"}},
		},
		"shared_email": {
			"blocked or with no e-mail":    {input(Policy{ForbidSharedEmails: true}, people{account("a"), account("b", email("a@example.com"), blocked), account("c", email("")), account("d", email(""))}), nil},
			"the same in another spelling": {input(withBlocked(Policy{ForbidSharedEmails: true}), people{account("a", email("z@пример.example")), account("b"), account("c", email("\u200EB@example.com"), blocked), account("d", email("z@xn--e1afmkfd.example"))}), list{"b", "c", "a", "d"}},
			"e-mails are hidden":           {input(Policy{ForbidSharedEmails: true}, people{account("a", email("")), account("b", email(""))}), list{"unjudged the server did not show the e-mail of A, B;"}},
		},
		"shared_oidc_identity": {
			"repeated, different or blocked": {input(Policy{ForbidSharedOIDCIdentities: true}, people{account("a", linked("sso", "x"), linked("sso", "x")), account("b", linked("adfs", "x"), linked("sso", "X")), account("c", linked("sso", "x"), blocked)}), nil},
			"the same at one provider":       {input(Policy{ForbidSharedOIDCIdentities: true}, people{account("a", linked("SSO", "x")), account("b", linked("sso", "x"))}), list{"a", "b"}},
			"links are hidden or blank":      {input(Policy{ForbidSharedOIDCIdentities: true}, people{account("a", noLinks), account("b", linked("", "x"))}), list{noOIDC + "A, B;"}},
		},
		"shared_ad_link": {
			"blocked or with no link":         {input(Policy{ForbidSharedADLinks: true}, people{account("a"), account("b", ad("a"), blocked), account("c", ad("")), account("d", ad(""))}), nil},
			"the same in another letter case": {input(Policy{ForbidSharedADLinks: true}, people{account("a", ad(`CORP\Ёж`)), account("b", ad(`corp\ёж`))}), list{"a", "b"}},
		},
		"unapproved_member": {
			"approved, by the profile's groups":       {input(approve("a@example.com"), people{account("a", in("f")), account("b")}, group("f", "Финансы", nil)), nil},
			"approved, by the group's list":           {input(approve("a"), people{account("a", noGroups), account("b", noGroups)}, group("f", "Финансы", list{"a"})), nil},
			"blocked, in a namesake group or unknown": {input(approve(), people{account("a", in("f"), blocked), account("b")}, finance, group("g", "финансы", list{"b", "unknown"})), list{"a", "b", "unknown"}},
			"in two groups of one name":               {input(approve(), people{account("a", in("f", "g"))}, finance, group("g", "ФИНАНСЫ", list{"a"})), list{"a"}},
			"in a list with holes":                    {input(approve(), people{account("a")}, slclient.Group{ID: "f", Name: "Финансы", SomeMemberIDs: list{"a"}}), list{"a"}},
			"members are withheld":                    {input(approve(), people{account("a", noGroups)}, everyone, group("f", "Финансы", nil)), list{noMembers}},
			"every list is empty":                     {input(approve(), people{account("a", noGroups)}, finance, buying), list{noMembers}},
			"no such group":                           {input(approve(), people{account("a")}, buying), list{"unjudged no group is named  ФИНАНСЫ"}},
		},
		"conflicting_groups": {
			"in one group, or blocked":  {input(exclusive, people{account("a", in("f", "g")), account("b", in("z")), account("c", in("f", "z"), blocked)}, finance, group("g", "Финансы", nil), buying), nil},
			"in both, one by each side": {input(exclusive, people{account("a", in("f"))}, finance, group("z", "Закупки", list{"a"})), list{"a"}},
			"members are withheld":      {input(exclusive, people{account("a", noGroups)}, group("f", "Финансы", list{"a"}), group("z", "Закупки", nil)), list{noMembers + "Закупки"}},
			"no such group":             {input(exclusive, people{account("a")}, finance), list{"unjudged no group is named Закупки"}},
		},
	}
	for _, rule := range Rules {
		if rule.SetBy == "`sign_off`" {
			continue // These need an earlier review, and have tests of their own.
		}
		if len(examples[rule.Name]) < 2 {
			t.Errorf("%s has no examples both ways", rule.Name)
		}
		for name, e := range examples[rule.Name] {
			t.Run(rule.Name+"/"+name, func(t *testing.T) {
				result := run(t, e.in)
				got := brief(result)
				isUnderItsRule := len(got) == 0 || result.Findings[len(got)-1].Rule == rule.Name
				if !slices.EqualFunc(got, e.want, strings.HasPrefix) || result.Passed() != (e.want == nil) || !isUnderItsRule {
					t.Errorf("got %q, want %q\nfindings: %+v\n%s", got, e.want, result.Findings, describeInput(e.in))
				}
			})
		}
	}
}

func describeInput(in Input) string {
	policy, _ := json.Marshal(in.Policy) // A policy has only plain values.
	text := fmt.Sprintf("policy: %s\ngroups: %+v\n", policy, in.Groups)
	for _, account := range in.Accounts {
		text += fmt.Sprintf("account: %#v, hidden: %06b\n", *account.Person, account.Hidden)
	}
	return text
}

// company is what a server says, before anything is made of it.
type company struct {
	policy Policy
	people people
	groups []slclient.Group
}

func (c company) passes(t *rapid.T) bool {
	return run(t, input(c.policy, c.people, c.groups...)).Passed()
}

// drawCompany gives a small directory under one or two rules, so that it often fails for a single reason.
func drawCompany(t *rapid.T) company {
	options := rapid.SampledFrom([]option{
		blocked, license("Administrator"), ends(1), ends(12), ends(30), email("x@partner.example"), ad(""), linked("sso", "x"), in("f"), in("z"), in("f", "z"),
	})
	accounts := people{account("a"), account("b"), account("c")}
	accounts = append(accounts, account("d", admin, blocked))
	groups := []slclient.Group{group("all", "Все", list{}), group("f", "Финансы", list{}), group("z", "Закупки", list{})}
	for i := range accounts {
		for _, change := range rapid.SliceOfN(options, 0, 4).Draw(t, "options") {
			change(&accounts[i])
		}
		for j, g := range groups {
			if slices.Contains(accounts[i].GroupIDs, g.ID) {
				groups[j].MemberIDs = append(groups[j].MemberIDs, accounts[i].ID)
			}
		}
	}
	policy := Policy{IncludeBlocked: rapid.Bool().Draw(t, "blocked")}
	for _, switchOn := range rapid.SliceOfN(rapid.SampledFrom([]func(){
		func() { policy.AllowedAdministrators = list{"a", "d"} },
		func() { policy.LicenseSeatCaps = map[string]int{"Executor": 2} },
		func() { policy.ForbidExpiredLogins = true },
		func() { policy.ExpiryWarningDays = new(5) },
		func() { policy.InternalEmailDomains = list{"example.com"} },
		func() { policy.InternalEmailDomains, policy.OutsiderMaxDays = list{"example.com"}, new(5) },
		func() { policy.RequireIdentityLink = true },
		func() { policy.ForbidSharedOIDCIdentities = true },
		func() { policy.ApprovedGroupMembers = map[string]list{"Финансы": {"a"}} },
		func() { policy.ExclusiveGroups = []list{{"Финансы", "Закупки"}} },
	}), 1, 2).Draw(t, "rules") {
		switchOn()
	}
	return company{policy, accounts, groups}
}

func namesOmittedLinks(result Result) bool {
	return strings.Contains(fmt.Sprint(result.Caveats), "no list at all for these")
}

func TestHidingDataNeverMakesAFailingReviewPass(t *testing.T) {
	failing := rapid.Custom(func(t *rapid.T) company {
		for range 20 {
			if in := drawCompany(t); !in.passes(t) {
				return in
			}
		}
		t.Skip("every directory passed")
		return company{}
	})
	hide := rapid.SampledFrom([]option{license(""), noEnd, noLinks, blankLink, noGroups, func(p *directory.Person) {
		if len(p.GroupIDs) > 0 {
			p.GroupIDs, p.SomeGroupIDs = nil, p.GroupIDs[:1]
		}
	}})
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			in := failing.Draw(t, "input")
			allEmpty := rapid.Bool().Draw(t, "lists come empty")
			for range rapid.IntRange(1, 20).Draw(t, "steps") {
				hide.Draw(t, "value")(&in.people[rapid.IntRange(0, 2).Draw(t, "person")])
				in.groups[rapid.IntRange(0, 2).Draw(t, "group")].MemberIDs = nil
				for i := range in.groups {
					if allEmpty {
						in.groups[i].MemberIDs = list{}
					}
				}
				hidden := input(in.policy, in.people, in.groups...)
				// A person with no link may get no list at all, so that alone is a caveat, which may hide a shared identity.
				if in.passes(t) && (!in.policy.ForbidSharedOIDCIdentities || !namesOmittedLinks(run(t, hidden))) {
					t.Fatalf("passes:\n%s", describeInput(hidden))
				}
			}
		}
	})
}

func TestPeopleWithNoListOfLinksAreACaveatWhereOthersHaveOne(t *testing.T) {
	policy := Policy{ForbidSharedOIDCIdentities: true}
	sharing := people{account("a", linked("sso", "x")), account("b", linked("sso", "x")), account("c", noLinks), account("d", noLinks, blocked)}
	result := run(t, input(policy, sharing))
	expect.Equal(t, brief(result), list{"a", "b"})
	expect.Phrases(t, fmt.Sprint(result.Caveats), "assumed that they have none: C.")

	result = run(t, input(Policy{RequireIdentityLink: true}, people{account("a", admin), account("b", ad(""), noLinks)}))
	expect.Equal(t, brief(result), list{"b"})
	expect.Equal(t, namesOmittedLinks(result), true)

	unlisted := func(p *directory.Person) { p.Unlisted = true }
	for name, accounts := range map[string]people{
		"nobody has a list":                    {account("a", admin, noLinks), account("b", noLinks)},
		"the one list may be the reader's own": {account("a"), account("b", noLinks)},
		"a link is blank":                      {account("a", admin), account("b", blankLink)},
		"only GetAllowedPersons has them":      {account("a", admin), account("b", noLinks, unlisted)},
	} {
		if result := run(t, input(policy, accounts)); result.Passed() || namesOmittedLinks(result) {
			t.Errorf("%s: got %v, %v", name, result.Findings, result.Caveats)
		}
	}
}
