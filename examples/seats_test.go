package examples_test

import (
	"fmt"
	"strings"
	"sync/atomic"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

// blockedListings are the two ways in which a server may treat blocked accounts.
var blockedListings = map[string]sltest.Config{
	"GetPersons lists the blocked": {OmitsEmptyLinks: true},
	"it leaves them out":           {OmitsEmptyLinks: true, LeavesBlockedOut: true, Refusal: sltest.RefuseWith403},
}

func TestServerSuspendsAndOnlyAPersonRemoves(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		for name, config := range blockedListings {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				team := newTeam(t, recipe, config)
				team.change(22, func(p *sltest.Person) { p.Email = "married@example.com" })
				team.change(23, block)
				team.change(24, expire)
				team.change(25, func(p *sltest.Person) { p.ExpireDate = "2099-12-31" })
				team.change(29, func(p *sltest.Person) { p.Blocked, p.Links = true, nil })
				team.want(map[string]string{"m23": seat("update", false, "sub-23"), "m24": seat("update", false, "sub-24"), "m29": unseen})

				team.change(23, func(p *sltest.Person) { p.Blocked = false })
				team.server.Delete(26)
				team.want(map[string]string{"m23": seat("update", true, "sub-23"), "m26": unseen}, "warning: ", "no such uid: m26.")

				team.server.Delete(27)
				team.server.Delete(28)
				team.change(22, block)
				team.want(map[string]string{"m22": seat("update", false, "sub-22"), "m27": unseen, "m28": unseen}, "m26, m27, m28.", "Correct the uid", "remove the member")

				// One is hired again, with a new account.
				team.change(30, join)
				team.members["m26"] = sltest.PersonUID(30)
				delete(team.members, "m27")
				delete(team.members, "m28")
				saveMembers(t, team.workspace, team.members)
				team.want(map[string]string{"m26": seat("update", true, "sub-30"), "m27": removed, "m28": removed})
				team.destroy(6)
			})
		}
	})
}

func TestRestoredBackupSuspendsEveryoneUntilItIsPutRight(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		suspended, enabled := map[string]string{}, map[string]string{}
		for n := 22; n <= 29; n++ {
			team.server.Delete(n)
			suspended[fmt.Sprint("m", n)], enabled[fmt.Sprint("m", n)] = unseen, seat("update", true, fmt.Sprint("sub-", n))
		}
		team.want(suspended, "m22, m23, m24, m25, m26, m27, m28, m29.")
		for n := 22; n <= 29; n++ {
			team.change(n, func(p *sltest.Person) { p.Deleted = false })
		}
		team.want(enabled)
		team.destroy(8)
	})
}

func TestMemberWithNoSubjectHoldsNoSuspensionBack(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{OmitsEmptyLinks: true})
		team.change(22, func(p *sltest.Person) { p.Links = nil })
		team.change(23, block)
		team.want(map[string]string{"m22": "[update] map[enabled:true subjects:<nil>]", "m23": seat("update", false, "sub-23")},
			"issuer keycloak for m22.", "Link the account", "before 3.29")

		team.change(22, func(p *sltest.Person) { p.Links = []sltest.Link{{Provider: "keycloak", Subject: "sub-22"}} })
		team.want(map[string]string{"m22": seat("update", true, "sub-22")})

		emptied, restored := map[string]string{}, map[string]string{}
		for n := 22; n <= 29; n++ {
			team.change(n, func(p *sltest.Person) { p.Links[0].Provider = "sso" })
			emptied[fmt.Sprint("m", n)], restored[fmt.Sprint("m", n)] = seat("update", n != 23, ""), seat("update", n != 23, fmt.Sprint("sub-", n))
		}
		team.want(emptied, "issuer keycloak for m22, m24,", "correct local.issuer")
		team.saveRecipe(strings.Replace(readText(t, recipe+"/main.tf"), `"keycloak"`, `"sso"`, 1))
		team.want(restored)
		team.destroy(8)
	})
}

