package examples_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

func TestModuleGates(t *testing.T) {
	t.Parallel()
	for name, tc := range map[string]struct {
		server        sltest.Config
		login         string
		provider, set string
		exitCode      int
		phrases       []string
	}{
		"enforcing":       {exitCode: 1, phrases: []string{"expired_login: Ольга Макетова <maketova@example.com> ended on 2024-01-31"}},
		"reporting":       {set: "enforce = false", phrases: []string{"warning: ", "shared_email: Дежурная смена"}},
		"clean":           {server: sltest.Config{Directory: sltest.Generate(1)}, set: `staff_emails = ["user1@example.com"]`},
		"hidden licences": {login: sltest.ViewerLogin, set: "enforce = false", exitCode: 1, phrases: []string{"Streamline licences are hidden"}},
		"hidden licences allowed": {
			server: sltest.Config{Hidden: sltest.HiddenNotSet}, login: sltest.ViewerLogin, provider: allowHiddenLicenses, set: "allowed_administrators = []",
			exitCode: 1, phrases: []string{"unapproved_administrator: cannot be judged", "Анна Ёлкина, Мария Примерова, Игорь Образцов and 6 more"},
		},
		"old server": {
			server: sltest.Config{Version: sltest.V327}, set: "require_identity_link = true",
			exitCode: 1, phrases: []string{"shared_oidc_identity: cannot be judged", "no_identity_link: cannot be judged", "3.29"},
		},
		"no rule": {
			set: "forbid_expired_logins = false\nforbid_shared_emails = false\nforbid_shared_oidc_identities = false", exitCode: 1, phrases: []string{"could never fail"},
		},
		"bad input":     {set: `csv_separator = "|"`, exitCode: 1, phrases: []string{"csv_separator"}},
		"no such group": {set: `approved_group_members = { "Совет" = [] }`, exitCode: 1, phrases: []string{"cannot be judged: no group is named Совет"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if tc.login == "" {
				tc.login = sltest.AdminLogin
			}
			// No output is used here: the gate must hold even then.
			source := filepath.ToSlash(filepath.Join(toolchain.Root, "examples", "access-review"))
			w := inline(t, tc.provider+"\nmodule \"review\" {\nsource = \""+source+"\"\n"+tc.set+"\n}\n",
				sltest.New(t, tc.server).Env(tc.login))
			wantPlan(t, w, tc.exitCode, tc.phrases...)
		})
	}
}

func TestModuleGivesWhatTheFirstReleaseGave(t *testing.T) {
	t.Parallel()
	generated := sltest.Generate(120)
	generated.Groups[1].Name = "Бухгалтерия"
	generated.Person(10).Email, generated.Person(11).LinkToAD = "blocked@partner.example", generated.Person(2).LinkToAD
	for name, server := range map[string]sltest.Config{"sample": {}, "generated": {Directory: generated}, "2019": {Version: sltest.V2019}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			hcl := allowHiddenLicenses
			for label, source := range map[string]string{"old": "testdata/0.1.0/access-review", "new": "access-review"} {
				hcl += fmt.Sprintf(`
					module %[1]q {
					  source                 = %[2]q
					  enforce                = false
					  allowed_administrators = ["anna.elkina@example.com"]
					  expiry_warning_days    = 30
					  internal_email_domains = ["example.com"]
					  require_identity_link  = true
					  staff_emails           = ["OPS@example.com", "user9@example.com"]
					  license_seat_caps      = { Executor = 3, Admin = 1 }
					  approved_group_members = { "бухгалтерия" = ["testov@example.com"], "Совет" = [] }
					}
					output %[1]q { value = "${jsonencode(module.%[1]s.findings)}${module.%[1]s.csv}${module.%[1]s.text}" }`,
					label, filepath.ToSlash(filepath.Join(toolchain.Root, "examples", source)))
			}
			w := inline(t, hcl+"\n", sltest.New(t, server).Env(sltest.AdminLogin))
			_, err := w.Succeed(t.Context(), "plan", "-out="+tfcli.PlanFile)
			expect.NoError(t, err)
			outputs, err := tfcli.Outputs[map[string]string](t.Context(), w)
			expect.NoError(t, err)
			expect.Phrases(t, outputs["old"], "unjudged", "unapproved_member", "not_on_staff")
			expect.Equal(t, outputs["new"], outputs["old"])
		})
	}
}

