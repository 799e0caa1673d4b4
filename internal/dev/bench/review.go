package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"terraform-provider-streamline/internal/dev/reviewer"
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
		check:  checkReview(2, `"rows_former": `+fmt.Sprint(people/100)),
	}
}

// byNamePlan is the hard case for matching: everyone shares a surname and a first name.
func byNamePlan(people int) *plan {
	return &plan{
		name:   "access review, staff matched by name",
		people: people,
		hcl:    reviewBlock(`{ path = "staff.xlsx", name_column = "ФИО" }`, ""),
		setUp:  func(_ context.Context, p *plan) error { return writeStaff(p, false) },
		check:  checkReview(2, "the last working day was 2024-03-04"),
	}
}

func signOffPlan(people int) *plan {
	const block = `dynamic "sign_off" {
    for_each = fileexists("signed/review.json") ? ["signed"] : []
    content { dir = sign_off.value }
  }`
	return &plan{
		name:   "access review with a sign-off",
		people: people,
		hcl:    reviewBlock(staffByEmail, block),
		setUp:  signOff,
		check:  checkReview(0, `"undecided": 0`),
	}
}

// signOff divides the accounts among 20 workbooks, and leaves the blank one beside them as a user does.
func signOff(ctx context.Context, p *plan) error {
	const workbooks = 20
	if err := writeStaff(p, true); err != nil {
		return err
	}
	if _, err := p.workspace.Succeed(ctx, "plan", "-no-color"); err != nil {
		return err
	}
	if err := os.Rename(p.pathOf("report"), p.pathOf("signed")); err != nil {
		return err
	}
	blank, err := reviewer.Open(p.pathOf("signed/review.xlsx"))
	if err != nil {
		return err
	}
	defer blank.Close()
	header, rows := blank.Rows[0], blank.Rows[1:]
	decision := blank.Column("Decision", "Решение")
	for i, row := range rows {
		copy(row[decision:], sampleAnswer(i))
	}
	for i, part := range slices.Collect(slices.Chunk(rows, len(rows)/workbooks)) {
		path := p.pathOf(fmt.Sprintf("signed/part-%d.xlsx", i))
		if err := reviewer.SaveRows(path, append([][]string{header}, part...)); err != nil {
			return err
		}
	}
	return nil
}

func sampleAnswer(row int) []string {
	switch row % 100 {
	case 0:
		return []string{"Отозвать", "Условный Проверяющий", "Пример"}
	case 1:
		return []string{"Изменить", "Условный Проверяющий", "Пример"}
	}
	return []string{"Сохранить", "Условный Проверяющий"}
}

// checkReview makes sure that what was timed is a whole review, whose review.json has the given text.
func checkReview(rulesOff int, text string) func(*plan) error {
	return func(p *plan) error {
		stored, storedErr := os.ReadFile(p.pathOf("report/review.json"))
		cases, casesErr := os.ReadFile(p.pathOf("report/review.junit.xml"))
		hasEveryone := bytes.Count(stored, []byte(`"login_allowed"`)) == p.people
		hasEveryRule := bytes.Count(cases, []byte(`<skipped message="отключено"`)) == rulesOff
		if !hasEveryone || !hasEveryRule || !bytes.Contains(stored, []byte(text)) {
			return errors.Join(errors.New("the review left out an account or a rule; update internal/dev/bench/review.go"), storedErr, casesErr)
		}
		return os.RemoveAll(p.pathOf("report"))
	}
}

func (p *plan) pathOf(name string) string { return filepath.Join(p.workspace.Dir, name) }
