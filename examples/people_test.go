package examples_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// wantChanges plans, and compares what would happen to each resource that changes.
func wantChanges(t *testing.T, w *tfcli.Workspace, want map[string]tfjson.Action) {
	t.Helper()
	wantPlan(t, w, 0)
	shown, err := w.Succeed(t.Context(), "show", "-json", tfcli.PlanFile)
	expect.NoError(t, err)
	var plan tfjson.Plan
	expect.NoError(t, json.Unmarshal([]byte(shown), &plan))
	got := map[string]tfjson.Action{}
	for _, resource := range plan.ResourceChanges {
		if !resource.Change.Actions.NoOp() {
			got[resource.Index.(string)] = resource.Change.Actions[0]
		}
	}
	expect.Equal(t, got, want)
}

func succeed(t *testing.T, w *tfcli.Workspace, args ...string) string {
	t.Helper()
	out, err := w.Succeed(t.Context(), append(args, "-no-color")...)
	expect.NoError(t, err)
	return out
}

// wantAsInTheGuide checks that the output has every line of the guide's block that starts with these words.
func wantAsInTheGuide(t *testing.T, output, start string) {
	t.Helper()
	page, err := os.ReadFile("../docs/guides/people.md")
	expect.NoError(t, err)
	_, rest, isShown := strings.Cut(string(page), "```text\n"+start)
	expect.Equal(t, isShown, true)
	block, _, _ := strings.Cut(start+rest, "```")
	expect.Phrases(t, output, strings.Split(block, "\n")...)
}

func TestTeamOutlivesPeopleWhoLeaveAndComeBack(t *testing.T) {
	t.Parallel()
	const testov, john = "testov@example.com", "john@contractor.example"
	server := sltest.New(t, sltest.Config{})
	w := example(t, "team", server.Env(sltest.AdminLogin))
	succeed(t, w, "apply", "-auto-approve")

	server.Change(func(d sltest.Directory) { d.Person(sltest.Contractor).Email = strings.ToUpper(john) })
	wantChanges(t, w, map[string]tfjson.Action{})

	server.Block("Пётр Тестов")
	wantAsInTheGuide(t, succeed(t, w, "plan"), "  # terraform_data.seat")
	server.Delete(sltest.Contractor)
	wantChanges(t, w, map[string]tfjson.Action{testov: tfjson.ActionDelete, john: tfjson.ActionDelete})
	succeed(t, w, "apply", "-auto-approve")

	server.Change(func(d sltest.Directory) {
		newAccount := d.Person(sltest.Expiring)
		newAccount.Email = testov
		newAccount.Links = []sltest.Link{{Provider: "other", Subject: "elsewhere"}, {Provider: "keycloak", Subject: "hired-again"}}
	})
	wantChanges(t, w, map[string]tfjson.Action{testov: tfjson.ActionCreate})
	expect.Phrases(t, succeed(t, w, "apply", "-auto-approve"), `+ "hired-again",`)

	server.Delete(sltest.Expiring)
	expect.Phrases(t, succeed(t, w, "destroy", "-auto-approve"), "2 destroyed")
}

func TestDestroyGetsPastAServerThatIsGone(t *testing.T) {
	t.Parallel()
	server := sltest.Start(sltest.Config{})
	w := example(t, "team", server.Env(sltest.AdminLogin))
	succeed(t, w, "apply", "-auto-approve")
	server.Close()
	stopped, err := w.Run(t.Context(), "destroy", "-auto-approve")
	expect.NoError(t, err)
	expect.Equal(t, stopped.ExitCode, 1)
	expect.Phrases(t, succeed(t, w, "destroy", "-auto-approve", "-refresh=false"), "3 destroyed")
}

func TestLeaverGateFailsUntilTheAccountIsBlockedAndAgainIfItIsUnblocked(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	w := example(t, "leavers", server.Env(sltest.AdminLogin))
	out, err := w.Run(t.Context(), "plan", "-no-color")
	expect.NoError(t, err)
	wantAsInTheGuide(t, out.Stderr, "Error: Resource postcondition")

	server.Block("Ольга Макетова")
	wantPlan(t, w, 0)
	server.Unblock("Фёдор Черновиков")
	wantPlan(t, w, 1, "chernovikov@example.com has left")
}

func TestEachOfTwoServersGetsOnlyItsOwnPassword(t *testing.T) {
	t.Parallel()
	production, test := sltest.New(t, sltest.Config{}), sltest.New(t, sltest.Config{Password: "test-password"})
	w := example(t, "two-servers", append(production.Env(sltest.AdminLogin),
		"TF_VAR_production_endpoint="+production.URL, "TF_VAR_production_password="+sltest.Password, "TF_VAR_test_endpoint="+test.URL))
	wantPlan(t, w, 1, "test_password")
	expect.NoError(t, os.WriteFile(w.Dir+"/null.auto.tfvars", []byte("test_password = null\n"), 0o600))
	wantPlan(t, w, 1, "null")
	expect.Equal(t, test.Counts(), map[string]int{})

	expect.NoError(t, os.Remove(w.Dir+"/null.auto.tfvars"))
	w.Env = append(w.Env, "TF_VAR_test_password=test-password")
	wantPlan(t, w, 0)
	expect.Equal(t, test.Counts()["GetPerson"], 1)
}

func TestMockOfAPerson(t *testing.T) {
	t.Parallel()
	expect.Phrases(t, succeed(t, example(t, "team", nil), "test"), "2 passed, 0 failed")
}
