// Package examples_test runs every example through the real CLI against the stand-in server.
package examples_test

import (
	"context"
	"crypto/tls"
	"encoding/csv"
	"encoding/json"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2/hclparse"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	tfjson "github.com/hashicorp/terraform-json"
	"github.com/zclconf/go-cty/cty/convert"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
	"terraform-provider-streamline/internal/release"
)

var toolchain *tfcli.Toolchain

func TestMain(m *testing.M) {
	var err error
	if toolchain, err = tfcli.WithProvider(context.Background()); err != nil {
		log.Fatal(err)
	}
	defer toolchain.Close()
	m.Run()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func example(t *testing.T, name string, env []string) *tfcli.Workspace {
	t.Helper()
	w, err := toolchain.Example(t.Context(), name, env)
	check(t, err)
	return w
}

func wantPlan(t *testing.T, w *tfcli.Workspace, exitCode int, phrases ...string) {
	t.Helper()
	plan, err := w.Plan(t.Context())
	check(t, err)
	if plan.ExitCode != exitCode || len(plan.Diagnostics) != min(len(phrases), 1) {
		t.Fatalf("want exit %d, got %d:\n%s", exitCode, plan.ExitCode, plan)
	}
	wantPhrases(t, plan.String(), phrases...)
}

func wantPhrases(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("want %q in:\n%s", phrase, text)
		}
	}
}

func asAdmin(t *testing.T) []string {
	t.Helper()
	return sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin)
}

func TestReferenceExamples(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"provider":                       `{"license":"Administrator"}`,
		"data-sources/streamline_person": `{"groups":["Бухгалтерия","Все пользователи"]}`,
		"data-sources/streamline_persons": `{"administrators":["Анна Ёлкина","Игорь Образцов"],` +
			`"leavers_who_may_log_in":["maketova@example.com"],"leavers_with_no_account":["long.gone@example.com"]}`,
		"data-sources/streamline_group":  `{"finance":["testov@example.com","john@contractor.example"]}`,
		"data-sources/streamline_groups": `{"empty_groups":["Архив"]}`,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			w := example(t, name, asAdmin(t))
			wantPlan(t, w, 0)
			got, err := tfcli.Outputs[json.RawMessage](t.Context(), w)
			check(t, err)
			if string(got) != want {
				t.Errorf("got %s", got)
			}
		})
	}
}

func TestPostconditionGatesAndCheckDoesNot(t *testing.T) {
	t.Parallel()
	wantPlan(t, example(t, "postcondition", asAdmin(t)), 1, "error: ", "Too many Administrators")
	wantPlan(t, example(t, "check", asAdmin(t)), 0, "warning: ", "Too many Administrators")
}

func TestCredentialsExample(t *testing.T) {
	t.Parallel()
	ca := sltest.NewAuthority(t)
	client, server := ca.Issue(t), sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.RequireAndVerifyClientCert)})
	w := example(t, "credentials", append(server.Env(sltest.AdminLogin),
		"STREAMLINE_PASSWORD=", "TF_VAR_password="+sltest.Password, "TF_VAR_client_key_pem="+client.KeyPEM))
	check(t, os.WriteFile(filepath.Join(w.Dir, "company-ca.cer"), ca.Certificate.Raw, 0o600))
	check(t, os.WriteFile(filepath.Join(w.Dir, "client.pem"), []byte(client.CertPEM), 0o600))
	wantPlan(t, w, 0)
	if server.Counts()["GetGroups"] != 1 {
		t.Errorf("requests: %v", server.Counts())
	}
}

func TestReviewRulesOnMockedData(t *testing.T) {
	t.Parallel()
	out, err := example(t, "access-review", nil).Succeed(t.Context(), "test", "-no-color")
	check(t, err)
	if !strings.Contains(out, " passed, 0 failed") || strings.Contains(out, " 0 passed") {
		t.Error(out)
	}
}

