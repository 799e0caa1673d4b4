package rules

import (
	"cmp"
	"fmt"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/slclient"
)

func TestMain(m *testing.M) {
	expect.SeedProperties()
	m.Run()
}

var moscow = time.FixedZone("MSK", 3*3600)

func day(n int) time.Time { return time.Date(2030, 6, n, 0, 0, 0, 0, moscow) }

type (
	list   = []string
	people = []directory.Person
	option = func(*directory.Person)
)

// account breaks no rule until its options change it. Give ids in order.
func account(id string, options ...option) directory.Person {
	p := directory.Person{LoginAllowed: slclient.Yes, Person: slclient.Person{
		ID: id, FullName: strings.ToUpper(id), Email: id + "@example.com", License: "Executor", NeverExpires: slclient.Yes,
		LinkToAD: id, OIDCLinks: []slclient.OIDCLink{}, GroupIDs: list{"all"},
	}}
	for _, change := range options {
		change(&p)
	}
	return p
}

func blocked(p *directory.Person)   { p.LoginAllowed = slclient.No }
func noEnd(p *directory.Person)     { p.NeverExpires, p.ExpiresAt = slclient.Unsaid, time.Time{} }
func noLinks(p *directory.Person)   { p.OIDCLinks = nil }
func blankLink(p *directory.Person) { p.OIDCLinks, p.HasBlankLink = nil, true }
func noGroups(p *directory.Person)  { p.GroupIDs = nil }
func email(text string) option      { return func(p *directory.Person) { p.Email = text } }
func license(text string) option    { return func(p *directory.Person) { p.License = text } }
func ad(text string) option         { return func(p *directory.Person) { p.LinkToAD = text } }
func in(ids ...string) option {
	return func(p *directory.Person) { p.GroupIDs = append(p.GroupIDs, ids...) }
}
func ends(n int) option {
	return func(p *directory.Person) { p.NeverExpires, p.ExpiresAt = slclient.No, day(n) }
}

func linked(provider, subject string) option {
	return func(p *directory.Person) {
		p.OIDCLinks = append(p.OIDCLinks, slclient.OIDCLink{AuthenticationType: provider, NameIdentifier: subject})
	}
}

func group(id, name string, members list) slclient.Group {
	return slclient.Group{ID: id, Name: name, MemberIDs: members}
}

// snapshot takes the accounts for one listing.
func snapshot(accounts people, groups ...slclient.Group) directory.Snapshot {
	return directory.NewSnapshot(accounts, []people{accounts}, groups)
}

func input(policy Policy, accounts people, groups ...slclient.Group) Input {
	return Input{Snapshot: snapshot(accounts, groups...), Policy: policy, Now: day(10)}
}

func waiver(rule, person, reason, until string) Waiver {
	return Waiver{Rule: rule, Person: person, Reason: reason, Until: until}
}

var admin = license("Administrator")

func run(t expect.T, in Input) Result {
	t.Helper()
	result, err := Run(in)
	expect.NoError(t, err)
	return result
}

// brief gives each finding as its person, or else its detail, after any status but violation.
func brief(result Result) (lines list) {
	for _, f := range result.Findings {
		lines = append(lines, strings.TrimPrefix(string(f.Status)+" ", "violation ")+cmp.Or(f.PersonID, strings.TrimPrefix(f.Detail.String(), "cannot be judged: ")))
	}
	return lines
}

func TestWaiverHoldsThroughItsDayInTheServersZone(t *testing.T) {
	in := input(Policy{StaffEmails: list{}, RequireIdentityLink: true, Waivers: []Waiver{
		waiver("not_on_staff", "a", "old", "2030-01-01"), waiver("not_on_staff", " A@example.com", "1C exchange", "2030-06-10"),
	}}, people{account("a")})
	in.Now = day(11).Add(-time.Second)
	result := run(t, in)
	expect.Equal(t, result.Passed(), true)
	expect.Equal(t, findingLines(result), list{"waived not_on_staff a"})
	f := result.Findings[0]
	expect.Equal(t, fmt.Sprint(f.IsBreach, " ", f.FullName, " ", f.Email, " ", f.Detail), "true A a@example.com may log in and is not on the staff list; waived until 2030-06-10: 1C exchange")

	in.Now = day(11)
	result = run(t, in)
	expect.Equal(t, brief(result), list{"a"})
	expect.Phrases(t, result.Findings[0].Detail.String(), "its waiver ran out on 2030-06-10")
	expect.Equal(t, len(result.Unused), 0)
}

