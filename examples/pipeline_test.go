package examples_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/reviewer"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/release"
)

var (
	shellBlock = regexp.MustCompile("(?ms)^```shell\n(.*?)^```$")
	jobCommand = regexp.MustCompile(`(?m)^ *(?:- run:|run:|-) ((?:rm|terraform|test|cat) .*)$`)
)

// jobFiles are where the guide puts the two jobs.
var jobFiles = []string{".gitlab-ci.yml", ".github/workflows/access-review.yml"}

const planCommand = "terraform -chdir=pipeline plan -input=false"

// machine runs a shell with an empty home folder, no CLI configuration and no provider.
type machine struct {
	t   *testing.T
	dir string
	env []string
}

func newMachine(t *testing.T, env ...string) machine {
	t.Helper()
	bare := []string{"HOME=" + t.TempDir(), pathWithTerraform(t), "CHECKPOINT_DISABLE=1", "GIT_CONFIG_NOSYSTEM=1"}
	return machine{t: t, dir: t.TempDir(), env: append(bare, env...)}
}

// pathWithTerraform gives a PATH on which terraform is the CLI under test, whatever its own name is.
func pathWithTerraform(t *testing.T) string {
	t.Helper()
	tools := t.TempDir()
	expect.NoError(t, os.Symlink(toolchain.CLI, filepath.Join(tools, "terraform")))
	return "PATH=" + tools + ":" + os.Getenv("PATH")
}

func (m machine) run(script string) (string, error) {
	shell := exec.CommandContext(m.t.Context(), "sh", "-e", "-c", script)
	shell.Dir = m.dir
	shell.Env = m.env
	out, err := shell.CombinedOutput()
	return string(out), err
}

func (m machine) must(script string) string {
	m.t.Helper()
	out, err := m.run(script)
	if err != nil {
		m.t.Fatalf("%s\n%v: %s", script, err, out)
	}
	return out
}

// read gives "" for a file that is not there.
func (m machine) read(name string) string {
	text, _ := os.ReadFile(filepath.Join(m.dir, name))
	return string(text)
}

// author follows the guide on a machine that also has Go, and pushes to a repository of the test's own.
type author struct {
	machine
	origin string
	// steps are the guide's shell blocks that are still to run.
	steps []string
}

func newAuthor(t *testing.T) *author {
	t.Helper()
	if err := release.RequireRecentGo(runtime.Version()); err != nil {
		t.Skip("make dist refuses this Go: ", err)
	}
	guide, guideErr := os.ReadFile(filepath.Join(toolchain.Root, "docs/guides/audit-pipelines.md"))
	goEnv, goErr := exec.CommandContext(t.Context(), "go", "env", "GOCACHE", "GOMODCACHE", "GOENV", "GOPROXY").Output()
	expect.NoError(t, errors.Join(guideErr, goErr))
	goVariables := strings.Split(string(goEnv), "\n")
	a := &author{origin: t.TempDir(), machine: newMachine(t, append(asAdmin(t),
		"GOCACHE="+goVariables[0], "GOMODCACHE="+goVariables[1], "GOENV="+goVariables[2], "GOPROXY="+goVariables[3],
		"GIT_AUTHOR_NAME=Sample", "GIT_AUTHOR_EMAIL=a@example.com", "GIT_COMMITTER_NAME=Sample", "GIT_COMMITTER_EMAIL=a@example.com")...)}
	a.env = append(a.env, "PROVIDER="+toolchain.Root, "REMOTE="+a.origin)
	a.must(`git init -q --bare -b main "$REMOTE"`)
	// The first block only sets those two variables.
	for _, block := range shellBlock.FindAllStringSubmatch(string(guide), -1)[1:] {
		a.steps = append(a.steps, strings.ReplaceAll(block[1], "linux_amd64", release.Host))
	}
	return a
}

// follow runs the next blocks in one shell, and stays in the folder where that ends.
func (a *author) follow(blocks int) {
	a.t.Helper()
	lines := strings.Split(strings.TrimSpace(a.must(strings.Join(a.steps[:blocks], "")+"pwd")), "\n")
	a.dir = lines[len(lines)-1]
	a.steps = a.steps[blocks:]
}

func (a *author) cloneOnRunner(t *testing.T, env []string) machine {
	t.Helper()
	runner := newMachine(t, append(env, "GITHUB_STEP_SUMMARY=summary.md")...)
	runner.must(fmt.Sprintf("git clone -q %q .", a.origin))
	return runner
}

