package examples_test

import (
	"os"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

func succeed(t *testing.T, w *tfcli.Workspace, args ...string) string {
	t.Helper()
	out, err := w.Succeed(t.Context(), append(args, "-no-color")...)
	expect.NoError(t, err)
	return out
}

// wantAsInTheGuide checks that the output has every line of the guide's block that starts with these words.
func wantAsInTheGuide(t *testing.T, output, start string) {
	t.Helper()
	guides := readText(t, "../docs/guides/people.md") + readText(t, "../docs/guides/own-checks.md")
	_, rest, isShown := strings.Cut(guides, "```text\n"+start)
	expect.Equal(t, isShown, true)
	block, _, _ := strings.Cut(start+rest, "```")
	expect.Phrases(t, output, strings.Split(block, "\n")...)
}

func TestTeamGivesTheUIDsOfThoseWhoMayLogIn(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	w := exampleWithSample(t, "team", server.Env(sltest.AdminLogin))
	wantAsInTheGuide(t, succeed(t, w, "plan"), "  + members")

	server.Block("Пётр Тестов")
	wantPlan(t, w, 0)
	outputs, err := tfcli.Outputs[teamOutputs](t.Context(), w)
	expect.NoError(t, err)
	expect.Equal(t, outputs.NotFound, []string{"testov@example.com"})
	expect.Equal(t, len(outputs.Members), 2)
}

type teamOutputs struct {
	Members  map[string]string `json:"members"`
	NotFound []string          `json:"not_found"`
}

func TestSubjectLeadsToEveryoneWhoHoldsIt(t *testing.T) {
	t.Parallel()
	w := example(t, "by-subject", sltest.New(t, sltest.Config{OmitsEmptyLinks: true}).Env(sltest.AdminLogin))
	expect.Phrases(t, succeed(t, w, "plan", sampleVariables), "Анна Ёлкина")
	for subject, want := range map[string]map[string]string{
		"elkina": {sltest.PersonUID(sltest.Admin): "Анна Ёлкина"},
		"ops":    {sltest.PersonUID(sltest.Employee): "Мария Примерова", sltest.PersonUID(sltest.Namesake): "Дежурная смена"},
		"nobody": {},
	} {
		w.Env = append(w.Env, "TF_VAR_subject="+subject)
		wantPlan(t, w, 0)
		outputs, err := tfcli.Outputs[map[string]map[string]string](t.Context(), w)
		expect.NoError(t, err)
		expect.Equal(t, outputs["holders"], want)
	}
}

func TestEachOfTwoServersGetsOnlyItsOwnPassword(t *testing.T) {
	t.Parallel()
	production, test := sltest.New(t, sltest.Config{}), sltest.New(t, sltest.Config{Password: "test-password"})
	w := example(t, "two-servers", append(production.Env(sltest.AdminLogin),
		"TF_VAR_production_endpoint="+production.URL, "TF_VAR_production_password="+sltest.Password, "TF_VAR_test_endpoint="+test.URL))
	wantPlan(t, w, 1, "test_password")
	saveFile(t, w, "null.auto.tfvars", "test_password = null\n")
	wantPlan(t, w, 1, "null")
	expect.Equal(t, test.Counts(), map[string]int{})

	expect.NoError(t, os.Remove(w.Dir+"/null.auto.tfvars"))
	w.Env = append(w.Env, "TF_VAR_test_password=test-password")
	wantPlan(t, w, 0)
	expect.Equal(t, test.Counts()["GetPerson"], 1)
}

func TestMockOfAPerson(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"seats", "testdata/0.9.0/seats", "testdata/0.8.0/seats", "testdata/0.7.0/team"} {
		expect.Phrases(t, succeed(t, example(t, name, nil), "test"), "2 passed, 0 failed")
	}
}

func TestReleasedMockPassesOnTodaysSeats(t *testing.T) {
	t.Parallel()
	w := example(t, "testdata/0.9.0/seats", nil)
	saveFile(t, w, "main.tf", readText(t, "seats/main.tf"))
	expect.Phrases(t, succeed(t, w, "test"), "2 passed, 0 failed")
}
