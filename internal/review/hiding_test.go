package review

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
)

// view is how a server answers, and to whom.
type view struct {
	sltest.Config
	login string
}

const companySize = 6

func everyone(v *view, change func(n int, p *sltest.Person)) {
	for i := range v.Directory.People {
		change(i+1, &v.Directory.People[i])
	}
}

// hidings are the ways in which a server may keep data back. None changes what is true.
var hidings = map[string]func(*view){
	"licences": func(v *view) {
		v.login = sltest.ViewerLogin
		v.Hidden = sltest.HiddenNotSet
	},
	"others' e-mails and AD links": func(v *view) {
		v.login = sltest.ViewerLogin
		everyone(v, func(n int, p *sltest.Person) {
			if n != sltest.Viewer {
				p.Email, p.LinkToAD = "", ""
			}
		})
	},
	"AD links in GetPersons": func(v *view) { v.Intercept = sltest.Rewrite("GetPersons", "<LinkToAD>.*?</LinkToAD>", "") },
	"every AD link":          func(v *view) { everyone(v, func(_ int, p *sltest.Person) { p.LinkToAD = "" }) },
	"half of the people": func(v *view) {
		// Nothing on the wire tells this from a listing that leaves out people who may log in.
		everyone(v, func(n int, p *sltest.Person) {
			if n > companySize/2 {
				p.LeftOutOf, p.Blocked = "GetPersons", true
			}
		})
	},
	"who else may log in": func(v *view) {
		v.login = sltest.ViewerLogin
		everyone(v, func(n int, p *sltest.Person) { p.Blocked = n != sltest.Viewer })
	},
	"a group, and everyone's own groups": func(v *view) {
		v.Version = sltest.V2019
		v.Directory.Groups = slices.Delete(v.Directory.Groups, 1, 2)
	},
	"the name of the Administrator licence": func(v *view) {
		v.Intercept = sltest.Rewrite("GetPersons", ">Administrator<", ">Администратор<")
	},
}

// drawCompany gives a function, because each view needs a copy to change.
func drawCompany(t *rapid.T) func() view {
	traits := rapid.SampledFrom([]func(*sltest.Person){
		func(p *sltest.Person) { p.Blocked = true },
		func(p *sltest.Person) { p.License = "Administrator" },
		func(p *sltest.Person) { p.ExpireDate = "2024-01-31" },
		func(p *sltest.Person) { p.Email = "user1@example.com" },
		func(p *sltest.Person) { p.Email = "user2@example.com" },
		func(p *sltest.Person) { p.Email = "" },
		func(p *sltest.Person) { p.LinkToAD = `EXAMPLE\user2` },
		func(p *sltest.Person) { p.LinkToAD, p.Links = "", nil },
		func(p *sltest.Person) { p.Groups = append(p.Groups, sltest.GroupUID(2)) },
	})
	others := rapid.SliceOfN(rapid.SliceOfN(traits, 0, 3), companySize-2, companySize-2).Draw(t, "traits")
	return func() view {
		company := sltest.Generate(companySize)
		everyone(&view{Config: sltest.Config{Directory: company}}, func(n int, p *sltest.Person) {
			p.Email, p.LinkToAD, p.ExpireDate = fmt.Sprintf("user%d@example.com", n), fmt.Sprintf(`EXAMPLE\user%d`, n), "NOT_SET"
		})
		viewer := company.Person(sltest.Viewer)
		viewer.Login, viewer.ViewUsers = sltest.ViewerLogin, true
		for i, changes := range others {
			for _, change := range changes {
				change(company.Person(i + 3))
			}
		}
		return view{sltest.Config{Directory: company}, sltest.AdminLogin}
	}
}

// Each has one rule, so that no other finding covers for one that is lost.
var policies = []rules.Policy{
	{AllowedAdministrators: []string{"user1@example.com"}},
	{LicenseSeatCaps: map[string]int{"Administrator": 1}},
	{ForbidExpiredLogins: true},
	{InternalEmailDomains: []string{"example.com"}},
	{RequireIdentityLink: true},
	{StaffEmails: []string{"user1@example.com", "user2@example.com", "user3@example.com", "user4@example.com", "user5@example.com"}},
	{ForbidSharedEmails: true},
	{ForbidSharedADLinks: true},
	{ApprovedGroupMembers: map[string][]string{"Отдел 2": {"user2@example.com"}}},
	{ExclusiveGroups: [][]string{{"Отдел 2", "Отдел 6"}}},
}

func changeLines(r *report.Review) (lines []string) {
	for _, c := range r.Changes {
		lines = append(lines, fmt.Sprintf("%s %s %s>%s", c.Account.FullName, c.Kind.Name, c.Before, c.After))
	}
	return lines
}

func TestHidingDataInventsNoChangeAndNoCleanPass(outer *testing.T) {
	skipIfShort(outer)
	rapid.Check(outer, func(t *rapid.T) {
		company := drawCompany(t)
		way := rapid.SampledFrom(slices.Sorted(maps.Keys(hidings))).Draw(t, "hidden")
		whole, partial := company(), company()
		hidings[way](&partial)
		wholeServer, partialServer := sltest.Start(whole.Config), sltest.Start(partial.Config)
		defer wholeServer.Close()
		defer partialServer.Close()
		seen, hidden := connect(t, wholeServer, whole.login), connect(t, partialServer, partial.login)

		dir := outer.TempDir()
		run := func(server Server, settings Settings) *report.Review {
			outcome, err := Run(t.Context(), server, settings)
			expect.NoError(t, err)
			return outcome.Review
		}
		run(seen, newRun(filepath.Join(dir, "seen")))
		_, err := Run(t.Context(), hidden, newRun(filepath.Join(dir, "hidden")))
		if way == "who else may log in" {
			expect.Failure(t, err, failure.PartialListing, "GetAllowedPersons listed only")
			return
		}
		expect.NoError(t, err)
		since := func(earlier string, policy rules.Policy) Settings {
			settings := newRun("")
			settings.PreviousReview = filepath.Join(dir, earlier, "review.json")
			settings.Policy = policy
			return settings
		}
		for _, policy := range policies {
			policy.IncludeBlocked = rapid.Bool().Draw(t, "blocked too")
			truth, guess := run(seen, since("hidden", policy)), run(hidden, since("seen", policy))
			expect.Equal(t, slices.Concat(changeLines(truth), changeLines(guess)), nil)
			if !truth.Passed() && guess.Passed() && len(guess.Caveats) == 0 {
				t.Fatalf("%+v passes, and hides %v", policy, truth.Findings)
			}
		}
	})
}
