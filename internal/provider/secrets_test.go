package provider

import (
	"crypto/tls"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

const marker = "PASSWORDMARKER"

func TestNoSecretReachesLogsDiagnosticsStateOrPlan(t *testing.T) {
	t.Parallel()
	ca := sltest.NewAuthority(t)
	client := ca.Issue(t)
	echo := func(operation string, carry func(string) sltest.Answer) func(sltest.Call, sltest.Answer) http.Handler {
		return func(call sltest.Call, answer sltest.Answer) http.Handler {
			return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				if call.Operation == operation {
					answer = carry(r.Header.Get("X-Gate") + " " + r.Header.Get("Cookie") + " " + call.Body)
				}
				answer.With("Set-Cookie", "node=COOKIE"+marker).ServeHTTP(w, r)
			})
		}
	}
	page := func(body string) sltest.Answer { return sltest.Page(502, body).With("Retry-After", "0") }
	for name, tc := range map[string]struct {
		intercept func(sltest.Call, sltest.Answer) http.Handler
		bySession bool
		want      string
	}{
		"success":                      {intercept: echo("", nil), want: "Apply complete"},
		"success by session":           {intercept: echo("", nil), bySession: true, want: "Apply complete"},
		"login echoed in a fault":      {intercept: echo("Authenticate", sltest.Fault), want: "(redacted)"},
		"login echoed in a page":       {intercept: echo("Authenticate", page), want: "(redacted)"},
		"read echoed in a fault":       {intercept: echo("GetPersons", sltest.Fault), want: "(redacted) node=(redacted)"},
		"own session echoed in a page": {intercept: echo("GetPersons", page), bySession: true, want: "(redacted)"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server := sltest.New(t, sltest.Config{
				Password: marker + `<&>"' Ёж` + marker, TLS: ca.ServerTLS(t, tls.RequireAndVerifyClientCert), Intercept: tc.intercept,
			})
			env := append(server.Env(sltest.AdminLogin), "TF_LOG=TRACE", "TF_VAR_key="+client.KeyPEM, "TF_VAR_gate=HEADER"+marker)
			if tc.bySession {
				env = append(env, "STREAMLINE_USERNAME=", "STREAMLINE_PASSWORD=", "STREAMLINE_SESSION_ID="+server.OpenSession(sltest.AdminLogin))
			}
			w := workspace(t, env, `variable "key" { ephemeral = true }`+"\n"+`variable "gate" { ephemeral = true }`+"\n"+data("persons")+
				providerBlock(set("ca_cert_pem", ca.CertPEM), set("client_cert_pem", client.CertPEM), "client_key_pem = var.key", "headers = { X-Gate = var.gate }", "max_retries = 0"))

			var seen strings.Builder
			for _, args := range [][]string{{"plan", "-no-color", "-out=" + tfcli.PlanFile}, {"show", "-json", tfcli.PlanFile}, {"apply", "-no-color", "-auto-approve"}} {
				out := must(w.Run(t.Context(), args...))(t)
				seen.WriteString(out.Stdout + out.Stderr)
			}
			if tc.want == "Apply complete" {
				seen.Write(must(os.ReadFile(filepath.Join(w.Dir, "terraform.tfstate")))(t))
			}
			for _, proof := range []string{tc.want, "Streamline request", "attempt=1", "duration_ms=", `"format_version"`} {
				if !strings.Contains(seen.String(), proof) {
					t.Errorf("%q is not in what was searched", proof)
				}
			}
			for _, secret := range []string{marker, sltest.SessionPrefix, strings.Split(client.KeyPEM, "\n")[2]} {
				if strings.Contains(seen.String(), secret) {
					t.Errorf("%s leaked", secret)
				}
			}
		})
	}
}

// Terraform prints the line that a diagnostic points at.
func TestBadSecretInHCLIsNotShown(t *testing.T) {
	t.Parallel()
	for _, lines := range []string{
		`password = "` + marker + `\u0001"`,
		`endpoint = "https://admin:` + marker + `@pm.example.com"`,
		`headers = { X-Gate = "` + marker + `\n" }`,
		set("session_id", marker) + "\n" + set("password", marker),
		set("client_cert_pem", marker) + "\n" + set("client_key_pem", marker),
	} {
		out := must(workspace(t, nil, providerBlock(lines)+data("groups")).Run(t.Context(), "validate", "-no-color"))(t)
		if text := out.Stdout + out.Stderr; out.ExitCode != 1 || !strings.Contains(text, "Streamline") || strings.Contains(text, marker) {
			t.Errorf("exit %d:\n%s", out.ExitCode, text)
		}
	}
}