func TestRecipeIsAChildModuleWithDependsOnAndUnderTarget(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := gatherTeam(t, recipe, sltest.Config{})
		w := team.workspace
		team.callAsModule(recipe, ownInputs[recipe])
		expect.Phrases(t, succeed(t, w, "apply", "-auto-approve"), "9 added")
		wantSuspended := func(want int) {
			t.Helper()
			state := strings.Join(strings.Fields(succeed(t, w, "show")), " ")
			expect.Equal(t, strings.Count(state, "input = { enabled = false"), want)
			expect.Equal(t, strings.Count(state, "input = { enabled = true"), 8-want)
		}

		for n := 22; n <= 24; n++ {
			team.server.Delete(n)
		}
		expect.Phrases(t, succeed(t, w, "apply", "-auto-approve", "-target=module.team.terraform_data.seat"), "0 added, 3 changed, 0 destroyed")
		wantSuspended(3)

		team.change(25, block)
		expect.Phrases(t, succeed(t, w, "apply", "-auto-approve", "-var=generation=2"), "will be read during apply", "0 destroyed", "m22, m23, m24.")
		wantSuspended(4)
		team.destroy(9)
	})
}

func TestCutListingStopsThePlan(t *testing.T) {
	t.Parallel()
	var isCut atomic.Bool
	team := newTeam(t, "seats", switched(&isCut, `<SlPerson><UID>[^<]*02[5-9]<.*?</SlPerson>`, "GetPersons", "GetAllowedPersons"))
	isCut.Store(true)
	team.wantStop("answers disagree", `"m25"`, `"m26"`, `"m27"`, `"m28"`, `"m29"`)
}

func TestMaxMissingStopsThePlanWhenItIsSet(t *testing.T) {
	t.Parallel()
	team := newTeam(t, "seats", sltest.Config{})
	team.setEnv("TF_VAR_max_missing=1")
	team.server.Delete(22)
	team.want(map[string]string{"m22": unseen}, "m22.")
	team.server.Delete(23)
	team.wantStop("m22, m23.", "remove them from members")

	delete(team.members, "m22")
	delete(team.members, "m23")
	saveMembers(t, team.workspace, team.members)
	team.want(map[string]string{"m22": removed, "m23": removed})
	team.destroy(6)
}

func TestMaxMissingIsNotJudgedUnderTargetOrInAPlanThatPutsTheReadOff(t *testing.T) {
	t.Parallel()
	team := gatherTeam(t, "seats", sltest.Config{})
	w := team.workspace
	team.callAsModule("seats", "max_missing = 0")
	succeed(t, w, "apply", "-auto-approve")
	team.server.Delete(22)
	wantRun(t, w, 1, "Too many members are missing", "plan")
	wantRun(t, w, 0, "1 changed", "apply", "-auto-approve", "-target=module.team.terraform_data.seat")
	wantRun(t, w, 0, putOff, "plan", "-var=generation=2")
}

func TestHealthyTeamCostsTheCallsOfTheLastRelease(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		callsOf := func(folder string) map[string]int {
			team := gatherTeam(t, folder, sltest.Config{})
			wantPlan(t, team.workspace, 0)
			return team.server.Counts()
		}
		expect.Equal(t, callsOf(recipe), callsOf("testdata/0.9.0/"+recipe))
	})
}

func TestSeatsOfTheGuideChangeAsItShows(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	wantAsInTheGuide(t, succeed(t, exampleWithSample(t, "group-seats", server.Env(sltest.AdminLogin)), "plan"), "  + without_seat")
	w := exampleWithSample(t, "seats", server.Env(sltest.AdminLogin))
	succeed(t, w, "apply", "-auto-approve")
	server.Block("Пётр Тестов")
	wantAsInTheGuide(t, succeed(t, w, "plan"), "  # terraform_data.seat")
}

func TestDestroyGetsPastAServerThatIsGone(t *testing.T) {
	t.Parallel()
	server := sltest.Start(sltest.Config{})
	w := exampleWithSample(t, "seats", server.Env(sltest.AdminLogin))
	succeed(t, w, "apply", "-auto-approve")
	server.Close()
	stopped, err := w.Run(t.Context(), "destroy", "-auto-approve")
	expect.NoError(t, err)
	expect.Equal(t, stopped.ExitCode, 1)
	expect.Phrases(t, succeed(t, w, "destroy", "-auto-approve", "-refresh=false"), "3 destroyed")
}
