package provider

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	tfjson "github.com/hashicorp/terraform-json"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

var toolchain *tfcli.Toolchain

func TestMain(m *testing.M) {
	var err error
	toolchain, err = tfcli.WithProvider(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	// terraform-plugin-testing runs the provider in this process, where it would see a developer's own server.
	for _, arg := range arguments {
		if arg.env != "" {
			err = errors.Join(err, os.Unsetenv(arg.env))
		}
	}
	// Its default address is in Terraform's public registry, which OpenTofu does not share.
	address := []string{"TF_ACC_PROVIDER_HOST=terraform.local", "TF_ACC_PROVIDER_NAMESPACE=streamline"}
	for _, variable := range slices.Concat(toolchain.Env(), address, []string{tfcli.PathVariable + "=" + toolchain.CLI}) {
		name, value, _ := strings.Cut(variable, "=")
		err = errors.Join(err, os.Setenv(name, value))
	}
	if err != nil {
		log.Fatal(err)
	}
	defer toolchain.Close()
	m.Run()
}

// wantState applies hcl with terraform-plugin-testing, which also fails if a second plan is not empty.
func wantState(t *testing.T, server *sltest.Server, login, hcl string, checks ...statecheck.StateCheck) {
	t.Helper()
	block := fmt.Sprintf("provider \"streamline\" {\n endpoint = %q\n username = %q\n password = %q\n server_time_zone = \"Europe/Moscow\"\n}\n",
		server.URL, login, sltest.Password)
	resource.UnitTest(t, resource.TestCase{
		ProtoV6ProviderFactories: map[string]func() (tfprotov6.ProviderServer, error){
			"streamline": func() (tfprotov6.ProviderServer, error) { return NewServer("test"), nil },
		},
		Steps: []resource.TestStep{{Config: tfcli.RequiredProviders + block + hcl, ConfigStateChecks: checks}},
	})
}

type attributes = map[string]knownvalue.Check

func has(address string, want attributes) (checks []statecheck.StateCheck) {
	for name, value := range want {
		checks = append(checks, statecheck.ExpectKnownValue("data."+address, tfjsonpath.New(name), value))
	}
	return checks
}

func texts(values ...string) []knownvalue.Check {
	checks := make([]knownvalue.Check, len(values))
	for i, value := range values {
		checks[i] = knownvalue.StringExact(value)
	}
	return checks
}

// data writes a block labelled "x", with one argument a line.
func data(name string, lines ...string) string {
	return fmt.Sprintf("data \"streamline_%s\" \"x\" {\n%s\n}\n", name, strings.Join(lines, "\n"))
}

func providerBlock(lines ...string) string {
	return "provider \"streamline\" {\n" + strings.Join(lines, "\n") + "\n}\n"
}

func uidOf(person int) string { return fmt.Sprintf("uid = %q", sltest.PersonUID(person)) }

func uidsOf(person int) string { return fmt.Sprintf("uids = [%q]", sltest.PersonUID(person)) }

func workspace(t *testing.T, env []string, hcl string) *tfcli.Workspace {
	t.Helper()
	return must(toolchain.Inline(t.Context(), hcl, env))(t)
}

// outcome is how a plan should end: with exactly one diagnostic of this summary, or with none.
type outcome struct {
	summary string
	phrases []string
	warning bool
}

func fails(summary string, phrases ...string) outcome { return outcome{summary, phrases, false} }
func warns(summary string, phrases ...string) outcome { return outcome{summary, phrases, true} }

// wantPlan runs the built provider as a user does, since only that shows warnings and exit codes.
func wantPlan(t *testing.T, env []string, hcl string, want outcome) *tfcli.Workspace {
	t.Helper()
	w := workspace(t, env, hcl)
	plan := must(w.Plan(t.Context()))(t)
	want.check(t, plan)
	return w
}

func (want outcome) check(t *testing.T, plan tfcli.Plan) {
	t.Helper()
	if want.summary == "" {
		if plan.ExitCode != 0 || len(plan.Diagnostics) > 0 {
			t.Fatalf("want a clean plan, got exit %d:\n%s", plan.ExitCode, plan)
		}
		return
	}
	exitCode, severity := 1, tfjson.DiagnosticSeverityError
	if want.warning {
		exitCode, severity = 0, tfjson.DiagnosticSeverityWarning
	}
	if d := plan.Diagnostics; plan.ExitCode != exitCode || len(d) != 1 || d[0].Summary != want.summary || d[0].Severity != severity {
		t.Fatalf("want exit %d and one %s %q, got exit %d:\n%s", exitCode, severity, want.summary, plan.ExitCode, plan)
	}
	for _, phrase := range want.phrases {
		if !strings.Contains(plan.Diagnostics[0].Detail, phrase) {
			t.Errorf("want %q in:\n%s", phrase, plan)
		}
	}
}

// scenario is one plan against one server.
type scenario struct {
	server sltest.Config
	change func(sltest.Directory)
	login  string // the Administrator when empty
	hcl    string
	want   outcome
	// holds is an HCL condition on the result, if any.
	holds string
}

func runScenarios(t *testing.T, scenarios map[string]scenario) {
	t.Helper()
	for name, s := range scenarios {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if s.change != nil {
				s.server.Directory = sltest.Sample()
				s.change(s.server.Directory)
			}
			if s.login == "" {
				s.login = sltest.AdminLogin
			}
			if s.holds != "" {
				s.hcl += "output \"holds\" {\n value = true\n precondition {\n condition = " + s.holds + "\n error_message = \"Does not hold.\"\n }\n}\n"
			}
			wantPlan(t, sltest.New(t, s.server).Env(s.login), s.hcl, s.want)
		})
	}
}

func wantCounts(t *testing.T, server *sltest.Server, want map[string]int) {
	t.Helper()
	if diff := cmp.Diff(want, server.Counts()); diff != "" {
		t.Errorf("requests (-want +got):\n%s", diff)
	}
}

func TestUnusedProviderSendsNothing(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	wantPlan(t, server.Env(sltest.AdminLogin), providerBlock()+data("groups", "count = 0"), outcome{})
	wantCounts(t, server, map[string]int{})
}

// An editor shows a description as a hint, where a link to the manual leads nowhere.
func TestNoDescriptionHasALink(t *testing.T) {
	t.Parallel()
	schemas := must(workspace(t, nil, "").Succeed(t.Context(), "providers", "schema", "-json"))(t)
	expect.Phrases(t, schemas, "streamline_access_review", "max_age_days")
	if before, _, hasLink := strings.Cut(schemas, "]("); hasLink {
		t.Errorf("there is a link after %q", before[len(before)-100:])
	}
}

func TestEveryAttributeIsDescribed(t *testing.T) {
	t.Parallel()
	schemas := must(NewServer("test").GetProviderSchema(t.Context(), &tfprotov6.GetProviderSchemaRequest{}))(t)
	schemas.DataSourceSchemas["provider"] = schemas.Provider
	for name, schema := range schemas.DataSourceSchemas {
		for _, attribute := range schema.Block.Attributes {
			if attribute.Description == "" {
				t.Errorf("%s.%s has no description", name, attribute.Name)
			}
		}
	}
}

// must ends only the one test on an error, as in must(f())(t). A panic would hide the rest of the package.
func must[V any](value V, err error) func(*testing.T) V {
	return func(t *testing.T) V {
		t.Helper()
		expect.NoError(t, err)
		return value
	}
}
