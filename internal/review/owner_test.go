//go:build unix

package review

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
)

// asAnotherUser takes away this user's right to the path. Root has every right, so it becomes "nobody" for a while instead.
func asAnotherUser(t *testing.T, path string, do func()) {
	t.Helper()
	if os.Geteuid() != 0 {
		info, err := os.Stat(path)
		expect.NoError(t, errors.Join(err, os.Chmod(path, 0)))
		defer func() { expect.NoError(t, os.Chmod(path, info.Mode())) }()
		do()
		return
	}
	const nobody = 65534
	expect.NoError(t, syscall.Seteuid(nobody))
	defer func() { expect.NoError(t, syscall.Seteuid(0)) }()
	do()
}

func TestAnotherUsersFolderIsNamedAndLeftAlone(t *testing.T) {
	for _, closed := range []string{".", "review.json"} {
		dir := t.TempDir()
		mustRun(t, sampleCompany(t), newRun(dir))
		if closed != "." {
			expect.NoError(t, errors.Join(os.Chmod(filepath.Dir(dir), 0o777), os.Chmod(dir, 0o777))) //nolint:gosec // It is a folder that a team shares.
		}
		before := contentsOf(t, dir)
		asAnotherUser(t, filepath.Join(dir, closed), func() {
			_, err := Run(t.Context(), sampleCompany(t), newRun(dir))
			expect.Failure(t, err, failure.Report, "belong to another user")
		})
		expect.Equal(t, contentsOf(t, dir), before)
	}
}

// The limit on a file's size is for a whole process, so the test starts another.
func TestNoVerdictIsLeftWhenEveryWriteFails(t *testing.T) {
	const fullFolder = "AUDIT_TEST_FULL_FOLDER"
	if dir := os.Getenv(fullFolder); dir != "" {
		expect.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{}))
		_, err := Run(t.Context(), sampleCompany(t), newRun(dir))
		expect.Failure(t, err, failure.Report, "cannot be written", "file too large")
		return
	}
	dir := reviewed(t)
	limited := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$") //nolint:gosec // It is this test's own binary.
	limited.Env = append(os.Environ(), fullFolder+"="+dir)
	out, _ := limited.CombinedOutput()
	expect.Phrases(t, string(out), "PASS")
	expect.Equal(t, namesIn(t, dir), nil)
}

// shareAllBut lets everyone read all of the desk but one path.
func (d *desk) shareAllBut(closed string) {
	d.t.Helper()
	expect.NoError(d.t, filepath.WalkDir(filepath.Dir(d.dir), func(path string, _ fs.DirEntry, err error) error {
		return errors.Join(err, os.Chmod(path, 0o755)) //nolint:gosec // It is a folder that a team shares.
	}))
	expect.NoError(d.t, os.Chmod(d.path(closed), 0o700)) //nolint:gosec // It is a folder.
}

func TestRoundOfAnotherUserNamesTheRights(t *testing.T) {
	d := newDesk(t)
	server, settings := sampleCompany(t), following(d.path("signed/q1"), "")
	d.shareAllBut("signed/q1")
	asAnotherUser(t, d.path("signed/q1"), func() {
		_, err := Run(t.Context(), server, settings)
		failed, _ := failure.As(err, failure.SignOff)
		expect.Phrases(t, failed.Error()+failed.NextStep, "may not be read by this user", "a copy keeps those rights")
	})
	d.shareAllBut("report")
	asAnotherUser(t, d.path("report"), func() { mustRun(t, server, settings) })
}

func TestFolderBesideTheRoundThatCannotBeListedIsACaveat(t *testing.T) {
	for _, closed := range []string{"signed/late", "signed/late/hr"} {
		d := newDesk(t)
		d.answer("signed/q1", "signed/late/hr/mine.xlsx", "", revokeJohn)
		server := sampleCompany(t)
		d.shareAllBut(closed)
		asAnotherUser(t, d.path(closed), func() {
			wantOneCaveat(t, mustRun(t, server, following(d.path("signed/q1"), "")), `The folder "../late`, "this user")
		})
	}
}

func TestParentOfTheRoundThatCannotBeListedIsACaveat(t *testing.T) {
	d := newDesk(t)
	server := sampleCompany(t)
	d.shareAllBut("report")
	expect.NoError(t, os.Chmod(d.path("signed"), 0o311))                    //nolint:gosec // It may be entered, and not listed.
	defer func() { expect.NoError(t, os.Chmod(d.path("signed"), 0o700)) }() //nolint:gosec // It is a folder.
	asAnotherUser(t, d.path("report"), func() {
		wantOneCaveat(t, mustRun(t, server, following(d.path("signed/q1"), "")), `The folder ".." was not read`, "list that folder")
	})
}