func TestStateOfTheFirstReleaseOpensWhole(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	w := example(t, "testdata/0.1.0/state", server.Env(sltest.AdminLogin))
	out, err := w.Succeed(t.Context(), "show", "-json", "stored.json")
	expect.NoError(t, err)
	expect.Phrases(t, out, `"full_name":"Пётр Тестов"`, `"member_uids":["`+sltest.PersonUID(sltest.Viewer), `"license_details_visible":true`, `"name":"Архив"`)
	_, err = w.Succeed(t.Context(), "plan", "-detailed-exitcode", "-state=stored.json")
	expect.NoError(t, err)
}

func TestStateWithAPersonWhoWasNotFoundOpensWhole(t *testing.T) {
	t.Parallel()
	w := example(t, "testdata/0.7.0/state", asAdmin(t))
	out, err := w.Succeed(t.Context(), "show", "-json", "stored.json")
	expect.NoError(t, err)
	expect.Phrases(t, out, `"found":true,"full_name":"Пётр Тестов"`, `"found":false,"full_name":null`)
	_, err = w.Succeed(t.Context(), "plan", "-detailed-exitcode", "-state=stored.json")
	expect.NoError(t, err)
}

// Users have copied the script of 0.1.0, and may have kept that module or taken the new one.
func TestScriptOfTheFirstRelease(t *testing.T) {
	t.Parallel()
	// gojq stands in for jq, so that the tests need nothing but Go and Terraform.
	bin := t.TempDir()
	build := exec.CommandContext(t.Context(), "go", "build", "-o", filepath.Join(bin, "jq"), "github.com/itchyny/gojq/cmd/gojq")
	build.Dir = filepath.Join(toolchain.Root, "tools")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	t.Run("with its own module", func(t *testing.T) { testScript(t, bin, "../access-review") })
	t.Run("with the current one", func(t *testing.T) { testScript(t, bin, "../../../access-review") })
}

func testScript(t *testing.T, bin, module string) {
	t.Helper()
	run := func(t *testing.T, env []string) (exitCode int, report func(string) string) {
		t.Helper()
		w := example(t, "testdata/0.1.0/pipeline", append(env, "TERRAFORM="+toolchain.CLI, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH")))
		main, err := os.ReadFile(filepath.Join(w.Dir, "main.tf"))
		expect.NoError(t, err)
		expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "main.tf"), bytes.Replace(main, []byte("../access-review"), []byte(module), 1), 0o600))
		// As Notepad saves it.
		saveFile(t, w, "staff.txt", "\uFEFFAnna.Elkina@example.com\r\n\r\ntestov@example.com\r\n")
		script := w.Command(t.Context(), "sh", "review.sh")
		out, _ := script.CombinedOutput()
		t.Log(string(out))
		return script.ProcessState.ExitCode(), func(name string) string {
			text, _ := os.ReadFile(filepath.Join(w.Dir, name))
			return string(text)
		}
	}

	t.Run("findings fail the job and leave reports", func(t *testing.T) {
		exitCode, report := run(t, asAdmin(t))
		expect.Phrases(t, report("review.md"), "| Ольга Макетова |", `=1+1 \| `)
		expect.Phrases(t, report("findings.json"), `"rule": "unapproved_administrator"`)
		text, marked := strings.CutPrefix(report("review.csv"), "\uFEFF")
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma = ';'
		rows, err := reader.ReadAll()
		expect.NoError(t, err)
		if exitCode != 1 || !marked || !slices.ContainsFunc(rows, func(row []string) bool { return row[2] == "'=1+1 | <b>Робот</b>" }) {
			t.Errorf("exit %d, CSV:\n%s", exitCode, report("review.csv"))
		}
	})
	t.Run("a clean directory passes", func(t *testing.T) {
		directory := sltest.Sample()
		directory.People = directory.People[:sltest.Viewer]
		exitCode, report := run(t, sltest.New(t, sltest.Config{Directory: directory}).Env(sltest.AdminLogin))
		if exitCode != 0 || report("findings.json") != "[]\n" {
			t.Errorf("exit %d, findings %s", exitCode, report("findings.json"))
		}
	})
	t.Run("a failed read leaves no report that looks clean", func(t *testing.T) {
		exitCode, report := run(t, append(asAdmin(t), "STREAMLINE_PASSWORD=mistyped"))
		if reports := report("findings.json") + report("review.md") + report("review.csv"); exitCode == 0 || reports != "" {
			t.Errorf("exit %d, reports %s", exitCode, reports)
		}
	})
}
