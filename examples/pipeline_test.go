package examples_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
)

var jobCommand = regexp.MustCompile(`(?m)^ *(?:- run:|run:|-) ((?:rm|terraform|test|cat) .*)$`)

// runJob runs the commands of a CI job over the remains of an earlier run, and gives those that failed.
// main replaces the example's main.tf unless it is empty.
func runJob(t *testing.T, file string, env []string, main string) (failed []string, read func(string) string) {
	t.Helper()
	w := example(t, "pipeline", env)
	if main != "" {
		expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "main.tf"), []byte(main), 0o600))
	}
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "staff.date"), []byte(time.Now().Format(time.DateOnly)), 0o600))
	read = func(name string) string {
		text, _ := os.ReadFile(filepath.Join(w.Dir, name)) // The tests look for absent files too.
		return string(text)
	}
	expect.NoError(t, os.Mkdir(filepath.Join(w.Dir, "report"), 0o700))
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "report", "review.json"), []byte(`{"verdict": "stale"}`), 0o600))
	w.Env = append(w.Env, "CLI="+toolchain.CLI, "GITHUB_STEP_SUMMARY=pipeline/summary.md")
	for _, match := range jobCommand.FindAllStringSubmatch(read(file), -1) {
		step := w.Command(t.Context(), "sh", "-c", strings.Replace(match[1], "terraform", `"$CLI"`, 1))
		if step.Dir = filepath.Dir(w.Dir); step.Run() != nil {
			failed = append(failed, match[1])
		}
	}
	return failed, read
}

func TestCIJobs(t *testing.T) {
	t.Parallel()
	const plan = "terraform -chdir=pipeline plan -input=false"
	clean := sltest.Sample()
	clean.People = clean.People[:sltest.Viewer]
	for _, file := range []string{"gitlab-ci.yml", "github-actions.yml"} {
		for verdict, tc := range map[string]struct{ env, failed []string }{
			"passed":     {env: sltest.New(t, sltest.Config{Directory: clean}).Env(sltest.AdminLogin)},
			"failed":     {asAdmin(t), []string{plan}},
			"incomplete": {append(asAdmin(t), "STREAMLINE_PASSWORD=mistyped"), []string{plan}},
		} {
			t.Run(file+" "+verdict, func(t *testing.T) {
				t.Parallel()
				failed, read := runJob(t, file, tc.env, "")
				expect.Equal(t, failed, tc.failed)
				expect.Phrases(t, read("report/review.json"), `"verdict": "`+verdict+`"`)
				if _, junit, found := strings.Cut(read(file), "junit: pipeline/"); found {
					expect.Phrases(t, read(strings.TrimSpace(junit)), "<testcase")
				} else {
					expect.Phrases(t, read("summary.md"), "## Проверка ")
				}
			})
		}
		t.Run(file+" with a read that is put off", func(t *testing.T) {
			t.Parallel()
			failed, _ := runJob(t, file, asAdmin(t), "data \"streamline_access_review\" \"x\" {\nas_of = timestamp()\nreport_dir = \"report\"\n}")
			expect.Phrases(t, failed[0], "test -f pipeline/report/review.json")
		})
		t.Run(file+" with no endpoint", func(t *testing.T) {
			t.Parallel()
			failed, read := runJob(t, file, nil, "")
			expect.Equal(t, []string{failed[0], read("report/review.json")}, []string{plan, ""})
		})
	}
}

func TestPipelineFailsOnAStaleStaffFile(t *testing.T) {
	t.Parallel()
	w := example(t, "pipeline", asAdmin(t))
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "staff.date"), []byte("2024-01-31\r\n"), 0o600))
	wantPlan(t, w, 1, "the staff file is from 2024-01-31, more than 35 days ago")
}
