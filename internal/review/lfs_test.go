package review

import (
	"os"
	"path/filepath"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
	"terraform-provider-streamline/internal/failure"
)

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
