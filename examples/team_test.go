package examples_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// team is a recipe, applied for eight people. They are 22 to 29 of a generated company, are labelled m22 to m29, and are in teamGroup.
type team struct {
	t         *testing.T
	server    *sltest.Server
	workspace *tfcli.Workspace
	members   map[string]string
}

var teamGroup = sltest.GroupUID(50)

// ownInputs are those that only one recipe has, for a call of it as a module.
var ownInputs = map[string]string{"seats": "max_missing = 3", "group-seats": `group_uid = "` + teamGroup + `"`}

func newTeam(t *testing.T, recipe string, config sltest.Config) *team {
	t.Helper()
	team := gatherTeam(t, recipe, config)
	expect.Phrases(t, succeed(t, team.workspace, "apply", "-auto-approve"), "8 added")
	return team
}

// gatherTeam applies nothing yet.
func gatherTeam(t *testing.T, recipe string, config sltest.Config) *team {
	t.Helper()
	config.Directory = sltest.Generate(30)
	members := map[string]string{}
	for n := 22; n <= 29; n++ {
		members[fmt.Sprint("m", n)] = sltest.PersonUID(n)
		join(config.Directory.Person(n))
	}
	server := sltest.New(t, config)
	w := example(t, recipe, append(server.Env(sltest.AdminLogin), "TF_VAR_group_uid="+teamGroup))
	saveMembers(t, w, members)
	return &team{t: t, server: server, workspace: w, members: members}
}

func join(p *sltest.Person)   { p.Groups = append(p.Groups, teamGroup) }
func block(p *sltest.Person)  { p.Blocked = true }
func expire(p *sltest.Person) { p.ExpireDate = "2024-01-31" }

func forBothRecipes(t *testing.T, test func(t *testing.T, recipe string)) {
	t.Helper()
	t.Parallel()
	for _, recipe := range []string{"seats", "group-seats"} {
		t.Run(recipe, func(t *testing.T) {
			t.Parallel()
			test(t, recipe)
		})
	}
}

func saveMembers(t *testing.T, w *tfcli.Workspace, members map[string]string) {
	t.Helper()
	text, err := json.Marshal(map[string]map[string]string{"members": members})
	expect.NoError(t, err)
	saveFile(t, w, "members.auto.tfvars.json", string(text))
}

func saveFile(t *testing.T, w *tfcli.Workspace, name, content string) {
	t.Helper()
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, name), []byte(content), 0o600))
}

func (team *team) setEnv(variable string) {
	team.workspace.Env = append(team.workspace.Env, variable)
}

func (team *team) suspend(labels ...string) {
	team.t.Helper()
	list, err := json.Marshal(append([]string{}, labels...))
	expect.NoError(team.t, err)
	team.setEnv("TF_VAR_suspended=" + string(list))
}

func (team *team) change(n int, change func(*sltest.Person)) {
	team.server.Change(func(d sltest.Directory) { change(d.Person(n)) })
}

// applyChanges wants a plan with exactly these changes, and applies it. It has one warning if phrases are given, and otherwise none.
func applyChanges(t *testing.T, w *tfcli.Workspace, want map[string]string, phrases ...string) {
	t.Helper()
	wantPlan(t, w, 0, phrases...)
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

const (
	removed = "[delete] <nil>"
	// unseen is a seat whose account is missing, or is not read.
	unseen = "[update] map[enabled:false subjects:<nil>]"
)

func seat(action string, isEnabled bool, subject string) string {
	return fmt.Sprintf("[%s] map[enabled:%t subjects:[%s]]", action, isEnabled, subject)
}

func (team *team) want(changes map[string]string, phrases ...string) {
	team.t.Helper()
	applyChanges(team.t, team.workspace, changes, phrases...)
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

func (team *team) saveRecipe(text string) {
	team.t.Helper()
	saveFile(team.t, team.workspace, "main.tf", text)
}

// callAsModule makes the recipe in a folder the module "team". It depends on one more resource, which var.generation changes.
func (team *team) callAsModule(folder, inputs string) {
	team.t.Helper()
	expect.NoError(team.t, os.CopyFS(filepath.Join(team.workspace.Dir, "recipe"), os.DirFS(folder)))
	team.saveRecipe(fmt.Sprintf(`
		variable "members" { type = map(string) }
		variable "generation" { default = 1 }
		resource "terraform_data" "base" { input = var.generation }
		module "team" {
		  source     = "./recipe"
		  members    = var.members
		  depends_on = [terraform_data.base]
		  %s
		}`, inputs))
	succeed(team.t, team.workspace, "init")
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

func spoilDate(p *sltest.Person) { p.ExpireDate = "скоро" }
