package examples_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// These hold the guide's section "When a gate is not judged" against the real CLI.

const (
	pendingChange = `resource "terraform_data" "key" { input = "maketova@example.com" }` + "\n"
	failedReview  = `data "streamline_access_review" "x" {}`
	putOff        = "will be read during apply"

	otherRead       = "\n" + `data "streamline_groups" "other" {}`
	targetOtherRead = "-target=data.streamline_groups.other"
)

// blockedGate fails while the person of these arguments may log in.
func blockedGate(arguments string) string {
	return fmt.Sprintf(`data "streamline_person" "x" {
	  %s
	  include_login_allowed = true
	  lifecycle {
	    postcondition {
	      condition     = !self.login_allowed
	      error_message = "They may log in."
	    }
	  }
	}
	`, arguments)
}

var failedGate = blockedGate(`email = "maketova@example.com"`)

func inline(t *testing.T, hcl string, env []string) *tfcli.Workspace {
	t.Helper()
	w, err := toolchain.Inline(t.Context(), hcl, env)
	expect.NoError(t, err)
	return w
}

func wantRun(t *testing.T, w *tfcli.Workspace, exitCode int, phrase string, args ...string) {
	t.Helper()
	out, err := w.Run(t.Context(), append(args, "-no-color")...)
	expect.NoError(t, err)
	expect.Phrases(t, out.Stdout+out.Stderr, phrase)
	expect.Equal(t, out.ExitCode, exitCode)
}

func gateJob(t *testing.T) string {
	t.Helper()
	return shellBlock.FindStringSubmatch(readText(t, "../docs/guides/own-checks.md"))[1]
}

func jobPasses(t *testing.T, w *tfcli.Workspace, commands string) bool {
	t.Helper()
	job := w.Command(t.Context(), "sh", "-c", commands)
	job.Env = append(job.Env, pathWithTerraform(t))
	out, err := job.CombinedOutput()
	t.Log(string(out))
	return err == nil
}

func TestJobFailsWhereThePlanAloneLetsAGatePass(t *testing.T) {
	t.Parallel()
	const throughAnother = pendingChange + `data "streamline_person" "first" { email = terraform_data.key.output }` + "\n"
	const inLocal = pendingChange + `locals { email = terraform_data.key.output }` + "\n"
	for name, tc := range map[string]struct{ hcl, flags, printed string }{
		"a check block":                 {readText(t, "check/main.tf"), "", "Warning: Check block assertion failed"},
		"-refresh-only":                 {failedGate, "-refresh-only", "Warning: Resource postcondition failed"},
		"an argument of a resource":     {pendingChange + blockedGate("email = terraform_data.key.input"), "", putOff},
		"through a local value":         {inLocal + blockedGate("email = local.email"), "", putOff},
		"through another read":          {throughAnother + blockedGate("uid = data.streamline_person.first.id"), "", putOff},
		"depends_on":                    {pendingChange + blockedGate("email = \"maketova@example.com\"\ndepends_on = [terraform_data.key]"), "", putOff},
		"a review with no condition":    {pendingChange + `data "streamline_access_review" "x" { depends_on = [terraform_data.key] }`, "", putOff},
		"a review as of timestamp()":    {`data "streamline_access_review" "x" { as_of = timestamp() }`, "", putOff},
		"timestamp() in a condition":    {strings.Replace(failedGate, "!self.login_allowed", "timecmp(self.expires_at, timestamp()) > 0", 1), "", "No changes"},
		"-target":                       {failedGate + otherRead, targetOtherRead, "Resource targeting is in effect"},
		"a condition that is not known": {pendingChange + strings.Replace(failedGate, "!self.login_allowed", "self.email != terraform_data.key.output", 1), "", "1 to add"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := inline(t, tc.hcl, append(asAdmin(t), "TF_CLI_ARGS_plan="+tc.flags))
			wantRun(t, w, 0, tc.printed, "plan")
			expect.Equal(t, jobPasses(t, w, gateJob(t)), false)
		})
	}
}

func TestJobPassesOnlyOnceTheGateDoes(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	// A person's own text must not look like a status to the job.
	server.Change(func(d sltest.Directory) { d.Person(sltest.Expired).URL = `"status":"unknown"` })
	w := inline(t, failedGate, server.Env(sltest.AdminLogin))
	expect.Equal(t, jobPasses(t, w, gateJob(t)), false)
	server.Block("Ольга Макетова")
	expect.Equal(t, jobPasses(t, w, gateJob(t)), true)
}

func TestJobFailsThoughItsPlanIsPipedIntoALog(t *testing.T) {
	t.Parallel()
	logged := strings.Replace(gateJob(t), "-out=gate.tfplan", "-out=gate.tfplan | tee plan.log", 1)
	server := sltest.New(t, sltest.Config{})
	w := inline(t, failedReview, server.Env(sltest.AdminLogin))
	expect.Equal(t, jobPasses(t, w, logged), false)
	server.Block("Ольга Макетова")
	server.Block("Дежурная смена")
	expect.Equal(t, jobPasses(t, w, logged), true)
	expect.Phrases(t, readText(t, filepath.Join(w.Dir, "plan.log")), "Read complete")

	// A plan that cannot start leaves the last one's file behind.
	saveFile(t, w, "variables.tf", `variable "lost" {}`)
	expect.Equal(t, jobPasses(t, w, logged), false)
}

func TestFlagsThatTheGuideForbidsCanHideAReviewFromTheJob(t *testing.T) {
	t.Parallel()
	for flag, hcl := range map[string]string{
		"-refresh-only": `data "streamline_access_review" "x" { as_of = timestamp() }`,
		targetOtherRead: failedReview + otherRead,
	} {
		name, _, _ := strings.Cut(flag, "=")
		_, warning, _ := strings.Cut(readText(t, "../docs/guides/own-checks.md"), "Do not add")
		expect.Phrases(t, warning, "`"+name+"`")
		w := inline(t, hcl, append(asAdmin(t), "TF_CLI_ARGS_plan="+flag))
		expect.Equal(t, jobPasses(t, w, gateJob(t)), true)
	}
}

func TestReviewFailsUnderRefreshOnly(t *testing.T) {
	t.Parallel()
	wantRun(t, inline(t, failedReview, asAdmin(t)), 1, "Error: Streamline access review failed", "plan", "-refresh-only")
}

func TestFailedReviewKeepsTheLastVerdictInPriorStateAndBlocksDestroy(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	server.Block("Ольга Макетова")
	server.Block("Дежурная смена")
	w := inline(t, pendingChange+failedReview, server.Env(sltest.AdminLogin))
	succeed(t, w, "apply", "-auto-approve")
	server.Unblock("Ольга Макетова")
	wantPlan(t, w, 1, "access review failed")

	var plan struct {
		Version    string          `json:"terraform_version"`
		Errored    bool            `json:"errored"`
		PriorState json.RawMessage `json:"prior_state"`
	}
	shown, err := w.Succeed(t.Context(), "show", "-json", tfcli.PlanFile)
	expect.NoError(t, err)
	expect.NoError(t, json.Unmarshal([]byte(shown), &plan))
	// Terraform 1.5 has no such field.
	expect.Equal(t, plan.Errored, !strings.HasPrefix(plan.Version, "1.5."))
	expect.Phrases(t, string(plan.PriorState), `"passed":true`)

	wantRun(t, w, 1, "access review failed", "destroy", "-auto-approve")
	wantRun(t, w, 0, "1 destroyed", "destroy", "-auto-approve", "-refresh=false")
}
