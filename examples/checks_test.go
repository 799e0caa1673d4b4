package examples_test

import (
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

func inDays(days int) string { return time.Now().UTC().AddDate(0, 0, days).Format(time.DateOnly) }

func TestEachReadyCheckPassesAndFailsOnAWrongValueAndOnNull(t *testing.T) {
	t.Parallel()
	type change = func(*sltest.Person)
	for name, tc := range map[string]struct {
		right, wrong change
		// element is the one that the server leaves out.
		element, message string
	}{
		"end date": {
			func(p *sltest.Person) { p.ExpireDate = inDays(32) }, func(p *sltest.Person) { p.ExpireDate = inDays(29) },
			"ExpireDate", "of Мария Примерова ends within 30 days",
		},
		"no end date": {
			func(p *sltest.Person) { p.ExpireDate = "NOT_SET" }, func(p *sltest.Person) { p.ExpireDate = "2024-01-31" },
			"ExpireDate", "of Мария Примерова ends within 30 days",
		},
		"licence": {
			func(p *sltest.Person) { p.License = "Supervisor" }, func(p *sltest.Person) { p.License = "Administrator" },
			"LicenseType", "licence of Мария Примерова is",
		},
		// With no groups in the profile, the read itself fails.
		"group": {
			func(*sltest.Person) {}, func(p *sltest.Person) { p.Groups[1] = sltest.GroupUID(sltest.Finance) },
			"Groups", "Мария Примерова is",
		},
		"link": {
			func(*sltest.Person) {}, func(p *sltest.Person) { p.Links[0].Provider = "other" },
			"LinksToOpenIdConnect", "Мария Примерова is not shown with an OIDC link",
		},
		"notification": {
			func(p *sltest.Person) { p.QuestionsToEmail = "WhenOffline" }, func(p *sltest.Person) { p.QuestionsToEmail = "Never" },
			"QuestionsToEmail", "Мария Примерова is not shown to get questions",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server := sltest.New(t, sltest.Config{})
			w := exampleWithSample(t, "person-checks", server.Env(sltest.AdminLogin))
			server.Change(func(d sltest.Directory) { tc.right(d.Person(sltest.Employee)) })
			wantPlan(t, w, 0)
			server.Change(func(d sltest.Directory) { tc.wrong(d.Person(sltest.Employee)) })
			wantPlan(t, w, 1, "postcondition failed", tc.message)

			silent := sltest.New(t, sltest.Config{Intercept: sltest.Rewrite("GetPerson", "<"+tc.element+">.*</"+tc.element+">", "")})
			w.Env = append(w.Env, silent.Env(sltest.AdminLogin)...)
			plan, err := w.Plan(t.Context())
			expect.NoError(t, err)
			expect.Equal(t, plan.ExitCode, 1)
			expect.Phrases(t, plan.String(), strings.TrimSuffix(tc.message, " is"))
		})
	}
}

func TestGroupCheckFailsWhenTheNamesWereNotAskedFor(t *testing.T) {
	t.Parallel()
	w := exampleWithSample(t, "person-checks", asAdmin(t))
	careless := strings.Replace(readText(t, "person-checks/main.tf"), "include_group_names = true", "", 1)
	saveFile(t, w, "main.tf", careless)
	wantPlan(t, w, 1, "Мария Примерова is not shown in the group")
}
