package review

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/staff"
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

const anotherReview = "Another review has written"

func TestSecondReviewOfARunLeavesTheFolderIncomplete(t *testing.T) {
	dir := t.TempDir()
	link := filepath.Join(t.TempDir(), "link")
	expect.NoError(t, os.Symlink(dir, link))
	second := newRun(link)
	_, err := Run(t.Context(), sampleCompany(t), newRun(dir))
	expect.NoError(t, err)
	// A file server's clock, or its coarse times, must make no difference.
	expect.NoError(t, os.Chtimes(filepath.Join(dir, "review.json"), time.Time{}, time.Unix(0, 0)))

	_, err = Run(t.Context(), sampleCompany(t), second)
	expect.Failure(t, err, failure.Report, anotherReview)
	expect.Phrases(t, verdictIn(t, dir), "incomplete", anotherReview)
	expect.Equal(t, namesIn(t, dir), []string{"review.json", "review.junit.xml", "review.md"})
}

func TestReviewsThatOverlapBothFail(t *testing.T) {
	dir := t.TempDir()
	// The second starts after the first has claimed the folder, so only the lock tells it from a killed run.
	interrupted := meanwhile{sampleCompany(t), func() error {
		_, err := Run(t.Context(), sampleCompany(t), newRun(dir))
		expect.Failure(t, err, failure.Report, anotherReview)
		return nil
	}}
	_, err := Run(t.Context(), interrupted, newRun(dir))
	expect.Failure(t, err, failure.Report, anotherReview)
	expect.Phrases(t, verdictIn(t, dir), "incomplete", anotherReview)
	expect.Equal(t, namesIn(t, dir), []string{"review.json", "review.junit.xml", "review.md"})
}

// contentsOf gives every file under a folder by its path.
func contentsOf(t *testing.T, dir string) map[string]string {
	t.Helper()
	contents := map[string]string{}
	expect.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			contents[path] = contentOf(t, dir, path)
		}
		return err
	}))
	return contents
}

func TestInputAmongTheReportsChangesNothing(t *testing.T) {
	dir := reviewed(t)
	link := filepath.Join(t.TempDir(), "link")
	expect.NoError(t, os.Symlink(filepath.Join(dir, "review.json"), link))
	before := contentsOf(t, dir)
	for _, path := range []string{link, dir + "/../report/review.json", filepath.Join(dir, "review.xlsx")} {
		asPrevious, asStaff := newRun(dir), newRun(dir)
		asPrevious.PreviousReview = path
		asStaff.Policy.StaffFile = &staff.Options{Path: path}
		for argument, settings := range map[string]Settings{"previous_review": asPrevious, "staff_file": asStaff} {
			_, err := Run(t.Context(), sampleCompany(t), settings)
			expect.Failure(t, err, failure.Report, argument, "would overwrite")
			expect.Equal(t, contentsOf(t, dir), before)
		}
	}

	parent := t.TempDir()
	first := newRun(filepath.Join(parent, "report"))
	first.PreviousReview = parent + "/./report/review.json"
	_, err := Run(t.Context(), sampleCompany(t), first)
	expect.Failure(t, err, failure.Report, "would overwrite")
	expect.Equal(t, namesIn(t, parent), nil)
}

func TestTildeIsTheHomeFolderInEveryPath(t *testing.T) {
	home := reviewed(t)
	t.Setenv("HOME", home)
	expect.NoError(t, os.WriteFile(filepath.Join(home, "staff.csv"), []byte("a@example.com"), 0o600))
	settings := newRun("~/audit")
	settings.PreviousReview = "~/review.json"
	settings.Policy.StaffFile = &staff.Options{Path: "~/staff.csv"}
	_, err := Run(t.Context(), sampleCompany(t), settings)
	expect.NoError(t, err)
	expect.Equal(t, namesIn(t, filepath.Join(home, "audit")), allSix)

	_, err = Run(t.Context(), sampleCompany(t), newRun("~anna/audit"))
	expect.Failure(t, err, failure.Policy, "report_dir", "~anna/audit")
}
