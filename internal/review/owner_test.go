//go:build unix

package review

import (
	"errors"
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
