package review

import (
	"os"
	"path/filepath"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/staff"
)

func TestStaffFileMayBeDatedUpToAsOf(t *testing.T) {
	path := filepath.Join(t.TempDir(), "staff.csv")
	expect.NoError(t, os.WriteFile(path, []byte("a@example.com"), 0o600))
	settings := newRun("")
	settings.Policy.StaffFile = &staff.Options{Path: path, MaxAgeDays: new(30), ExportedOn: "2099-01-15"}
	_, err := Run(t.Context(), sampleCompany(t), settings)
	expect.Failure(t, err, failure.StaffFile, "in the future")

	settings.AsOf = "2099-01-31T00:00:00Z"
	_, err = Run(t.Context(), sampleCompany(t), settings)
	expect.NoError(t, err)
}
