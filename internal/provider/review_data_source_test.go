package provider

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	tfjson "github.com/hashicorp/terraform-json"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

const reviewFailed = "Streamline access review failed"

// quiet switches off the rules that are on by default and that the sample directory breaks.
const quiet = "forbid_expired_logins = false\nforbid_shared_emails = false\nforbid_shared_oidc_identities = false"

func accessReview(lines ...string) string { return data("access_review", lines...) }

// staffWorkbook lists the sample company. Макетова left on 31 January 2024, and John Sample is not in it.
func staffWorkbook(t *testing.T) string {
	t.Helper()
	file, path := excelize.NewFile(), filepath.Join(t.TempDir(), "staff.xlsx")
	err := errors.Join(
		file.SetSheetRow("Sheet1", "A1", &[]string{"Работники"}),
		file.SetSheetRow("Sheet1", "A3", &[]string{"Почта", "Дата увольнения"}),
		file.SetSheetCol("Sheet1", "A4", &[]string{"maketova@example.com", "anna.elkina@example.com", "testov@example.com", "ops@example.com", "obraztsov@example.com", "пробный@пример.example"}),
		file.SetCellValue("Sheet1", "B4", time.Date(2024, 1, 31, 0, 0, 0, 0, time.UTC)),
		file.SaveAs(path),
	)
	expect.NoError(t, err)
	return fmt.Sprintf("staff_file = { path = %q }\nstaff_emails = [%q]", path, sltest.PersonUID(sltest.NoEmail))
}

func TestWorkbookFromHRGatesThePlan(t *testing.T) {
	t.Parallel()
	staff, env := staffWorkbook(t), append(sltest.New(t, sltest.Config{}).Env(sltest.AdminLogin), "STREAMLINE_SERVER_TIME_ZONE=Europe/Moscow")
	out := must(workspace(t, env, accessReview(quiet, staff)).Run(t.Context(), "plan", "-no-color"))(t)
	text := out.Stdout + out.Stderr
	expect.Equal(t, []int{out.ExitCode, strings.Count(text, "Макетова"), strings.Count(text, "John Sample")}, []int{1, 1, 1})
	expect.Phrases(t, text, "10 accounts: 9 may log in, 1 blocked.", "2 violation", "the last working day was 2024-01-31")

	const waivers = `waivers = [for p in ["maketova@example.com", "john@contractor.example"] : { rule = "not_on_staff", person = p, reason = "Handover", until = "2030-03-31" }]`
	wantPlan(t, env, accessReview(quiet, staff, waivers, `as_of = "2030-03-31T21:00:00Z"`), fails(reviewFailed, "ran out on 2030-03-31", "as of 2030-03-31T21:00:00Z"))
	w := wantPlan(t, env, accessReview(quiet, staff, waivers, `as_of = "2030-03-31T20:59:59Z"`), outcome{})

	plan := must(w.Succeed(t.Context(), "show", "-json", tfcli.PlanFile))(t)
	for i, p := range sltest.Sample().People {
		if n := i + 1; n != sltest.NoEmail && strings.Contains(plan, p.FullName) != (n == sltest.Expired || n == sltest.Contractor) {
			t.Errorf("%s is wrongly in or out of the saved plan", p.FullName)
		}
	}
}

func TestReviewAttributesHoldNoTimeOfTheRun(t *testing.T) {
	text := knownvalue.StringExact
	wantState(t, sltest.New(t, sltest.Config{Shuffle: true}), sltest.AdminLogin,
		accessReview(quiet, `on_findings = "none"`, `allowed_administrators = ["anna.elkina@example.com", "gone@example.com"]`, "license_seat_caps = { Resource = 0 }"),
		has("streamline_access_review.x", attributes{
			"passed": knownvalue.Bool(false),
			"findings": knownvalue.ListExact([]knownvalue.Check{
				knownvalue.ObjectExact(attributes{
					"rule": text("seats_over_cap"), "status": text("violation"), "detail": text("Resource seats in use: 1, over the cap of 0"),
					"person_id": knownvalue.Null(), "full_name": knownvalue.Null(), "email": knownvalue.Null(),
				}),
				knownvalue.ObjectPartial(attributes{"person_id": text(sltest.PersonUID(sltest.StrayAdmin)), "full_name": text("Игорь Образцов")}),
			}),
			"unused_approvals": knownvalue.ListExact(texts("allowed_administrators: gone@example.com is no Administrator")),
			"text": text("Access review of 10 accounts: 2 finding(s).\n  seats_over_cap: Resource seats in use: 1, over the cap of 0\n" +
				"  unapproved_administrator: Игорь Образцов <obraztsov@example.com> is an Administrator and not on the allow-list\n"),
		})...)
}

