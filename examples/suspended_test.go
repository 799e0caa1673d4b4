package examples_test

import (
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
)

func TestSuspendedTakesATeamPastAProfileThatCannotBeRead(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		team.setEnv("TF_VAR_max_missing=0")
		team.change(22, func(p *sltest.Person) { p.HidesProfile = true })
		team.change(23, block)
		team.wantStop("refused the request", `member["m22"]`)

		team.suspend("m22")
		team.want(map[string]string{"m22": unseen, "m23": seat("update", false, "sub-23")})

		team.change(22, func(p *sltest.Person) { p.HidesProfile = false })
		team.suspend()
		team.want(map[string]string{"m22": seat("update", true, "sub-22")})
		team.destroy(8)
	})
}

func TestOnlySuspendedKeepsOutALeaverWhomABackupUnblocks(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		team.change(22, block)
		team.change(23, block)
		team.suspend("m22")
		team.want(map[string]string{"m22": unseen, "m23": seat("update", false, "sub-23")})

		team.server.Unblock("Сотрудник Тестовый 22")
		team.server.Unblock("Сотрудник Тестовый 23")
		team.want(map[string]string{"m23": seat("update", true, "sub-23")})
	})
}

func TestMistypedLabelInSuspendedIsNamed(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		team.suspend("M22", "m23")
		team.want(map[string]string{"m23": unseen}, "suspend nobody: M22.", "Correct or remove")
		team.suspend("m22", "m23")
		team.want(map[string]string{"m22": unseen})
	})
}

func TestLabelsThatShareAPersonAreNamed(t *testing.T) {
	forBothRecipes(t, func(t *testing.T, recipe string) { //nolint:thelper // This is the test.
		team := newTeam(t, recipe, sltest.Config{})
		team.members["m23"] = "{" + strings.ToUpper(strings.ReplaceAll(sltest.PersonUID(22), "-", "")) + "}"
		saveMembers(t, team.workspace, team.members)
		team.want(map[string]string{"m23": seat("update", true, "sub-22")}, "follow one person: m22 and m23.")

		// The second label would let a suspended person in.
		team.suspend("m22")
		team.want(map[string]string{"m22": unseen}, "m22 and m23.")

		team.members["m23"] = sltest.PersonUID(23)
		saveMembers(t, team.workspace, team.members)
		team.want(map[string]string{"m23": seat("update", true, "sub-23")})
	})
}
