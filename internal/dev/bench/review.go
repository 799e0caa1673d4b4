package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"terraform-provider-streamline/internal/dev/sltest"
)

const review = `data "streamline_access_review" "x" {
  allowed_administrators = ["user1@example.com"]
  expiry_warning_days    = 30
  internal_email_domains = ["example.com"]
  outsider_max_days      = 180
  require_identity_link  = true
  staff_file             = { path = "staff.xlsx" }
  license_seat_caps      = { Executor = 100 }
  approved_group_members = { "Отдел 2" = ["user49@example.com"] }
  exclusive_groups       = [["Отдел 3", "Отдел 4"]]
  waivers                = [{ rule = "no_identity_link", person = "user4@example.com", reason = "Sample", until = "2099-01-01" }]
  on_findings            = "none"
  report_dir             = "report"
  report_language        = "ru"
}`

// writeStaff lists everyone with shared strings, as Excel does. One in a hundred has left.
func writeStaff(dir string, people int) error {
	const sheet = "Sheet1"
	file := excelize.NewFile()
	err := file.SetSheetRow(sheet, "A1", &[]string{"ФИО", "Подразделение", "E-mail", "Дата увольнения"})
	for i, p := range sltest.Generate(people).People {
		row := strconv.Itoa(i + 2)
		err = errors.Join(err, file.SetSheetRow(sheet, "A"+row, &[]string{p.FullName, "Отдел " + strconv.Itoa(i%50), p.Email}))
		if i%100 == 50 {
			err = errors.Join(err, file.SetCellValue(sheet, "D"+row, time.Date(2024, 3, 4, 0, 0, 0, 0, time.UTC)))
		}
	}
	return errors.Join(err, file.SaveAs(filepath.Join(dir, "staff.xlsx")))
}

// checkReview makes sure that what was timed is a whole review.
func checkReview(dir string, people int) error {
	stored, storedErr := os.ReadFile(filepath.Join(dir, "report", "review.json"))
	cases, casesErr := os.ReadFile(filepath.Join(dir, "report", "review.junit.xml"))
	if bytes.Count(stored, []byte(`"login_allowed"`)) != people || bytes.Contains(cases, []byte(`<skipped message="отключено"`)) {
		return errors.Join(errors.New("the review left out an account or a rule; update internal/dev/bench/review.go"), storedErr, casesErr)
	}
	return errors.Join(casesErr, os.RemoveAll(filepath.Join(dir, "report")))
}
