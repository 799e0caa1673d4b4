package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// reviewBlock has every rule on but the two of the sign-off, and writes every report.
func reviewBlock(staffFile, more string) string {
	return `data "streamline_access_review" "x" {
  allowed_administrators = ["user1@example.com"]
  expiry_warning_days    = 30
  internal_email_domains = ["example.com"]
  outsider_max_days      = 180
  require_identity_link  = true
  staff_file             = ` + staffFile + `
  license_seat_caps      = { Executor = 100 }
  approved_group_members = { "Отдел 2" = ["user49@example.com"] }
  exclusive_groups       = [["Отдел 3", "Отдел 4"]]
  waivers                = [{ rule = "no_identity_link", person = "user4@example.com", reason = "Sample", until = "2099-01-01" }]
  on_findings            = "none"
  report_dir             = "report"
  report_language        = "ru"
  ` + more + `
}`
}

const staffByEmail = `{ path = "staff.xlsx" }`

func reviewPlan(people int) *plan {
	return &plan{
		name:   "access review",
		people: people,
		hcl:    reviewBlock(staffByEmail, ""),
		setUp:  func(_ context.Context, p *plan) error { return writeStaff(p, true) },
		check:  checkReview(2, map[string]int{fmt.Sprint(`"rows_former": `, people/100): 1}),
	}
}

// byNamePlan is the hard case for matching: everyone shares a surname and a first name.
func byNamePlan(people int) *plan {
	return &plan{
		name:   "access review, staff matched by name",
		people: people,
		hcl:    reviewBlock(`{ path = "staff.xlsx", name_column = "ФИО" }`, ""),
		setUp:  func(_ context.Context, p *plan) error { return writeStaff(p, false) },
		check:  checkReview(2, map[string]int{"the last working day was 2024-03-04": people / 100}),
	}
}

// checkReview makes sure that what was timed is a whole review, whose review.json has each text so many times.
func checkReview(rulesOff int, texts map[string]int) func(*plan) error {
	return func(p *plan) error {
		stored, storedErr := os.ReadFile(p.pathOf("report/review.json"))
		cases, casesErr := os.ReadFile(p.pathOf("report/review.junit.xml"))
		hasEveryone := bytes.Count(stored, []byte("\n    {\"id\":")) == p.people
		hasEveryRule := bytes.Count(cases, []byte(`<skipped message="отключено"`)) == rulesOff
		for text, want := range texts {
			if got := bytes.Count(stored, []byte(text)); got != want {
				return fmt.Errorf("review.json has %s %d times, and not %d", text, got, want)
			}
		}
		if !hasEveryone || !hasEveryRule {
			return errors.Join(errors.New("the review left out an account or a rule; update internal/dev/bench/review.go"), storedErr, casesErr)
		}
		return os.RemoveAll(p.pathOf("report"))
	}
}

func (p *plan) pathOf(name string) string { return filepath.Join(p.workspace.Dir, name) }
