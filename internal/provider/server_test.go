package provider

import (
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-streamline/internal/dev/sltest"
)

func TestCtrlCEndsAPlanThatWaitsForTheServer(t *testing.T) {
	t.Parallel()
	arrived := make(chan struct{})
	announce := sync.OnceFunc(func() { close(arrived) })
	server := sltest.New(t, sltest.Config{Intercept: func(_ sltest.Call, answer sltest.Answer) http.Handler {
		announce()
		return answer.Stalled()
	}})
	// The timeout outlasts Ctrl-C by far, and still lets a read that ignores it fail this test.
	w := workspace(t, server.Env(sltest.AdminLogin), providerBlock(`request_timeout = "2m"`, "max_retries = 0")+data("groups", "count = 10"))
	var out strings.Builder
	cmd := w.Command(t.Context(), toolchain.CLI, "plan", "-no-color")
	cmd.Stdout, cmd.Stderr = &out, &out
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	<-arrived
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); err == nil || !strings.Contains(out.String(), "Streamline read was stopped") {
		t.Errorf("%v:\n%s", err, &out)
	}
	wantCounts(t, server, map[string]int{"Authenticate": 1})
}

// The CLI sends a read after the stop only by chance, so this test speaks the protocol itself.
func TestReadThatArrivesAfterCtrlCSendsNothing(t *testing.T) {
	t.Parallel()
	ctx, server, plugin := t.Context(), sltest.New(t, sltest.Config{}), NewServer("test")
	schemas := must(plugin.GetProviderSchema(ctx, &tfprotov6.GetProviderSchemaRequest{}))(t)
	must(plugin.ConfigureProvider(ctx, &tfprotov6.ConfigureProviderRequest{Config: encodeConfig(t, schemas.Provider,
		map[string]string{"endpoint": server.URL, "username": sltest.AdminLogin, "password": sltest.Password})}))(t)
	must(plugin.StopProvider(ctx, &tfprotov6.StopProviderRequest{}))(t)

	for name, config := range map[string]map[string]string{
		"streamline_person":        {"uid": sltest.PersonUID(1)},
		"streamline_persons":       nil,
		"streamline_group":         {"name": "Аудит"},
		"streamline_groups":        nil,
		"streamline_access_review": {"report_dir": t.TempDir()},
	} {
		read := must(plugin.ReadDataSource(ctx, &tfprotov6.ReadDataSourceRequest{TypeName: name, Config: encodeConfig(t, schemas.DataSourceSchemas[name], config)}))(t)
		if d := read.Diagnostics; len(d) != 1 || d[0].Summary != "Streamline read was stopped" {
			t.Errorf("%s was not stopped: %d diagnostics", name, len(d))
		}
	}
	wantCounts(t, server, map[string]int{})
}

// encodeConfig leaves null every block, and every attribute that is not given.
func encodeConfig(t *testing.T, schema *tfprotov6.Schema, given map[string]string) *tfprotov6.DynamicValue {
	t.Helper()
	values := map[string]tftypes.Value{}
	for _, attribute := range schema.Block.Attributes {
		values[attribute.Name] = tftypes.NewValue(attribute.ValueType(), nil)
	}
	for _, block := range schema.Block.BlockTypes {
		values[block.TypeName] = tftypes.NewValue(block.ValueType(), nil)
	}
	for name, text := range given {
		values[name] = tftypes.NewValue(tftypes.String, text)
	}
	return new(must(tfprotov6.NewDynamicValue(schema.ValueType(), tftypes.NewValue(schema.ValueType(), values)))(t))
}
