package review

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/slclient"
	"terraform-provider-streamline/internal/soap"
)

func TestMain(m *testing.M) {
	expect.SeedProperties()
	m.Run()
}

func connect(t expect.T, server *sltest.Server, login string) Server {
	t.Helper()
	endpoint, err := soap.ParseEndpoint(server.URL)
	expect.NoError(t, err)
	transport := soap.New(soap.Config{
		Endpoint: endpoint,
		Timeout:  time.Minute,
		Log:      func(context.Context, soap.Attempt) {},
		Stopped:  func() bool { return false },
	})
	client := slclient.New(transport, slclient.Config{Username: login, Password: sltest.Password, Zone: time.UTC})
	return directory.New(client, true)
}

func sampleCompany(t *testing.T) Server {
	t.Helper()
	return connect(t, sltest.New(t, sltest.Config{}), sltest.AdminLogin)
}

// newRun gives the settings of a program that starts now. The sample company passes its policy.
func newRun(reportDir string) Settings {
	now := time.Now().UTC()
	return Settings{
		Settings:  report.Settings{Origin: record.Origin{Started: now}, CSVSeparator: ";", Language: phrase.English},
		Policy:    rules.Policy{ForbidSharedADLinks: true},
		ReportDir: reportDir,
		Since:     now,
		Explain:   error.Error,
	}
}

// reviewed gives a folder with the reports of a review that passed.
func reviewed(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "new", "report")
	_, err := Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	return dir
}

func namesIn(t *testing.T, dir string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	expect.NoError(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

// matching takes a folder whose own name has no pattern in it, as those of tests have none.
func matching(dir, pattern string) []string {
	paths, _ := filepath.Glob(filepath.Join(dir, pattern)) // The patterns are valid.
	return paths
}

func contentOf(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	expect.NoError(t, err)
	return string(content)
}

// verdictIn gives the verdict of review.json, and then its error if it has one.
func verdictIn(t *testing.T, dir string) string {
	t.Helper()
	var stored struct{ Verdict, Error string }
	expect.NoError(t, json.Unmarshal([]byte(contentOf(t, dir, "review.json")), &stored))
	if stored.Error == "" {
		return stored.Verdict
	}
	return stored.Verdict + ": " + stored.Error
}
