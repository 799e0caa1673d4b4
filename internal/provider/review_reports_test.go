package provider

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/release"
)

// storedReview is as much of review.json as these tests look at.
type storedReview struct {
	Verdict string `json:"verdict"`
	Error   string `json:"error"`
	Run     struct {
		Endpoint  string    `json:"endpoint"`
		Account   string    `json:"account"`
		StartedAt time.Time `json:"started_at"`
		Version   string    `json:"provider_version"`
	} `json:"run"`
	Accounts []struct {
		Username string `json:"username"`
	} `json:"accounts"`
}

func reportsIn(t *testing.T, dir string) (files map[string]string, stored storedReview) {
	t.Helper()
	files = map[string]string{}
	for _, entry := range must(os.ReadDir(dir))(t) {
		files[entry.Name()] = string(must(os.ReadFile(filepath.Join(dir, entry.Name())))(t))
	}
	expect.NoError(t, json.Unmarshal([]byte(files["review.json"]), &stored))
	return files, stored
}

func TestFailedGateLeavesEvidenceAndAFailedLoginReplacesIt(t *testing.T) {
	t.Parallel()
	server, start := sltest.New(t, sltest.Config{}), time.Now().Truncate(time.Second)
	w := wantPlan(t, server.Env(sltest.AdminLogin), accessReview(`report_dir = "out/week"`, `report_language = "ru"`, "include_details = true"),
		fails(reviewFailed, `The reports are in "out/week"`, "ended on 2024-01-31"))
	dir := filepath.Join(w.Dir, "out", "week")
	files, stored := reportsIn(t, dir)
	expect.Equal(t, []int{len(files), len(stored.Accounts)}, []int{6, 10})
	expect.Equal(t, []string{stored.Verdict, stored.Run.Endpoint, stored.Run.Account, stored.Run.Version, stored.Accounts[1].Username},
		[]string{"failed", server.URL, sltest.AdminLogin, release.Version, sltest.ViewerLogin})
	expect.Equal(t, stored.Run.StartedAt.Before(start), false)
	expect.Phrases(t, files["review.html"], "Проверка не пройдена", "<small>employee")
	expect.Equal(t, regexp.MustCompile(sltest.Password+"|"+sltest.SessionPrefix+"|555-01").FindString(fmt.Sprint(files)), "")
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPersons": 1, "GetAllowedPersons": 1, "GetGroups": 1, "GetPersonsXml": 1})

	echoing := sltest.New(t, sltest.Config{Intercept: sltest.On("Authenticate", sltest.Fault("Неверный пароль "+sltest.Password))})
	w.Env = echoing.Env(sltest.AdminLogin)
	fails("Streamline login failed").check(t, must(w.Plan(t.Context()))(t))
	files, stored = reportsIn(t, dir)
	expect.Equal(t, slices.Sorted(maps.Keys(files)), []string{"review.json", "review.junit.xml", "review.md"})
	expect.Equal(t, stored.Verdict, "incomplete")
	expect.Phrases(t, stored.Error, "Streamline login failed", "Неверный пароль")
	expect.Equal(t, strings.Contains(fmt.Sprint(files), sltest.Password), false)
}

func TestChangesSinceThePreviousReview(t *testing.T) {
	dir := t.TempDir()
	previous := fmt.Sprintf("previous_review = %q", filepath.Join(dir, "review.json"))
	wantState(t, sltest.New(t, sltest.Config{}), sltest.AdminLogin, accessReview(quiet, fmt.Sprintf("report_dir = %q", dir)),
		has("streamline_access_review.x", attributes{"changes": knownvalue.Null()})...)
	wantState(t, sltest.New(t, sltest.Config{Shuffle: true}), sltest.AdminLogin, accessReview(quiet, previous),
		has("streamline_access_review.x", attributes{"changes": knownvalue.ListSizeExact(0)})...)

	later := sltest.Sample()
	later.Person(sltest.Viewer).License, later.Person(sltest.Expired).Blocked = "Administrator", true
	change := func(person int, kind string, before, after knownvalue.Check) knownvalue.Check {
		return knownvalue.ObjectExact(attributes{
			"person_id": knownvalue.StringExact(sltest.PersonUID(person)), "full_name": knownvalue.StringExact(later.Person(person).FullName),
			"change": knownvalue.StringExact(kind), "before": before, "after": after,
		})
	}
	wantState(t, sltest.New(t, sltest.Config{Directory: later}), sltest.AdminLogin, accessReview(quiet, previous), has("streamline_access_review.x", attributes{
		"passed": knownvalue.Bool(true),
		"changes": knownvalue.ListExact([]knownvalue.Check{
			change(sltest.Viewer, "license", knownvalue.StringExact("Supervisor"), knownvalue.StringExact("Administrator")),
			change(sltest.Expired, "blocked", knownvalue.Null(), knownvalue.Null()),
		}),
	})...)
}

