package examples_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// team is examples/seats, applied for eight people. They are 22 to 29 of a generated company, and are labelled m22 to m29.
type team struct {
	t         *testing.T
	server    *sltest.Server
	workspace *tfcli.Workspace
	members   map[string]string
}

func newTeam(t *testing.T, config sltest.Config) *team {
	t.Helper()
	config.Directory = sltest.Generate(30)
	server := sltest.New(t, config)
	team := &team{t: t, server: server, workspace: example(t, "seats", server.Env(sltest.AdminLogin)), members: map[string]string{}}
	for n := 22; n <= 29; n++ {
		team.members[fmt.Sprint("m", n)] = sltest.PersonUID(n)
	}
	saveMembers(t, team.workspace, team.members)
	expect.Phrases(t, succeed(t, team.workspace, "apply", "-auto-approve"), "8 added")
	return team
}

func saveMembers(t *testing.T, w *tfcli.Workspace, members map[string]string) {
	t.Helper()
	text, err := json.Marshal(map[string]map[string]string{"members": members})
	expect.NoError(t, err)
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "members.auto.tfvars.json"), text, 0o600))
}

func (team *team) change(n int, change func(*sltest.Person)) {
	team.server.Change(func(d sltest.Directory) { change(d.Person(n)) })
}

// applyChanges wants a plan with no warning and exactly these changes, and applies it.
func applyChanges(t *testing.T, w *tfcli.Workspace, want map[string]string) {
	t.Helper()
	wantPlan(t, w, 0)
	var plan tfjson.Plan
	expect.NoError(t, json.Unmarshal([]byte(succeed(t, w, "show", "-json", tfcli.PlanFile)), &plan))
	got := map[string]string{}
	for _, resource := range plan.ResourceChanges {
		if change := resource.Change; !change.Actions.NoOp() {
			after, _ := change.After.(map[string]any) // It is nil for a seat that goes.
			got[fmt.Sprint(resource.Index)] = fmt.Sprint(change.Actions, " ", after["input"])
		}
	}
	expect.Equal(t, got, want)
	_, err := w.Succeed(t.Context(), "apply", tfcli.PlanFile)
	expect.NoError(t, err)
}

const removed = "[delete] <nil>"

func seat(action string, isEnabled bool, subject string) string {
	return fmt.Sprintf("[%s] map[enabled:%t subjects:[%s]]", action, isEnabled, subject)
}

func (team *team) want(changes map[string]string) {
	team.t.Helper()
	applyChanges(team.t, team.workspace, changes)
}

// wantStop wants an unattended apply to fail and to leave the state alone.
func (team *team) wantStop(phrases ...string) {
	team.t.Helper()
	before := succeed(team.t, team.workspace, "show")
	out, err := team.workspace.Run(team.t.Context(), "apply", "-auto-approve", "-no-color")
	expect.NoError(team.t, err)
	expect.Equal(team.t, out.ExitCode, 1)
	expect.Phrases(team.t, strings.Join(strings.Fields(out.Stderr), " "), phrases...)
	expect.Equal(team.t, strings.Contains(out.Stderr, "null value"), false)
	expect.Equal(team.t, succeed(team.t, team.workspace, "show"), before)
}

func (team *team) destroy(seats int) {
	team.t.Helper()
	expect.Phrases(team.t, succeed(team.t, team.workspace, "destroy", "-auto-approve"), fmt.Sprintf(" %d destroyed", seats))
}

func TestSeatGoesOnlyWithItsAccount(t *testing.T) {
	t.Parallel()
	for name, config := range map[string]sltest.Config{
		"GetPersons lists the blocked": {},
		"it leaves them out":           {LeavesBlockedOut: true, Refusal: sltest.RefuseWith403},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			team := newTeam(t, config)
			team.change(22, func(p *sltest.Person) { p.Email = "married@example.com" })
			team.want(map[string]string{})

			team.change(23, func(p *sltest.Person) { p.Blocked = true })
			team.change(24, func(p *sltest.Person) { p.ExpireDate = "2024-01-31" })
			team.change(25, func(p *sltest.Person) { p.ExpireDate = "2099-12-31" })
			team.server.Delete(26)
			team.want(map[string]string{"m23": seat("update", false, "sub-23"), "m24": seat("update", false, "sub-24"), "m26": removed})

			// The rehire's new account appears while the old one may still log in.
			team.change(23, func(p *sltest.Person) { p.Blocked = false })
			team.change(30, func(p *sltest.Person) { p.Email = "user27@example.com" })
			team.want(map[string]string{"m23": seat("update", true, "sub-23")})

			team.members["m27"], team.members["m26"] = sltest.PersonUID(30), sltest.PersonUID(21)
			saveMembers(t, team.workspace, team.members)
			team.want(map[string]string{"m27": seat("update", true, "sub-30"), "m26": seat("create", true, "sub-21")})
			team.destroy(8)
		})
	}
}

func TestTooManyMissingMembersStopThePlan(t *testing.T) {
	t.Parallel()
	team := newTeam(t, sltest.Config{})
	team.server.Delete(22)
	team.server.Delete(23)
	team.want(map[string]string{"m22": removed, "m23": removed})
	team.server.Delete(24)
	team.wantStop("m22, m23, m24.", "remove them from members")

	for _, label := range []string{"m22", "m23", "m24"} {
		delete(team.members, label)
	}
	saveMembers(t, team.workspace, team.members)
	team.want(map[string]string{"m24": removed})

	// A backup is restored from before any of the other five joined.
	for n := 25; n <= 29; n++ {
		team.server.Delete(n)
	}
	team.wantStop("m25, m26, m27, m28, m29.")
	team.destroy(5)
}