// runJob runs the commands of a job over the remains of an earlier run, and gives those that failed.
func (m machine) runJob(file string) (failed []string) {
	m.t.Helper()
	m.must(`mkdir pipeline/report; echo '{"verdict": "stale"}' > pipeline/report/review.json`)
	for _, match := range jobCommand.FindAllStringSubmatch(m.read(file), -1) {
		if _, err := m.run(match[1]); err != nil {
			failed = append(failed, match[1])
		}
	}
	return failed
}

func TestRepositoryMadeByTheGuideRunsOnABareRunner(t *testing.T) {
	t.Parallel()
	a := newAuthor(t)
	a.follow(4)
	expect.Equal(t, strings.Count(a.read("pipeline/.terraform.lock.hcl"), `"h1:`), 2)
	expect.Equal(t, a.must("git status --porcelain; git ls-files pipeline/report pipeline/.terraform"), "")
	for _, file := range jobFiles {
		t.Run(file, func(t *testing.T) { wantEveryEnding(t, a, file) })
	}

	a.follow(1)
	workbook := filepath.Join(a.dir, "pipeline/signed/2027-q1/reviewers/Ёлкина Анна.xlsx")
	expect.NoError(t, reviewer.FillCopy(workbook, workbook, func(string) reviewer.Answer {
		return reviewer.Answer{Decision: "Сохранить", Reviewer: "Demo reviewer"}
	}))
	main := strings.Replace(a.read("pipeline/main.tf"), "{\n", "{\nsign_off { dir = \"signed/2027-q1\" }\n", 1)
	expect.NoError(t, os.WriteFile(filepath.Join(a.dir, "pipeline/main.tf"), []byte(main), 0o600))
	a.must(`cd pipeline/signed/2027-q1; touch '~$review.xlsx' 'reviewers/.~lock.a.xlsx#' .~review.xlsx .review.lock`)
	a.follow(1)
	expect.Equal(t, a.must(`git ls-files '*~*' '*.review.lock'`), "")

	a.env = append(a.env, "VERSION=9.9.9")
	a.follow(1)
	expect.Equal(t, a.steps, []string{})
	runner := a.cloneOnRunner(t, asAdmin(t))
	expect.Equal(t, runner.runJob(jobFiles[0]), []string{planCommand})
	expect.Phrases(t, runner.read("pipeline/report/review.json"), `"provider_version": "9.9.9"`, `"kept": 5`)
}

func wantEveryEnding(t *testing.T, a *author, file string) {
	t.Helper()
	clean := sltest.Sample()
	clean.People = clean.People[:sltest.Viewer]
	for verdict, tc := range map[string]struct{ env, failed []string }{
		"passed":     {env: sltest.New(t, sltest.Config{Directory: clean}).Env(sltest.AdminLogin)},
		"failed":     {asAdmin(t), []string{planCommand}},
		"incomplete": {append(asAdmin(t), "STREAMLINE_PASSWORD=mistyped"), []string{planCommand}},
	} {
		runner := a.cloneOnRunner(t, tc.env)
		expect.Equal(t, runner.runJob(file), tc.failed)
		expect.Phrases(t, runner.read("pipeline/report/review.json"), `"verdict": "`+verdict+`"`)
		if _, junit, found := strings.Cut(runner.read(file), "junit: "); found {
			expect.Phrases(t, runner.read(strings.TrimSpace(junit)), "<testcase")
		} else {
			expect.Phrases(t, runner.read("summary.md"), "## Проверка ")
		}
	}

	putOff := a.cloneOnRunner(t, asAdmin(t))
	putOff.must(`printf 'data "streamline_access_review" "x" {\nas_of = timestamp()\nreport_dir = "report"\n}' > pipeline/main.tf`)
	expect.Phrases(t, putOff.runJob(file)[0], "test -f pipeline/report/review.json")

	noEndpoint := a.cloneOnRunner(t, nil)
	expect.Equal(t, []string{noEndpoint.runJob(file)[0], noEndpoint.read("pipeline/report/review.json")}, []string{planCommand, ""})
}

func TestPipelineFailsOnAStaleStaffFile(t *testing.T) {
	t.Parallel()
	w := example(t, "pipeline", asAdmin(t))
	saveFile(t, w, "staff.date", "2024-01-31\r\n")
	wantPlan(t, w, 1, "the staff file is from 2024-01-31, more than 35 days ago")
}
