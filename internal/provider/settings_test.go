package provider

import (
	"crypto/tls"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

const invalid = "Invalid Streamline provider setting"

func TestValidateRejectsKnownBadValues(t *testing.T) {
	t.Parallel()
	for line, want := range map[string]outcome{
		``:                                     {},
		`endpoint = var.later`:                 {},
		`ca_cert_file = "made-later.pem"`:      {},
		`endpoint = "pm.example.com"`:          fails(invalid, `endpoint "pm.example.com"`, "scheme"),
		`server_time_zone = "Moscow"`:          fails(invalid, "Europe/Moscow"),
		`server_time_zone = "Local"`:           fails(invalid, "no time zone"),
		`request_timeout = "60"`:               fails(invalid, "unit"),
		`request_timeout = "0s"`:               fails(invalid, "positive"),
		`max_tls_version = "1.1"`:              fails(invalid, `"1.2" or "1.3"`),
		`headers = { A = var.later }`:          {},
		`headers = { A = null }`:               fails(invalid, "A is null"),
		`headers = { Cookie = "a" }`:           fails(invalid, "sets Cookie itself"),
		`max_retries = -1`:                     fails(invalid, "max_retries"),
		`password = "a\u0001"`:                 fails(invalid, "XML cannot carry"),
		`session_id = " "`:                     fails(invalid, "blank"),
		`ca_cert_pem = "ca.pem"`:               fails(invalid, "ca_cert_file"),
		`client_key_pem = "k"`:                 fails("Missing Streamline provider setting", "client_cert_pem is not"),
		"session_id = \"s\"\nusername = \"u\"": fails("Two kinds of Streamline login", "session_id and username"),
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			w := workspace(t, []string{"STREAMLINE_ENDPOINT=ignored here"}, "variable \"later\" {}\n"+providerBlock(line)+data("groups"))
			out := must(w.Run(t.Context(), "validate", "-json"))(t)
			var result tfjson.ValidateOutput
			if err := json.Unmarshal([]byte(out.Stdout), &result); err != nil {
				t.Fatal(err)
			}
			want.check(t, tfcli.Plan{ExitCode: out.ExitCode, Diagnostics: result.Diagnostics})
		})
	}
}

// settingsCase plans with a working environment, plus env, under a provider block of lines.
type settingsCase struct {
	env, lines []string
	want       outcome
}

func runSettings(t *testing.T, server *sltest.Server, cases map[string]settingsCase) {
	t.Helper()
	for name, tc := range cases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			wantPlan(t, append(server.Env(sltest.AdminLogin), tc.env...), providerBlock(tc.lines...)+data("groups"), tc.want)
		})
	}
}

func set(name, value string) string { return fmt.Sprintf("%s = %q", name, value) }

func TestHCLBeatsTheEnvironment(t *testing.T) {
	t.Parallel()
	type list = []string
	server := sltest.New(t, sltest.Config{})
	session := server.OpenSession(sltest.AdminLogin)
	runSettings(t, server, map[string]settingsCase{
		"argument by argument":       {list{"STREAMLINE_ENDPOINT=bad", "STREAMLINE_USERNAME=bad"}, list{set("endpoint", server.URL+"/"), set("username", "viewer")}, warns(summaryBorrowedSecret)},
		"session over password":      {list{"STREAMLINE_PASSWORD=bad"}, list{set("session_id", session)}, outcome{}},
		"user name over session":     {list{"STREAMLINE_SESSION_ID=bad"}, list{set("username", "admin")}, outcome{}},
		"password over session":      {list{"STREAMLINE_SESSION_ID=bad"}, list{set("password", sltest.Password)}, outcome{}},
		"false over true":            {list{"STREAMLINE_INSECURE=true"}, list{"insecure = false"}, outcome{}},
		"session from environment":   {list{"STREAMLINE_USERNAME=", "STREAMLINE_PASSWORD=", "STREAMLINE_SESSION_ID=" + session + "\n"}, nil, outcome{}},
		"both kinds in environment":  {list{"STREAMLINE_SESSION_ID=s"}, nil, fails("Two kinds of Streamline login", "STREAMLINE_SESSION_ID and STREAMLINE_PASSWORD")},
		"dead session":               {nil, list{set("session_id", "dead")}, fails("Streamline refused the request", "Сессия не найдена", "may have expired")},
		"password is not trimmed":    {list{"STREAMLINE_PASSWORD=" + sltest.Password + " "}, nil, fails("Streamline login failed", "Неверный логин или пароль")},
		"password with a line break": {list{"STREAMLINE_PASSWORD=" + sltest.Password + "\n"}, nil, fails("Streamline login failed", "ends in a line break")},
		"no endpoint":                {list{"STREAMLINE_ENDPOINT="}, nil, fails("Missing Streamline provider setting", "STREAMLINE_ENDPOINT")},
		"no password":                {list{"STREAMLINE_PASSWORD="}, nil, fails("Missing Streamline provider setting", "STREAMLINE_PASSWORD", "session_id")},
		"bad zone in environment":    {list{"STREAMLINE_SERVER_TIME_ZONE=MSK+3"}, nil, fails(invalid, `STREAMLINE_SERVER_TIME_ZONE "MSK+3"`)},
		"bad flag in environment":    {list{"STREAMLINE_INSECURE=да"}, nil, fails(invalid, "STREAMLINE_INSECURE", "true or false")},
	})
}

