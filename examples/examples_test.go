// Package examples_test runs every example through the real CLI against the stand-in server.
package examples_test

import (
	"context"
	"crypto/tls"
	"encoding/json"
	"log"
	"net/http"
	"os"
	"path/filepath"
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

func example(t *testing.T, name string, env []string) *tfcli.Workspace {
	t.Helper()
	w, err := toolchain.Example(t.Context(), name, env)
	expect.NoError(t, err)
	return w
}

// sampleVariables is the flag with which the guides run an example on the sample company.
const sampleVariables = "-var-file=sample.tfvars"

func exampleWithSample(t *testing.T, name string, env []string) *tfcli.Workspace {
	t.Helper()
	return example(t, name, append(env, sampleForEveryCommand...))
}

var sampleForEveryCommand = []string{
	"TF_CLI_ARGS_plan=" + sampleVariables, "TF_CLI_ARGS_apply=" + sampleVariables, "TF_CLI_ARGS_destroy=" + sampleVariables,
}

func wantPlan(t *testing.T, w *tfcli.Workspace, exitCode int, phrases ...string) {
	t.Helper()
	plan, err := w.Plan(t.Context())
	expect.NoError(t, err)
	if plan.ExitCode != exitCode || len(plan.Diagnostics) != min(len(phrases), 1) {
		t.Fatalf("want exit %d, got %d:\n%s", exitCode, plan.ExitCode, plan)
	}
	expect.Phrases(t, plan.String(), phrases...)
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
			expect.NoError(t, err)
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
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "company-ca.cer"), ca.Certificate.Raw, 0o600))
	saveFile(t, w, "client.pem", client.CertPEM)
	wantPlan(t, w, 0)
	if server.Counts()["GetGroups"] != 1 {
		t.Errorf("requests: %v", server.Counts())
	}
}

func TestMockExample(t *testing.T) {
	t.Parallel()
	out, err := example(t, "mock", nil).Succeed(t.Context(), "test", "-no-color")
	expect.NoError(t, err)
	expect.Phrases(t, out, "1 passed, 0 failed")
}

// Terraform fills in a partial row and OpenTofu refuses it. This also fails when a row gains an attribute, which would break users' mocks.
func TestMockedRowsHaveEveryAttribute(t *testing.T) {
	t.Parallel()
	w := example(t, "mock", nil)
	out, err := w.Succeed(t.Context(), "providers", "schema", "-json")
	expect.NoError(t, err)
	var schemas tfjson.ProviderSchemas
	expect.NoError(t, json.Unmarshal([]byte(out), &schemas))
	file, diags := hclparse.NewParser().ParseHCLFile(filepath.Join(w.Dir, "main.tftest.hcl"))
	expect.Equal(t, diags.HasErrors(), false)

	for _, mock := range file.Body.(*hclsyntax.Body).Blocks[0].Body.Blocks {
		defaults, _ := mock.Body.Attributes["defaults"].Expr.Value(nil)
		for name, rows := range defaults.AsValueMap() {
			// The conversion fails on an object that lacks an attribute, at any depth.
			_, err := convert.Convert(rows, schemas.Schemas[release.Address].DataSourceSchemas[mock.Labels[0]].Block.Attributes[name].AttributeType)
			expect.NoError(t, err)
		}
	}
}

func TestReviewExample(t *testing.T) {
	t.Parallel()
	plan, err := example(t, "data-sources/streamline_access_review", asAdmin(t)).Plan(t.Context())
	expect.NoError(t, err)
	expect.Equal(t, plan.ExitCode, 1)
	expect.Phrases(t, plan.String(), "error: Streamline access review failed", "not_on_staff: Ольга Макетова <maketova@example.com> may log in and is not on the staff list: the last working day was 2024-01-31",
		"expiring_soon (warning): Семён Пробный", "waived until 2099-03-31: Contract 17")
}

func TestSecondProviderBlockReadsAfreshAfterAChange(t *testing.T) {
	t.Parallel()
	// The example's command leaves a file, by which the stand-in knows to block the account.
	marker := filepath.Join(t.TempDir(), "blocked")
	var server *sltest.Server
	isStarted := make(chan struct{})
	server = sltest.New(t, sltest.Config{Gateway: func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			<-isStarted
			if _, err := os.Stat(marker); err == nil {
				server.Block("Ольга Макетова")
			}
			next.ServeHTTP(w, r)
		})
	}})
	close(isStarted)
	w := example(t, "after-a-change", append(server.Env(sltest.AdminLogin), "TF_VAR_block_command=touch '"+marker+"'"))
	const inTheSameBlock = `
		data "streamline_person" "shared" {
		  email                 = terraform_data.leaver.output
		  include_login_allowed = true
		  depends_on            = [terraform_data.blocking]
		}
		output "shared" { value = data.streamline_person.shared.login_allowed }`
	saveFile(t, w, "shared.tf", inTheSameBlock)
	out, err := w.Succeed(t.Context(), "apply", "-auto-approve", "-no-color")
	expect.NoError(t, err)
	expect.Phrases(t, out, "may_log_in_before = true", "may_log_in_after = false", "shared = true")
}
