package examples_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

func TestSeatFollowsTheGroup(t *testing.T) {
	t.Parallel()
	for name, config := range blockedListings {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			team := newTeam(t, "group-seats", config)
			team.change(22, func(p *sltest.Person) { p.Groups = p.Groups[:1] })
			// Of the joiners, two share an address with a member, one has none, and one is blocked.
			for n, email := range map[int]string{18: "m23", 19: "m23", 20: "", 10: "blocked@example.com"} {
				team.change(n, join)
				team.change(n, func(p *sltest.Person) { p.Email = email })
			}
			team.members["m24"] = "{" + strings.ToUpper(sltest.PersonUID(24)) + "}"
			saveMembers(t, team.workspace, team.members)
			team.want(map[string]string{"m22": seat("update", false, "sub-22")})

			maps.Copy(team.members, withoutSeat(t, team.workspace))
			saveMembers(t, team.workspace, team.members)
			team.change(22, join)
			team.want(map[string]string{
				"m22":                 seat("update", true, "sub-22"),
				"m23/00000018":        seat("create", true, "sub-18"),
				"m23/00000019":        seat("create", true, "sub-19"),
				"no-address/00000020": seat("create", true, "sub-20"),
			})
			expect.Equal(t, withoutSeat(t, team.workspace), map[string]string{})
			team.destroy(11)
		})
	}
}

func withoutSeat(t *testing.T, w *tfcli.Workspace) map[string]string {
	t.Helper()
	outputs, err := tfcli.Outputs[struct {
		WithoutSeat map[string]string `json:"without_seat"`
	}](t.Context(), w)
	expect.NoError(t, err)
	return outputs.WithoutSeat
}

func TestJoinersWhoseLabelsWouldCollideAreAllListed(t *testing.T) {
	t.Parallel()
	const first, second, third = "11111111-0000-4000-8000-0000abcdef01", "22222222-0000-4000-8000-0000abcdef01", "33333333-0000-4000-8000-000000000020"
	joinAs := func(uid string) func(*sltest.Person) {
		return func(p *sltest.Person) {
			p.UID, p.Email = uid, ""
			join(p)
		}
	}
	team := newTeam(t, "group-seats", sltest.Config{})
	team.change(18, joinAs(first))
	team.change(19, joinAs(second))
	team.change(20, joinAs(sltest.PersonUID(20)))
	wantPlan(t, team.workspace, 0)
	joiners := withoutSeat(t, team.workspace)
	expect.Equal(t, joiners, map[string]string{"no-address/" + first: first, "no-address/" + second: second, "no-address/00000020": sltest.PersonUID(20)})

	// Next month's joiner must not be offered a member's label, and with it that member's seat.
	maps.Copy(team.members, joiners)
	saveMembers(t, team.workspace, team.members)
	team.change(21, joinAs(third))
	wantPlan(t, team.workspace, 0)
	expect.Equal(t, withoutSeat(t, team.workspace), map[string]string{"no-address/" + third: third})
}

func TestSuspendedMemberIsNoJoiner(t *testing.T) {
	t.Parallel()
	team := newTeam(t, "group-seats", sltest.Config{})
	team.members["m22"] = "{" + strings.ToUpper(sltest.PersonUID(22)) + "}"
	saveMembers(t, team.workspace, team.members)
	team.suspend("m22")
	team.want(map[string]string{"m22": unseen})
	expect.Equal(t, withoutSeat(t, team.workspace), map[string]string{})
}

func TestUnreadableDateInTheGroupFailsUntilItIsCorrected(t *testing.T) {
	t.Parallel()
	team := newTeam(t, "group-seats", sltest.Config{})
	team.change(22, spoilDate)
	team.suspend("m22")
	team.wantStop("Сотрудник Тестовый 22", "скоро", "Correct the entry")
	team.change(22, expire)
	team.want(map[string]string{"m22": unseen})
}

func TestDeletedGroupIsNamedAsSuch(t *testing.T) {
	t.Parallel()
	team := newTeam(t, "group-seats", sltest.Config{})
	team.server.Change(func(d sltest.Directory) {
		d.Groups[len(d.Groups)-1].UID = sltest.GroupUID(51)
		for i, p := range d.People {
			d.People[i].Groups = slices.DeleteFunc(p.Groups, func(id string) bool { return id == teamGroup })
		}
	})
	team.wantStop(teamGroup, "The group was deleted")
}