func TestTLSSettings(t *testing.T) {
	t.Parallel()
	type list = []string
	ca, other := sltest.NewAuthority(t), sltest.NewAuthority(t)
	file := func(content []byte) string {
		name := filepath.Join(t.TempDir(), "ca.cer")
		if err := os.WriteFile(name, content, 0o600); err != nil {
			t.Fatal(err)
		}
		return name
	}
	client := ca.Issue(t)
	mutual := func(lines ...string) list {
		return append(lines, set("client_cert_pem", client.CertPEM), set("client_key_pem", client.KeyPEM))
	}
	runSettings(t, sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.RequireAndVerifyClientCert)}), map[string]settingsCase{
		"untrusted":        {nil, mutual(), fails("Streamline certificate is not trusted", "ca_cert_file")},
		"file beside text": {list{"STREAMLINE_CA_CERT_FILE=" + file(ca.Certificate.Raw)}, mutual(set("ca_cert_pem", other.CertPEM)), outcome{}},
		"text beside file": {nil, mutual(set("ca_cert_pem", ca.CertPEM), set("ca_cert_file", file([]byte(other.CertPEM)))), outcome{}},
		"insecure":         {list{"STREAMLINE_INSECURE=1"}, mutual(), warns("Streamline certificate is not checked", "STREAMLINE_INSECURE")},
		"no such file":     {nil, list{set("ca_cert_file", "none.pem")}, fails(invalid, `"none.pem"`, "check the path")},
		"not a CA file":    {nil, list{set("ca_cert_file", file([]byte("text")))}, fails(invalid, "no PEM or DER")},
	})
}

func TestPlainHTTPOffLoopbackWarns(t *testing.T) {
	t.Parallel()
	// The stand-in plays the proxy, so the name is never looked up.
	server := sltest.New(t, sltest.Config{})
	env := []string{"STREAMLINE_ENDPOINT=http://" + sltest.Hostname, "HTTP_PROXY=" + server.URL, "http_proxy=" + server.URL, "NO_PROXY=", "no_proxy="}
	runSettings(t, server, map[string]settingsCase{"through a proxy": {env, nil, warns("Streamline traffic is not encrypted", sltest.Hostname)}})
}

func TestUnknownSettingNeverFallsBackToTheEnvironment(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	config := `resource "terraform_data" "later" { input = "viewer" }` + "\n" + providerBlock("username = terraform_data.later.output")
	wantPlan(t, server.Env(sltest.AdminLogin), config+data("groups"), fails("Streamline provider setting is not known yet", "username", "depends_on"))
	wantCounts(t, server, map[string]int{})

	w := wantPlan(t, server.Env(sltest.AdminLogin), config+data("groups", "depends_on = [terraform_data.later]"), outcome{})
	must(w.Succeed(t.Context(), "apply", tfcli.PlanFile))(t)
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetGroups": 1, "GetPersons": 1})
}

func TestRunnersZoneNeverMatters(t *testing.T) {
	t.Parallel()
	env := append(sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin), "TZ=Asia/Tokyo")
	w := wantPlan(t, env, data("person", uidOf(sltest.Expired))+
		`output "times" { value = "${data.streamline_person.x.changed_at} ${data.streamline_person.x.expires_at}" }`, outcome{})
	if got := must(tfcli.Outputs[map[string]string](t.Context(), w))(t)["times"]; got != "2024-07-30T10:54:00Z 2024-01-31T00:00:00Z" {
		t.Error(got)
	}
}

func TestCAFileMayBeUnderTheHomeFolder(t *testing.T) {
	t.Parallel()
	ca, home := sltest.NewAuthority(t), t.TempDir()
	expect.NoError(t, os.WriteFile(filepath.Join(home, "ca.pem"), []byte(ca.CertPEM), 0o600))
	server := sltest.New(t, sltest.Config{TLS: ca.ServerTLS(t, tls.NoClientCert)})
	wantPlan(t, append(server.Env(sltest.AdminLogin), "HOME="+home, "STREAMLINE_CA_CERT_FILE=~/ca.pem"), data("groups"), outcome{})
}