func TestWaiverCoversOnePersonUnderOneRule(t *testing.T) {
	policy := Policy{StaffEmails: list{}, RequireIdentityLink: true, Waivers: []Waiver{waiver("no_identity_link", "a", "robot", "2031-01-01")}}
	expect.Equal(t, brief(run(t, input(policy, people{account("a", ad("")), account("b", ad(""), email("a"))}))), list{"waived a", "b", "a", "b"})
}

func TestWaiverCoversMissingDataOfItsPersonOnly(t *testing.T) {
	policy := Policy{ForbidExpiredLogins: true, Waivers: []Waiver{waiver("expired_login", "a", "known", "2031-01-01"), waiver("expired_login", "c", "known", "2020-01-01")}}
	expect.Equal(t, run(t, input(policy, people{account("a", noEnd)})).Passed(), true)
	expect.Equal(t, brief(run(t, input(policy, people{account("a", noEnd), account("b", noEnd), account("c", noEnd)}))),
		list{"unjudged the server did not show the end date of B; use an Administrator account and a server that sends end dates", "waived a", "unjudged c"})
}

func TestWaiverForASharedEmailIsAnError(t *testing.T) {
	_, err := Run(input(Policy{Waivers: []Waiver{waiver("shared_email", "a@example.com", "r", "2031-01-01")}}, people{account("a"), account("b", email("A@example.com"), blocked)}))
	expect.Failure(t, err, failure.Policy, "A (a), B (b)")
}

func TestWarnOnlyRuleNeverFailsAndSomeRuleMust(t *testing.T) {
	policy := Policy{ExpiryWarningDays: new(5), WarnOnly: list{"expiring_soon"}}
	result := run(t, input(policy, people{account("a", ends(12)), account("b", noEnd)}))
	expect.Equal(t, []Status{result.Findings[0].Status, result.Findings[1].Status}, []Status{Warning, Warning})
	expect.Equal(t, result.Passed(), true)

	expect.Failure(t, policy.Check(), failure.Policy, "never fail")
	expect.Failure(t, Policy{LicenseSeatCaps: map[string]int{}, ExclusiveGroups: [][]string{}}.Check(), failure.Policy)
	expect.Failure(t, Policy{ExclusiveGroups: []list{{"Ф", " ф"}}}.Check(), failure.Policy, "names one group")
	policy.ForbidExpiredLogins = true
	expect.NoError(t, policy.Check())
}

func TestUnusedApprovalsAreListedAndDoNotFail(t *testing.T) {
	result := run(t, input(Policy{
		AllowedAdministrators: list{"a@example.com", "a", "b@example.com", "c", "gone@example.com"},
		ApprovedGroupMembers:  map[string]list{"Финансы": {"a", "b"}},
		Waivers:               []Waiver{waiver("shared_email", "a", "r", "2031-01-01"), waiver("unapproved_member", "gone@example.com", "r", "2031-01-01")},
	}, people{account("a", license("Administrator"), in("f")), account("b"), account("c", license(""))}, group("f", "Финансы", nil)))
	expect.Equal(t, result.Passed(), true)
	expect.Equal(t, phrase.Join("\n", result.Unused...).String(), `allowed_administrators: b@example.com is no Administrator
allowed_administrators: gone@example.com is no Administrator
approved_group_members: b is not in the group Финансы
waivers: a has no finding under shared_email
waivers: gone@example.com has no finding under unapproved_member`)
}

func TestEntryThatCanMatchNobodyWarns(t *testing.T) {
	result := run(t, input(Policy{
		AllowedAdministrators: list{"A", "gone@example.com", "admin"}, StaffEmails: list{"Анна;a@example.com"},
		ApprovedGroupMembers: map[string]list{"Ф": {"Анна"}}, Waivers: []Waiver{waiver("shared_email", "robot", "r", "2031-01-01")},
	}, people{account("a")}))
	expect.Equal(t, len(result.Warnings), 4)
	expect.Phrases(t, fmt.Sprint(result.Warnings), `account: "admin".`, `account: "robot".`, `["Ф"], neither`, `account: "Анна;a@example.com".`)
	expect.Phrases(t, result.Warnings[2].NextStep, "staff_file")
}

