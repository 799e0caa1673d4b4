package examples_test

import (
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// These follow the changelog's steps from the recipes of earlier releases.

func TestCopyOfTheLastReleasesRecipeMovesWithNoChange(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		withOwnIssuer := strings.NewReplacer(`"keycloak"`, `"sso"`)
		team := gatherTeam(t, "testdata/0.9.0/"+recipe, sltest.Config{})
		for n := 22; n <= 29; n++ {
			team.change(n, func(p *sltest.Person) { p.Links[0].Provider = "sso" })
		}
		team.change(22, block)
		team.change(23, expire)
		team.server.Delete(24)
		team.saveRecipe(withOwnIssuer.Replace(readText(t, "testdata/0.9.0/"+recipe+"/main.tf")))
		succeed(t, team.workspace, "apply", "-auto-approve")

		team.saveRecipe(withOwnIssuer.Replace(readText(t, recipe+"/main.tf")))
		team.want(map[string]string{}, "no such uid: m24.")
		team.suspend("m24", "m25")
		team.want(map[string]string{"m25": unseen})
		team.destroy(8)
	})
}

func TestCallOfAReleasedRecipeMovesWithNoChange(t *testing.T) {
	t.Parallel()
	for _, released := range []string{"0.8.0/seats", "0.9.0/seats", "0.9.0/group-seats"} {
		t.Run(released, func(t *testing.T) {
			t.Parallel()
			recipe := filepath.Base(released)
			team := gatherTeam(t, recipe, sltest.Config{})
			w := team.workspace
			team.callAsModule("testdata/"+released, ownInputs[recipe])
			team.change(22, block)
			succeed(t, w, "apply", "-auto-approve", "-target=terraform_data.base")
			succeed(t, w, "apply", "-auto-approve")
			expect.Phrases(t, succeed(t, w, "state", "list"), `module.team.terraform_data.seat["m22"]`)

			saveFile(t, w, "recipe/main.tf", readText(t, recipe+"/main.tf"))
			team.want(map[string]string{})
			team.destroy(9)
		})
	}
}

func TestMoveFromTheRecipeThatRemovedSeatsReplacesNone(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, "testdata/0.8.0/seats", sltest.Config{})
		team.change(22, block)
		team.server.Delete(23)
		team.want(map[string]string{"m22": seat("update", false, "sub-22"), "m23": removed})

		// The changelog has users remove first whoever has no seat in the state.
		expect.Equal(t, strings.Contains(succeed(t, team.workspace, "state", "list"), `seat["m23"]`), false)
		delete(team.members, "m23")
		saveMembers(t, team.workspace, team.members)
		// A user's own resource takes the two values one by one.
		const whole = "= local.seats[each.key]\n"
		const oneByOne = "= { enabled = local.seats[each.key].enabled, subjects = local.seats[each.key].subjects }\n"
		moved := readText(t, recipe+"/main.tf")
		expect.Equal(t, strings.Count(moved, whole), 1)
		team.saveRecipe(strings.Replace(moved, whole, oneByOne, 1))
		team.want(map[string]string{})
		team.saveRecipe(moved)
		team.want(map[string]string{})

		team.server.Delete(24)
		team.want(map[string]string{"m24": unseen}, "m24.")
		team.destroy(7)
	})
}

func TestMoveFromSeatsByEmailLosesNoResource(t *testing.T) {
	t.Parallel()
	env := asAdmin(t)
	old := example(t, "testdata/0.7.0/team", env)
	succeed(t, old, "apply", "-auto-approve")

	expect.Phrases(t, succeed(t, old, "show"), sltest.PersonUID(sltest.Viewer))

	finder := exampleWithSample(t, "team", env)
	wantPlan(t, finder, 0)
	outputs, err := tfcli.Outputs[teamOutputs](t.Context(), finder)
	expect.NoError(t, err)

	saveFile(t, old, "main.tf", readText(t, "seats/main.tf"))
	saveMembers(t, old, outputs.Members)
	applyChanges(t, old, map[string]string{
		"anna.elkina@example.com": seat("update", true, "elkina"),
		"testov@example.com":      seat("update", true, ""),
		"john@contractor.example": seat("update", true, ""),
	}, "No subject")
	expect.Phrases(t, succeed(t, old, "destroy", "-auto-approve"), "3 destroyed")
}
