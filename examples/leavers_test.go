package examples_test

import (
	"encoding/json"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

func TestLeaverGateFailsUntilTheAccountIsBlockedAndAgainIfItIsUnblocked(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	w := exampleWithSample(t, "leavers", server.Env(sltest.AdminLogin))
	out, err := w.Run(t.Context(), "plan", "-no-color")
	expect.NoError(t, err)
	wantAsInTheGuide(t, out.Stderr, "Error: Resource postcondition")

	server.Block("Ольга Макетова")
	wantPlan(t, w, 0)
	server.Unblock("Фёдор Черновиков")
	wantPlan(t, w, 1, "chernovikov@example.com has left")
}

func listLeavers(t *testing.T, w *tfcli.Workspace, entries ...string) {
	t.Helper()
	text, err := json.Marshal(map[string][]string{"leavers": entries})
	expect.NoError(t, err)
	saveFile(t, w, "terraform.tfvars.json", string(text))
}

func TestLeaverGateSeesThroughARenamedAddressGivenTheUID(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	server.Change(func(d sltest.Directory) { d.Person(sltest.Expired).Email = "old.maketova@example.com" })
	w := example(t, "leavers", server.Env(sltest.AdminLogin))
	listLeavers(t, w, "maketova@example.com")
	wantPlan(t, w, 0)
	listLeavers(t, w, sltest.PersonUID(sltest.Expired))
	wantPlan(t, w, 1, "Ольга Макетова")
}

// wantAnErrorOnEach plans the gate with these entries, and wants one error for each, which has the phrase that complaint gives.
func wantAnErrorOnEach(t *testing.T, w *tfcli.Workspace, entries []string, complaint func(entry string) string) {
	t.Helper()
	listLeavers(t, w, entries...)
	plan, err := w.Plan(t.Context())
	expect.NoError(t, err)
	for _, entry := range entries {
		// Terraform trims a message.
		expect.Phrases(t, plan.String(), strings.TrimSpace(complaint(entry)))
	}
	expect.Equal(t, []int{plan.ExitCode, len(plan.Diagnostics)}, []int{1, len(entries)})
}

func TestLeaverGateFindsAKeyHoweverItWasPasted(t *testing.T) {
	t.Parallel()
	uid := sltest.PersonUID(sltest.Expired)
	dashless := strings.ReplaceAll(uid, "-", "")
	entries := []string{
		uid, strings.ToUpper(uid), "{" + uid + "}", "{ " + uid + " }", "(" + uid + ")", dashless, "{" + dashless + "}",
		" " + uid + "\r\n", "\uFEFF" + uid, uid + "\u00A0",
		"MAKETOVA@example.com", "\uFEFFmaketova@example.com\t", "maketova@exam\u00ADple.com",
		"пробный@пример.example", "пробный@xn--e1afmkfd.example",
	}
	wantAnErrorOnEach(t, example(t, "leavers", asAdmin(t)), entries, func(entry string) string { return entry + " has left and may still log in" })
}

func TestLeaverGateRefusesAnEntryThatCannotBeAKey(t *testing.T) {
	t.Parallel()
	uid := sltest.PersonUID(sltest.Expired)
	entries := []string{
		"maketova@example.com;", "Ольга <maketova@example.com>", "mailto:maketova@example.com", "'maketova@example.com'", "maketova@example.com.",
		"maketova@example.com, testov@example.com", "Ольга maketova@example.com", "maketova.example.com", "user5", `EXAMPLE\maketova`, "Ольга Макетова", "",
		uid + ";", "Ольга " + uid, uid[1:], uid + "0",
	}
	w := example(t, "leavers", asAdmin(t))
	wantAnErrorOnEach(t, w, entries, func(entry string) string {
		return `"` + entry + `" in leavers is neither one uid nor one e-mail address`
	})

	listLeavers(t, w, "maketova@example.com")
	wantPlan(t, w, 1, "Block the account of Ольга Макетова")
}
