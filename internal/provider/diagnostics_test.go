package provider

import (
	"maps"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/failure"
)

func TestServerTroubleGivesOneDiagnostic(t *testing.T) {
	t.Parallel()
	groups := func(handler http.Handler, want outcome, settings ...string) scenario {
		return scenario{server: sltest.Config{Intercept: sltest.On("GetGroups", handler)}, hcl: providerBlock(settings...) + data("groups"), want: want}
	}
	busy := sltest.Page(503, "Обслуживание").With("Retry-After", "0")
	runScenarios(t, map[string]scenario{
		"fault":           groups(sltest.Fault("Сбой\x1b[31m базы"), fails("Streamline refused the request", "said: Сбой\uFFFD[31m базы\n\n")),
		"sign-in page":    groups(sltest.Page(200, "Вход"), fails("Streamline endpoint did not answer with SOAP", "HTTP 200", "Вход")),
		"redirect":        groups(sltest.Page(302, "").With("Location", "/sso"), fails("Streamline endpoint redirects", "/sso")),
		"default retries": groups(busy, fails("Streamline is unavailable", "after 4 attempts", "Обслуживание")),
		"more retries":    groups(busy, fails("Streamline is unavailable", "after 6 attempts"), "max_retries = 5"),
		"dropped":         groups(sltest.Dropped, fails("Connection to Streamline failed", "failed: "), "max_retries = 0"),
		"slow":            groups(sltest.Page(200, "").Stalled(), fails("Streamline did not answer in time", "request_timeout"), "max_retries = 0", `request_timeout = "300ms"`),
		"DOCTYPE":         groups(sltest.Raw(200, "text/xml", "<!DOCTYPE a><a/>"), fails("Streamline answer exceeds a limit", "DOCTYPE")),
	})
}

func TestFortyBlocksSendAWrongPasswordOnce(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	w := workspace(t, append(server.Env(sltest.AdminLogin), "STREAMLINE_PASSWORD=mistyped"), data("person", "count = 40", `uid = "u${count.index}"`))
	if plan := must(w.Plan(t.Context()))(t); plan.ExitCode != 1 || strings.Count(plan.String(), "Неверный логин или пароль") != 40 {
		t.Errorf("exit %d:\n%s", plan.ExitCode, plan)
	}
	wantCounts(t, server, map[string]int{"Authenticate": 1})
}

func TestErrorPointsAtTheKey(t *testing.T) {
	t.Parallel()
	w := workspace(t, sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin), data("person", `email = "ops@example.com"`))
	if d := must(w.Plan(t.Context()))(t).Diagnostics; len(d) != 1 || d[0].Snippet == nil || d[0].Snippet.Code != `email = "ops@example.com"` {
		t.Errorf("got %+v", d)
	}
}

func TestEveryKindAndHintIsWorded(t *testing.T) {
	t.Parallel()
	for kind := failure.UnknownSetting; kind <= failure.Report; kind++ {
		if problems[kind].summary == "" {
			t.Errorf("kind %d has no summary", kind)
		}
	}
	for hint := failure.TooManyRequests; hint <= failure.SkippedRoot; hint++ {
		if hints[hint] == "" {
			t.Errorf("hint %d has no next step", hint)
		}
	}
}

func TestTroubleshootingPageNamesOnlyRealErrors(t *testing.T) {
	t.Parallel()
	page := string(must(os.ReadFile("../../docs/guides/troubleshooting.md"))(t))
	rows := regexp.MustCompile(`(?m)^\| ([^|.]*Streamline[^|.]*) \|`).FindAllStringSubmatch(page, -1)
	expect.Equal(t, len(rows) > 0, true)
	for _, row := range rows {
		if !slices.ContainsFunc(slices.Collect(maps.Values(problems)), func(p problem) bool { return p.summary == row[1] }) {
			t.Errorf("no error has the summary %q", row[1])
		}
	}
}
