// Package staff reads the file that HR exports, and says who is employed.
//
// A row that is wrongly left out accuses someone, which is seen. A dismissal that is overlooked
// excuses someone, which is not. So whatever could be read two ways is an error.
package staff

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"terraform-provider-streamline/internal/failure"
)

const maxFileMiB = 64

// Options say where the file is and, where it is ambiguous, how to read it. Only Path is required.
type Options struct {
	Path             string   `json:"path"`
	Sheet            string   `json:"sheet,omitzero"`
	EmailColumn      string   `json:"email_column,omitzero"`
	DismissalColumn  string   `json:"dismissal_column,omitzero"`
	StatusColumn     string   `json:"status_column,omitzero"`
	EmployedStatuses []string `json:"employed_statuses,omitzero"`
}

// Roster is what a file says on one day.
type Roster struct {
	Name, SHA256 string
	// Rows counts the rows with an address, Current those of them that are on staff, and Skipped the rows with none.
	Rows, Current, Skipped int
	// People are keyed by key.Email.
	People map[string]Standing
}

// Standing is why someone is on staff or not. Of several rows it is the current one, or else the latest.
type Standing struct {
	Employed bool
	LastDay  string // YYYY-MM-DD, if that day has passed
	Status   string // if that is the reason
}

// Read gives the roster on the calendar day of today.
func Read(options Options, today time.Time) (Roster, error) {
	data, failed := load(options.Path)
	var roster Roster
	if failed == nil {
		roster, failed = parse(data, options, today.Format(time.DateOnly))
	}
	if failed != nil {
		failed.Cause = fmt.Sprintf("In %q, %s", options.Path, failed.Cause)
		return Roster{}, failed
	}
	roster.Name, roster.SHA256 = filepath.Base(options.Path), fmt.Sprintf("%x", sha256.Sum256(data))
	return roster, nil
}

func problem(nextStep, format string, args ...any) *failure.Error {
	return failure.New(failure.StaffFile, format, args...).Advising(nextStep)
}

const (
	exportAgain = "Export it again, or open it in a spreadsheet and save it as XLSX."
	exportLess  = "Export only the staff list, with the columns that the review needs."
)

func load(path string) ([]byte, *failure.Error) {
	const most = maxFileMiB << 20
	unreadable := func(err error) *failure.Error {
		return problem("Check staff_file.path, which is relative to Terraform's working directory.", "nothing can be read: %v", errors.Unwrap(err))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(err)
	}
	defer file.Close()
	// A pipe has no size, so the reading is limited as well.
	if info, err := file.Stat(); err != nil || info.Size() <= most {
		data, err := io.ReadAll(io.LimitReader(file, most+1))
		if err != nil {
			return nil, unreadable(err)
		}
		if len(data) <= most {
			return data, nil
		}
	}
	return nil, problem(exportLess, "there is more than the limit of %d MiB", maxFileMiB)
}

func parse(data []byte, options Options, today string) (roster Roster, failed *failure.Error) {
	var t *table
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		t, failed = readWorkbook(data, options.Sheet)
	case bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")):
		failed = problem("Open it and save it as XLSX, with no password.", "the content is an old .xls or an encrypted workbook")
	case options.Sheet != "":
		failed = problem("Remove staff_file.sheet.", "the content is text, which has no sheet %q", options.Sheet)
	default:
		t, failed = readText(data)
	}
	if failed != nil {
		return Roster{}, failed
	}
	if roster, failed = t.roster(options, today); failed != nil && t.sheet != "" {
		failed.Cause = fmt.Sprintf("sheet %q, %s", t.sheet, failed.Cause)
	}
	return roster, failed
}