func TestWaiverCanBeNarrowedToOneGroup(t *testing.T) {
	narrow := waiver("unapproved_member", "a", "audit", "2031-01-01")
	narrow.Group = " финансы"
	policy := Policy{ApprovedGroupMembers: map[string]list{"Закупки": {}, "Финансы": {}}, Waivers: []Waiver{narrow}}
	groups := []slclient.Group{group("f", "Финансы", nil), group("z", "Закупки", nil)}
	expect.Equal(t, brief(run(t, input(policy, people{account("a", in("f", "z"))}, groups...))), list{"a", "waived a"})

	hidden := run(t, input(policy, people{account("a", noGroups)}, groups...))
	expect.Equal(t, brief(hidden), list{"unjudged the server did not list the members of Закупки; use an account that sees them", "waived a"})

	elsewhere := run(t, input(policy, people{account("a", in("z"))}, groups...))
	expect.Equal(t, phrase.InEnglish(elsewhere.Unused), list{"waivers: a has no finding under unapproved_member for the group  финансы"})

	policy.Waivers[0].Rule = "conflicting_groups"
	expect.Failure(t, policy.Check(), failure.Policy, "narrows only unapproved_member")
}

func TestEmailThatSeveralAccountsHoldApprovesAtMostOne(t *testing.T) {
	borrowed := email("a@example.com")
	for name, tc := range map[string]struct {
		policy func(entries ...string) Policy
		need   option
	}{
		"administrators": {func(entries ...string) Policy { return Policy{AllowedAdministrators: entries} }, admin},
		"members":        {func(entries ...string) Policy { return Policy{ApprovedGroupMembers: map[string]list{"Ф": entries}} }, in("f")},
	} {
		t.Run(name, func(t *testing.T) {
			judge := func(accounts people, entries ...string) Result {
				return run(t, input(tc.policy(entries...), accounts, group("f", "Ф", nil)))
			}
			both := people{account("a", tc.need, blocked), account("b", tc.need, borrowed)}
			result := judge(both, "a@example.com")
			expect.Equal(t, brief(result), list{"unjudged a", "unjudged b"})
			expect.Phrases(t, result.Findings[1].Detail.String(), "A (a), B (b)")
			expect.Equal(t, brief(judge(both, "a@example.com", "a")), list{"unjudged b"})
			expect.Equal(t, brief(judge(both, "a")), list{"b"})

			one := people{account("a", blocked), account("b", tc.need, borrowed)}
			result = judge(one, "a@example.com")
			expect.Equal(t, brief(result), nil)
			expect.Phrases(t, fmt.Sprint(result.Caveats), "taken to approve B (b)", "replace the entry with that id")
			expect.Equal(t, len(judge(one, "b").Caveats), 0)
		})
	}
}

func TestHiddenEmailNeitherAccusesNorExcuses(t *testing.T) {
	ownOnly := people{account("a"), account("b", email(""), ad(""), license(""), in("f")), account("c", email(""), ad(""), license(""), ends(30))}
	for rule, policy := range map[string]Policy{
		"shared_email":           {ForbidSharedEmails: true},
		"shared_ad_link":         {ForbidSharedADLinks: true},
		"no_identity_link":       {RequireIdentityLink: true},
		"not_on_staff":           {StaffEmails: list{"a@example.com", "b@example.com"}},
		"outsider_term_too_long": {InternalEmailDomains: list{"example.com"}, OutsiderMaxDays: new(5)},
		"unapproved_member":      {ApprovedGroupMembers: map[string]list{"Ф": {"b@example.com"}}},
	} {
		result := run(t, input(policy, ownOnly, group("f", "Ф", nil)))
		expect.Equal(t, result.Findings[len(result.Findings)-1].Rule, rule)
		expect.Equal(t, len(result.Unused), 0)
		for _, f := range result.Findings {
			expect.Equal(t, f.Status, Unjudged)
		}
	}
}