func TestReviewAgainstTheStandIn(t *testing.T) {
	t.Parallel()
	const allowHidden = `provider "streamline" { allow_hidden_licenses = true }`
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
			server: sltest.Config{Hidden: sltest.HiddenNotSet}, login: sltest.ViewerLogin, provider: allowHidden, set: "allowed_administrators = []",
			exitCode: 1, phrases: []string{"unapproved_administrator: cannot be judged", "Анна Ёлкина, Мария Примерова, Игорь Образцов and 6 more"},
		},
		"old server": {
			server: sltest.Config{Version: sltest.V327}, set: "require_identity_link = true",
			exitCode: 1, phrases: []string{"shared_oidc_identity: cannot be judged", "no_identity_link: cannot be judged", "3.29"},
		},
		"no such group": {set: `approved_group_members = { "Совет" = [] }`, exitCode: 1, phrases: []string{"cannot be judged: no group is named Совет"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if tc.login == "" {
				tc.login = sltest.AdminLogin
			}
			// No output is used here: the gate must hold even then.
			source := filepath.ToSlash(filepath.Join(toolchain.Root, "examples", "access-review"))
			w, err := toolchain.Inline(t.Context(), tc.provider+"\nmodule \"review\" {\nsource = \""+source+"\"\n"+tc.set+"\n}\n",
				sltest.New(t, tc.server).Env(tc.login))
			check(t, err)
			wantPlan(t, w, tc.exitCode, tc.phrases...)
		})
	}
}

func TestPipelineScript(t *testing.T) {
	t.Parallel()
	// gojq stands in for jq, so that the tests need nothing but Go and Terraform.
	bin := t.TempDir()
	build := exec.CommandContext(t.Context(), "go", "build", "-o", filepath.Join(bin, "jq"), "github.com/itchyny/gojq/cmd/gojq")
	build.Dir = filepath.Join(toolchain.Root, "tools")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	run := func(t *testing.T, env []string) (exitCode int, report func(string) string) {
		t.Helper()
		w := example(t, "pipeline", append(env, "TERRAFORM="+toolchain.CLI, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH")))
		// As Notepad saves it.
		check(t, os.WriteFile(filepath.Join(w.Dir, "staff.txt"), []byte("\uFEFFAnna.Elkina@example.com\r\n\r\ntestov@example.com\r\n"), 0o600))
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
		wantPhrases(t, report("review.md"), `| =1+1 \| &lt;b&gt;Робот&lt;/b&gt; |`)
		wantPhrases(t, report("findings.json"), `"rule": "unapproved_administrator"`)
		text, marked := strings.CutPrefix(report("review.csv"), "\uFEFF")
		reader := csv.NewReader(strings.NewReader(text))
		reader.Comma = ';'
		rows, err := reader.ReadAll()
		check(t, err)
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

func TestMockExample(t *testing.T) {
	t.Parallel()
	out, err := example(t, "mock", nil).Succeed(t.Context(), "test", "-no-color")
	check(t, err)
	wantPhrases(t, out, "1 passed, 0 failed")
}

// Terraform fills in a partial row and OpenTofu refuses it. This also fails when a row gains an attribute, which would break users' mocks.
func TestMockedRowsHaveEveryAttribute(t *testing.T) {
	t.Parallel()
	w := example(t, "mock", nil)
	out, err := w.Succeed(t.Context(), "providers", "schema", "-json")
	check(t, err)
	var schemas tfjson.ProviderSchemas
	check(t, json.Unmarshal([]byte(out), &schemas))
	file, diags := hclparse.NewParser().ParseHCLFile(filepath.Join(w.Dir, "main.tftest.hcl"))
	expect.Equal(t, diags.HasErrors(), false)

	for _, mock := range file.Body.(*hclsyntax.Body).Blocks[0].Body.Blocks {
		defaults, _ := mock.Body.Attributes["defaults"].Expr.Value(nil)
		for name, rows := range defaults.AsValueMap() {
			// The conversion fails on an object that lacks an attribute, at any depth.
			_, err := convert.Convert(rows, schemas.Schemas[release.Address].DataSourceSchemas[mock.Labels[0]].Block.Attributes[name].AttributeType)
			check(t, err)
		}
	}
}