func TestTroubleWithTheEvidenceIsAnErrorWhateverOnFindingsSays(t *testing.T) {
	t.Parallel()
	const unwritable, lenient, into = "Access review reports cannot be written", `on_findings = "none"`, `report_dir = "report"`
	runScenarios(t, map[string]scenario{
		"a file in the way": {hcl: accessReview(lenient, `report_dir = "main.tf"`), want: fails(unwritable, `"main.tf"`)},
		"its own output":    {hcl: accessReview(lenient, into, `previous_review = "./report/review.json"`), want: fails(unwritable, "previous_review")},
		"another block's output": {
			hcl: accessReview(lenient, into) + `data "streamline_access_review" "later" {
				previous_review = data.streamline_access_review.x.passed ? "none" : "report/review.json"
			}`,
			want: fails("Previous review cannot be used", "another block during this run"),
		},
		"no previous file": {hcl: accessReview(lenient, `previous_review = "last.json"`), want: fails("Previous review cannot be used", `previous_review "last.json"`)},
		"refused groups": {
			server: sltest.Config{Intercept: sltest.On("GetGroups", sltest.Fault("Нет"))}, hcl: accessReview(lenient, into), want: fails("Streamline refused the request", "GetGroups"),
		},
	})
}

// Each provider block is a process of its own.
func TestReviewsOfTwoServersCannotShareAFolder(t *testing.T) {
	t.Parallel()
	const hcl = `
		provider "streamline" { alias = "other" }
		data "streamline_groups" "other" { provider = streamline.other }
		data "streamline_access_review" "first" {
		  report_dir  = "report"
		  on_findings = data.streamline_groups.other.groups == null ? "error" : "none" # so that both have started
		}
		data "streamline_access_review" "second" {
		  provider    = streamline.other
		  report_dir  = "report"
		  on_findings = data.streamline_access_review.first.passed ? "error" : "none"
		}
	`
	w := wantPlan(t, sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin), hcl, fails("Access review reports cannot be written", "Another review"))
	_, stored := reportsIn(t, filepath.Join(w.Dir, "report"))
	expect.Equal(t, stored.Verdict, "incomplete")
}

func TestPlanSaysWhereAnEditedWorkbookWentEvenWhenItFails(t *testing.T) {
	t.Parallel()
	w := wantPlan(t, sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin), accessReview(quiet, `report_dir = "report"`), outcome{})
	expect.NoError(t, os.WriteFile(filepath.Join(w.Dir, "report", "review.xlsx"), []byte("my decisions"), 0o600))

	w.Env = append(w.Env, "STREAMLINE_PASSWORD=mistyped")
	plan := must(w.Plan(t.Context()))(t)
	expect.Phrases(t, plan.String(), "warning: Edited review workbook was kept", "error: Streamline login failed")
	files, stored := reportsIn(t, filepath.Join(w.Dir, regexp.MustCompile(`report/kept/[\w-]+`).FindString(plan.String())))
	expect.Equal(t, []string{files["review.xlsx"], stored.Verdict}, []string{"my decisions", "passed"})
}

// Both reviews fail if they overlap, and only the later one if they do not.
func TestTwoReviewsWithOneFolderLeaveItIncomplete(t *testing.T) {
	t.Parallel()
	const oneFails = "count = 2\nforbid_expired_logins = count.index == 1\nforbid_shared_emails = false\nforbid_shared_oidc_identities = false"
	w := workspace(t, sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin), accessReview(oneFails, `report_dir = "report"`))
	expect.Phrases(t, must(w.Plan(t.Context()))(t).String(), "error: Access review reports cannot be written\nAnother review")
	files, stored := reportsIn(t, filepath.Join(w.Dir, "report"))
	expect.Equal(t, slices.Sorted(maps.Keys(files)), []string{"review.json", "review.junit.xml", "review.md"})
	expect.Equal(t, stored.Verdict, "incomplete")
}