func TestReviewGate(t *testing.T) {
	t.Parallel()
	const result = "data.streamline_access_review.x"
	withheld := sltest.Config{Version: sltest.V2019, Intercept: sltest.Rewrite("GetGroups", "<string>.*?</string>", "")}
	runScenarios(t, map[string]scenario{
		"the defaults": {hcl: accessReview(), want: fails(reviewFailed, "expired_login: Ольга", "shared_email: Мария", "shared_oidc_identity: Мария")},
		"a warning":    {hcl: accessReview(`on_findings = "warning"`), want: warns(reviewFailed, "Ольга"), holds: "!" + result + ".passed"},
		"clean":        {hcl: accessReview(quiet), holds: result + ".passed && length(" + result + ".findings) == 0"},
		"warn only":    {hcl: accessReview(quiet, "expiry_warning_days = 30", `warn_only = ["expiring_soon"]`), want: warns("Streamline access review has warnings", "Семён"), holds: result + ".passed"},
		"a shared AD link": {
			change: func(d sltest.Directory) { d.Person(sltest.Contractor).LinkToAD = `example\ELKINA` }, hcl: accessReview(quiet), want: fails(reviewFailed, "shared_ad_link: John"),
		},
		"blocked accounts": {
			change: func(d sltest.Directory) { d.Person(sltest.Blocked).LinkToAD = `EXAMPLE\elkina` }, hcl: accessReview(quiet, "include_blocked = true"), want: fails(reviewFailed, "Фёдор"),
		},
		"long terms and conflicts": {
			change: func(d sltest.Directory) {
				p := d.Person(sltest.Employee)
				p.Groups = append(p.Groups, sltest.GroupUID(sltest.Finance))
			},
			hcl:  accessReview(quiet, "internal_email_domains = []", "outsider_max_days = 90", `exclusive_groups = [["Бухгалтерия", "Разработка"]]`),
			want: fails(reviewFailed, "outsider_term_too_long: Мария", "conflicting_groups: Мария"),
		},
		"a forgotten as_of": {
			hcl: accessReview(quiet, `as_of = "2022-01-01T00:00:00Z"`), holds: `strcontains(` + result + `.text, "2022-01-01") && strcontains(` + result + `.markdown, "2022-01-01")`,
		},
		"withheld members": {
			server: withheld, hcl: providerBlock("allow_hidden_licenses = true") + accessReview(quiet, `approved_group_members = { "Бухгалтерия" = [] }`),
			want: fails(reviewFailed, "1 unjudged", "did not list the members"),
		},
		"hidden licences":  {login: sltest.ViewerLogin, hcl: accessReview(`on_findings = "none"`), want: fails("Streamline licences are hidden")},
		"a refused read":   {server: sltest.Config{Intercept: sltest.On("GetAllowedPersons", sltest.Fault("Нет"))}, hcl: accessReview(`on_findings = "none"`), want: fails("Streamline refused the request")},
		"no staff file":    {hcl: accessReview(`on_findings = "none"`, `staff_file = { path = "none.xlsx" }`), want: fails("Staff file cannot be read", `"none.xlsx"`, "staff_file.path")},
		"no rule":          {hcl: accessReview(quiet, `warn_only = ["shared_ad_link"]`), want: fails("Invalid access review argument", "never fail")},
		"a line of a file": {hcl: accessReview(`on_findings = "none"`, `staff_emails = ["Тестов;testov@example.com"]`), want: warns("Access review entry matches nobody", "staff_file")},
		"an unlisted Administrator": {
			change: func(d sltest.Directory) { d.Person(sltest.StrayAdmin).LeftOutOf = "GetPersons" },
			hcl:    accessReview(quiet, `on_findings = "none"`, `allowed_administrators = ["anna.elkina@example.com"]`),
			want:   warns("Streamline listings disagree"), holds: "one(" + result + `.findings).full_name == "Игорь Образцов"`,
		},
		"many findings": {
			server: sltest.Config{Directory: sltest.Generate(500)}, hcl: accessReview(quiet, "staff_emails = []"),
			want: fails(reviewFailed, "485 violation", "Тестовый 103 ", "And 385 more."),
		},
	})
}

