// Package staff reads the file that HR exports, and says who is employed.
//
// A row that is wrongly left out accuses someone, which is seen. A dismissal that is overlooked excuses someone,
// which is not. So every row and column is accounted for: it is used, found doubtful, or reported as ignored.
package staff

import (
	"cmp"
	"errors"
	"path/filepath"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/sheet"
)

// Options say where the file is and how to read it. Only Path is required.
// The JSON names are those of the arguments in staff_file, and part of review.json.
type Options struct {
	Path             string   `json:"path"`
	Sheet            string   `json:"sheet,omitzero"`
	EmailColumn      string   `json:"email_column,omitzero"`
	NameColumn       string   `json:"name_column,omitzero"`
	DismissalColumn  string   `json:"dismissal_column,omitzero"`
	StatusColumn     string   `json:"status_column,omitzero"`
	EmployedStatuses []string `json:"employed_statuses,omitzero"`
	IgnoreColumns    []string `json:"ignore_columns,omitzero"`
	IgnoreTexts      []string `json:"ignore_texts,omitzero"`
	CurrentStaffOnly bool     `json:"current_staff_only,omitzero"`
	ShowColumns      []string `json:"show_columns,omitzero"`
	MaxAgeDays       *int     `json:"max_age_days,omitzero"`
	ExportedOn       string   `json:"exported_on,omitzero"`
	// ReviewerColumn is an argument of the review itself.
	ReviewerColumn string `json:"-"`
}

// Read gives the roster on the calendar day of today, in whose zone it also takes the file's modification time.
func Read(options Options, today time.Time) (Roster, error) {
	file, err := sheet.Open(options.Path)
	if err != nil {
		return Roster{}, inFile(options.Path, err)
	}
	defer file.Close()
	roster, err := parse(file, options, today.Format(time.DateOnly))
	if err != nil {
		return Roster{}, inFile(options.Path, err)
	}
	roster.Name = filepath.Base(options.Path)
	roster.SHA256, err = file.SHA256()
	if err != nil {
		return Roster{}, inFile(options.Path, err)
	}
	roster.ExportedOn = cmp.Or(options.ExportedOn, file.Modified.In(today.Location()).Format(time.DateOnly))
	return roster, nil
}

func parse(file sheet.File, options Options, today string) (Roster, error) {
	table, others, err := findTable(file, options)
	if err != nil {
		return Roster{}, err
	}
	roster, err := readTable(table, options, today)
	if trouble, isWorded := errors.AsType[*sheet.Error](err); isWorded && table.Name != "" {
		return Roster{}, sheet.Problem(adviseOtherSheets(table, others, options)+trouble.NextStep, "sheet %q, %s", table.Name, trouble.Cause)
	}
	if err != nil {
		return Roster{}, err
	}
	err = roster.addOtherSheets(others, options, today)
	return roster, err
}

func readTable(table *sheet.Sheet, options Options, today string) (Roster, error) {
	if err := checkCodePage(table); err != nil {
		return Roster{}, err
	}
	layout, err := findLayout(table, options)
	if err != nil {
		return Roster{}, err
	}
	return newScanner(table, layout, options, today).scan()
}

func inFile(path string, err error) error {
	return sheet.InFile(failure.StaffFile, path, err, "Check staff_file.path, which is relative to Terraform's working directory.")
}
