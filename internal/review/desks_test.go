package review

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
)

func TestChangeThatWindowsRefusesIsTriedAgainForTwoSeconds(t *testing.T) {
	for name, tc := range map[string]struct {
		goos         string
		refusal      syscall.Errno
		held, waited time.Duration
	}{
		"an antivirus":   {"windows", sharingViolation, time.Second, time.Second},
		"Excel":          {"windows", accessDenied, time.Hour, 2 * time.Second},
		"a full disk":    {"windows", 112, time.Hour, 0},
		"another system": {"linux", accessDenied, time.Hour, 0},
	} {
		t.Run(name, func(t *testing.T) {
			// The clock in here is not the real one.
			synctest.Test(t, func(t *testing.T) {
				start := time.Now()
				err := patiently(tc.goos, func() error {
					if time.Since(start) < tc.held {
						return &os.LinkError{Op: "rename", Err: tc.refusal}
					}
					return nil
				})
				expect.Equal(t, time.Since(start), tc.waited)
				expect.Equal(t, err == nil, tc.waited == tc.held)
			})
		})
	}
}

func TestGitLFSPointerIsNamedWhereverItStands(t *testing.T) {
	const pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12345\n"
	withPointer := func(name string) string {
		dir := divided(t)
		expect.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(pointer), 0o600))
		return dir
	}
	_, err := Run(t.Context(), sampleCompany(t), following(withPointer("review.json"), ""))
	expect.Failure(t, err, failure.SignOff, "review.json", "Git LFS")
	for _, name := range []string{"review.xlsx", "reviewers/_unassigned.xlsx"} {
		r := mustRun(t, sampleCompany(t), following(withPointer(name), ""))
		expect.Phrases(t, r.Findings[0].Detail.String(), name, "git lfs pull")
	}

	_, err = Run(t.Context(), sampleCompany(t), withManagers(t, newRun(t.TempDir()), t.TempDir(), pointer))
	expect.Failure(t, err, failure.StaffFile, "Git LFS")
}