func TestReviewArgumentsAreCheckedAtValidate(t *testing.T) {
	t.Parallel()
	waiver := func(rule, until string) string {
		return fmt.Sprintf(`waivers = [{ rule = %q, person = "a", reason = "r", until = %q }]`, rule, until)
	}
	cases := map[string]string{
		`warn_only = ["expired"]`:                          `"conflicting_groups"`,
		waiver("shared_mail", "2030-01-01"):                `"shared_email"`,
		waiver("shared_email", "31.01.2030"):               `"2030-01-31"`,
		`waivers = [null]`:                                 "null",
		`allowed_administrators = [null]`:                  "null",
		`staff_emails = [" "]`:                             "blank",
		`expiry_warning_days = 1.5`:                        "integer",
		`expiry_warning_days = 0`:                          "between 1 and 36500",
		`outsider_max_days = 30`:                           "internal_email_domains",
		`internal_email_domains = ["@example.com"]`:        "whole domain",
		`license_seat_caps = { Director = -1 }`:            "at least 0",
		`license_seat_caps = { Director = null }`:          "null",
		`approved_group_members = { A = null }`:            "null",
		`approved_group_members = { " " = [] }`:            "blank",
		`exclusive_groups = [["A"]]`:                       "at least 2",
		`as_of = "2030-01-01"`:                             "RFC 3339",
		`csv_separator = "|"`:                              `";"`,
		`sign_off {}`:                                      "sign_off.dir",
		"sign_off {\ndir = \"a\"\ndeu = \"b\"\n}":          `"deu"`,
		"sign_off {\ndir = \"a\"\ndue = \"15.01.2027\"\n}": `"2030-01-31"`,
		`on_findings = "fail"`:                             `"warning"`,
		`staff_file = { path = "a", status_column = "b" }`: "employed_statuses",
	}
	for line, phrase := range cases {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			out := must(workspace(t, nil, accessReview(line)).Run(t.Context(), "validate", "-json"))(t)
			var result tfjson.ValidateOutput
			expect.NoError(t, json.Unmarshal([]byte(out.Stdout), &result))
			expect.Equal(t, result.ErrorCount, 1)
			expect.Phrases(t, result.Diagnostics[0].Detail, phrase)
		})
	}
}

func TestReviewSharesItsListingsAndAsksForNoOther(t *testing.T) {
	t.Parallel()
	server := sltest.New(t, sltest.Config{})
	wantPlan(t, server.Env(sltest.AdminLogin), accessReview(quiet, "count = 5")+data("persons", "login_allowed = true"), outcome{})
	wantCounts(t, server, map[string]int{"Authenticate": 1, "GetPersons": 1, "GetAllowedPersons": 1})
}

func TestNoNameBecomesACommandInTheLog(t *testing.T) {
	t.Parallel()
	// The long run of colons makes Terraform wrap a line just before one of them.
	name := "##[group]x ##vso[task.complete] #\u200B#teamcity[a]\n::error::x" + strings.Repeat(" ::stop::", 20)
	directory := sltest.Sample()
	directory.Person(sltest.Employee).FullName = name
	server := sltest.New(t, sltest.Config{Directory: directory, Intercept: sltest.On("GetGroups", sltest.Fault(name))})
	for _, hcl := range []string{
		accessReview(), data("person", `email = "ops@example.com"`), data("groups"),
		accessReview(`on_findings = "none"`) + `output "x" { value = data.streamline_access_review.x.text }`,
	} {
		out := must(workspace(t, server.Env(sltest.AdminLogin), hcl).Run(t.Context(), "plan", "-no-color"))(t)
		log := strings.ReplaceAll(out.Stdout+out.Stderr, "\u200B", "")
		if !strings.Contains(log, "task.complete") || regexp.MustCompile(`(?m)##\w*\[|^\s*::`).MatchString(log) {
			t.Error(log)
		}
	}
}