// switched applies a rewrite of the server's answers to these operations once it is switched on.
func switched(isOn *atomic.Bool, pattern string, operations ...string) sltest.Config {
	return sltest.Config{Intercept: func(call sltest.Call, answer sltest.Answer) http.Handler {
		for _, operation := range operations {
			if isOn.Load() && call.Operation == operation {
				return sltest.Rewrite(operation, pattern, "")(call, answer)
			}
		}
		return answer
	}}
}

func TestCutListingStopsThePlan(t *testing.T) {
	t.Parallel()
	var isCut atomic.Bool
	team := newTeam(t, switched(&isCut, `<SlPerson><UID>[^<]*02[5-9]<.*?</SlPerson>`, "GetPersons", "GetAllowedPersons"))
	isCut.Store(true)
	team.wantStop("answers disagree", `"m25"`, `"m26"`, `"m27"`, `"m28"`, `"m29"`)
}

func TestValueThatTheServerDoesNotSendStopsThePlan(t *testing.T) {
	t.Parallel()
	t.Run("one member's links", func(t *testing.T) {
		t.Parallel()
		team := newTeam(t, sltest.Config{OmitsEmptyLinks: true})
		team.change(22, func(p *sltest.Person) { p.Links = nil })
		team.change(23, func(p *sltest.Person) { p.Links = []sltest.Link{{Provider: "keycloak"}} })
		team.wantStop("links for m22.", "links for m23.", "older than 3.29", "a person with no link")

		for _, n := range []int{22, 23} {
			team.change(n, func(p *sltest.Person) {
				p.Links = []sltest.Link{{Provider: "keycloak", Subject: "linked"}, {Provider: "other", Subject: "x"}}
			})
		}
		team.want(map[string]string{"m22": seat("update", true, "linked"), "m23": seat("update", true, "linked")})
	})
	for name, tc := range map[string]struct{ pattern, phrase string }{
		"everyone's links": {`<LinksToOpenIdConnect>.*</LinksToOpenIdConnect>`, "links for m29."},
		"end dates":        {`<ExpireDate>.*</ExpireDate>`, "hides the end date of m29."},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var isGone atomic.Bool
			team := newTeam(t, switched(&isGone, tc.pattern, "GetPerson"))
			isGone.Store(true)
			team.wantStop(tc.phrase)
			team.destroy(8)
		})
	}
}

func TestSeatsWithViewUsersAloneOnAnOldServerNeedThePreconditionsRemoved(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{Version: sltest.V327})
	w := example(t, "seats", server.Env(sltest.ViewerLogin))
	asAdvised := regexp.MustCompile(`(?s)  lifecycle \{.*?\n  \}\n`).ReplaceAllString(readText(t, "seats/main.tf"), "") +
		`provider "streamline" { allow_hidden_licenses = true }`
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "main.tf"), []byte(asAdvised), 0o600))
	succeed(t, w, "apply", "-auto-approve")

	server.Block("Анна Ёлкина")
	server.Delete(sltest.Contractor)
	applyChanges(t, w, map[string]string{"anna.elkina@example.com": "[update] map[enabled:false subjects:<nil>]", "john@contractor.example": removed})
}

func TestSeatsOfTheGuideChangeAsItShows(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	w := example(t, "seats", server.Env(sltest.AdminLogin))
	succeed(t, w, "apply", "-auto-approve")
	server.Block("Пётр Тестов")
	wantAsInTheGuide(t, succeed(t, w, "plan"), "  # terraform_data.seat")
}

func TestMoveFromSeatsByEmailLosesNoResource(t *testing.T) {
	t.Parallel()
	env := asAdmin(t)
	old := example(t, "testdata/0.7.0/team", env)
	succeed(t, old, "apply", "-auto-approve")

	expect.Phrases(t, succeed(t, old, "show"), sltest.PersonUID(sltest.Viewer))

	finder := example(t, "team", env)
	wantPlan(t, finder, 0)
	outputs, err := tfcli.Outputs[teamOutputs](t.Context(), finder)
	expect.NoError(t, err)

	recipe := readText(t, "seats/main.tf")
	expect.NoError(t, os.WriteFile(filepath.Join(old.Dir, "main.tf"), []byte(recipe), 0o600))
	saveMembers(t, old, outputs.Members)
	applyChanges(t, old, map[string]string{
		"anna.elkina@example.com": seat("update", true, "elkina"),
		"testov@example.com":      seat("update", true, ""),
		"john@contractor.example": seat("update", true, ""),
	})
	expect.Phrases(t, succeed(t, old, "destroy", "-auto-approve"), "3 destroyed")
}

func TestDestroyGetsPastAServerThatIsGone(t *testing.T) {
	t.Parallel()
	server := sltest.Start(sltest.Config{})
	w := example(t, "seats", server.Env(sltest.AdminLogin))
	succeed(t, w, "apply", "-auto-approve")
	server.Close()
	stopped, err := w.Run(t.Context(), "destroy", "-auto-approve")
	expect.NoError(t, err)
	expect.Equal(t, stopped.ExitCode, 1)
	expect.Phrases(t, succeed(t, w, "destroy", "-auto-approve", "-refresh=false"), "3 destroyed")
}
