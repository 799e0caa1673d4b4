package audit

import (
	"cmp"
	"os"
	"path/filepath"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/homepath"
	"terraform-provider-streamline/internal/report"
)

// paths are those of a review's arguments, with "~" expanded. One that is not set is empty.
type paths struct {
	reportDir, previousReview, staffFile string
}

func resolvePaths(settings Settings) (paths, error) {
	var firstErr error
	resolve := func(argument, path string) string {
		expanded, err := homepath.Expand(path)
		if err != nil {
			firstErr = cmp.Or(firstErr, error(failure.New(failure.Policy, "%s is %q: %v", argument, path, err).Advising("Give the full path.")))
		}
		return expanded
	}
	resolved := paths{
		reportDir:      resolve("report_dir", settings.ReportDir),
		previousReview: resolve("previous_review", settings.PreviousReview),
	}
	if file := settings.Policy.StaffFile; file != nil {
		resolved.staffFile = resolve("staff_file.path", file.Path)
	}
	return resolved, firstErr
}

// checkOverlap refuses a review that would write over one of its own inputs. It only looks.
func (p paths) checkOverlap() error {
	return cmp.Or(
		p.checkNotAReport("previous_review", p.previousReview),
		p.checkNotAReport("staff_file", p.staffFile),
	)
}

func (p paths) checkNotAReport(argument, input string) error {
	for _, name := range report.FileNames {
		if input != "" && isSamePlace(input, filepath.Join(p.reportDir, name)) {
			return failure.New(failure.Report, "%s is %q, which this review would overwrite", argument, input).
				Advising("Copy it out of report_dir, and give the path of the copy.")
		}
	}
	return nil
}

// isSamePlace sees through links and spellings, and also compares paths that do not exist yet.
func isSamePlace(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && os.SameFile(infoA, infoB)
	}
	a = filepath.Clean(a)
	b = filepath.Clean(b)
	if a == b {
		return true
	}
	hasParent := filepath.Dir(a) != a
	return hasParent && filepath.Base(a) == filepath.Base(b) && isSamePlace(filepath.Dir(a), filepath.Dir(b))
}
