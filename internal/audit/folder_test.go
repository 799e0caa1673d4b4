package audit

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
)

var allSix = []string{"review.csv", "review.html", "review.json", "review.junit.xml", "review.md", "review.xlsx"}

// meanwhile is a server that lets a test act in the middle of a run, or end it with an error.
type meanwhile struct {
	Server
	act func() error
}

func (m meanwhile) Snapshot(ctx context.Context, withGroups, withDetails bool) (directory.Snapshot, error) {
	if err := m.act(); err != nil {
		return directory.Snapshot{}, err
	}
	return m.Server.Snapshot(ctx, withGroups, withDetails)
}

var errRefused = errors.New("the login was refused")

func TestFilesAreForTheirOwnerOnly(t *testing.T) {
	dir := reviewed(t)
	expect.NoError(t, os.Chmod(filepath.Join(dir, "review.json"), 0o644)) //nolint:gosec // The next run must not keep this mode.
	_, err := Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	expect.Equal(t, namesIn(t, dir), allSix)
	for _, name := range append(namesIn(t, dir), ".") {
		info, err := os.Stat(filepath.Join(dir, name))
		expect.NoError(t, err)
		expect.Equal(t, info.Mode().Perm()&0o077, 0)
	}
}

func TestNoEarlierFileOutlivesAFailedRun(t *testing.T) {
	dir := reviewed(t)
	expect.NoError(t, os.WriteFile(filepath.Join(dir, "notes.txt"), []byte("mine"), 0o600))
	expect.NoError(t, os.WriteFile(filepath.Join(dir, ".review-1.tmp"), nil, 0o600))
	refusing := meanwhile{act: func() error {
		expect.Phrases(t, verdictIn(t, dir), "incomplete", "it was killed")
		return errRefused
	}}
	_, err := Run(t.Context(), refusing, newRun(dir))
	expect.Equal(t, errors.Is(err, errRefused), true)
	expect.Equal(t, namesIn(t, dir), []string{"notes.txt", "review.json", "review.junit.xml", "review.md"})
	expect.Equal(t, verdictIn(t, dir), "incomplete: the login was refused")
	expect.Equal(t, contentOf(t, dir, "notes.txt"), "mine")
}

func TestReportThatCannotBeWrittenIsAnError(t *testing.T) {
	dir := reviewed(t)
	_, err := Run(t.Context(), sampleCompany(t), newRun(filepath.Join(dir, "review.csv", "report")))
	expect.Failure(t, err, failure.Report, "report_dir", "not a directory")

	// The trouble comes after the claim, and after two files have been given their names.
	obstructed := meanwhile{sampleCompany(t), func() error { return os.MkdirAll(filepath.Join(dir, "review.csv", "x"), 0o700) }}
	_, err = Run(t.Context(), obstructed, newRun(dir))
	expect.Failure(t, err, failure.Report, "review.csv")
	expect.Equal(t, namesIn(t, dir), []string{"review.csv", "review.json", "review.junit.xml", "review.md"})
	expect.Phrases(t, verdictIn(t, dir), "incomplete", "review.csv")
}
