package examples_test

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

const allowHiddenLicenses = `provider "streamline" { allow_hidden_licenses = true }` + "\n"

func demote(p *sltest.Person) { p.License, p.ViewUsers = "Supervisor", true }

func TestSeatsFailUntilTheReadersLicenceIsRestored(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		team.change(23, expire)
		team.want(map[string]string{"m23": seat("update", false, "sub-23")})

		team.change(sltest.Admin, demote)
		team.wantStop("licences are hidden", "Restore that licence", "lets expired members in")
		wantRun(t, team.workspace, 1, "licences are hidden", "plan", `-target=terraform_data.seat["m23"]`)

		team.change(sltest.Admin, func(p *sltest.Person) { p.License = "Administrator" })
		team.change(24, expire)
		team.want(map[string]string{"m24": seat("update", false, "sub-24")})
	})
}

func TestSeatsGoByLoginAllowedWhereTheUserDoesWithoutEndDates(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		team.saveRecipe(readText(t, recipe+"/main.tf") + allowHiddenLicenses)
		// The reader is a member, and sees that they have no end date themselves.
		team.change(29, demote)
		team.setEnv("STREAMLINE_USERNAME=user29")
		team.change(22, block)
		team.change(23, expire)
		team.want(map[string]string{"m22": seat("update", false, "sub-22")}, "End dates are not seen", "suspend m23, m24,", "Administrator account")

		team.setEnv("STREAMLINE_USERNAME=" + sltest.AdminLogin)
		team.want(map[string]string{"m23": seat("update", false, "sub-23")})
		team.destroy(8)
	})
}

func TestServerTooOldForEndDatesPlansWithAWarningOfBothCauses(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := gatherTeam(t, recipe, sltest.Config{Version: sltest.V2019})
		// As in the last release, only the list of a group needs the setting there.
		if recipe == "group-seats" {
			team.saveRecipe(readText(t, recipe+"/main.tf") + allowHiddenLicenses)
		}
		succeed(t, team.workspace, "apply", "-auto-approve")
		plan, err := team.workspace.Plan(t.Context())
		expect.NoError(t, err)
		expect.Phrases(t, plan.String(), "none will suspend m22,", "Administrator account", "too old", "list expired members in suspended")

		team.suspend("m22")
		wantRun(t, team.workspace, 0, "0 added, 1 changed, 0 destroyed", "apply", "-auto-approve")
	})
}

func TestMemberWhoseEndDateAloneIsWithheldIsSuspended(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		team.change(22, func(p *sltest.Person) { p.ExpireDate = "" })
		team.want(map[string]string{"m22": seat("update", false, "sub-22")}, "end dates and not theirs", ": m22.", "set or cleared")
		team.change(22, func(p *sltest.Person) { p.ExpireDate = "NOT_SET" })
		team.want(map[string]string{"m22": seat("update", true, "sub-22")})
	})
}

func TestStrangersUnreadableDateHoldsNoSuspensionBack(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		team.change(15, spoilDate)
		team.change(22, block)
		team.want(map[string]string{"m22": seat("update", false, "sub-22")})
	})
}
