package review

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/homepath"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/signoff"
)

// paths are those of a review's arguments, with "~" expanded. One that is not set is empty.
type paths struct {
	reportDir, previousReview, staffFile, signOffDir string
	// hasReviewers is true when the review writes into the subfolder for them.
	hasReviewers bool
}

func resolvePaths(settings Settings) (paths, error) {
	var firstErr error
	resolve := func(argument, path string) string {
		expanded, err := homepath.Expand(path)
		if err != nil && firstErr == nil {
			firstErr = failure.New(failure.Policy, "%s is %q: %v", argument, path, err).Advising("Give the full path.")
		}
		return expanded
	}
	resolved := paths{
		reportDir:      resolve("report_dir", settings.ReportDir),
		previousReview: resolve("previous_review", settings.PreviousReview),
		hasReviewers:   settings.Policy.ReviewerColumn != "",
	}
	if file := settings.Policy.StaffFile; file != nil {
		resolved.staffFile = resolve("staff_file.path", file.Path)
	}
	if options := settings.Policy.SignOff; options != nil {
		resolved.signOffDir = resolve("sign_off.dir", options.Dir)
	}
	return resolved, firstErr
}

// checkOverlap refuses a review that would write over one of its own inputs. It only looks.
func (p paths) checkOverlap() error {
	return cmp.Or(
		p.checkNotAReport("previous_review", p.previousReview),
		p.checkNotAReport("staff_file", p.staffFile),
		p.checkSignOffDir(),
	)
}

func (p paths) checkNotAReport(argument, input string) error {
	isReport := func(name string) bool { return isSamePlace(input, filepath.Join(p.reportDir, name)) }
	isAmongReviewers := p.hasReviewers && isWithin(input, filepath.Join(p.reportDir, signoff.ReviewersFolder))
	if input == "" || !isAmongReviewers && !slices.ContainsFunc(report.FileNames, isReport) {
		return nil
	}
	return failure.New(failure.Report, "%s is %q, which this review would overwrite", argument, input).
		Advising("Copy it out of report_dir, and give the path of the copy.")
}

// checkSignOffDir allows a folder under kept/, to which nothing is written after the move.
func (p paths) checkSignOffDir() error {
	if p.signOffDir == "" {
		return nil
	}
	isWrittenInto := func(subfolder string) bool { return isWithin(filepath.Join(p.reportDir, subfolder), p.signOffDir) }
	if !isWrittenInto(signoff.KeptFolder) && !isWrittenInto(signoff.ReviewersFolder) {
		return p.checkNotAReport("The review.json in sign_off.dir", filepath.Join(p.signOffDir, record.FileName))
	}
	return failure.New(failure.Report,
		"sign_off.dir is %q, and this review would write into it, since report_dir is %q", p.signOffDir, p.reportDir).
		Advising(`Copy the signed reports to a folder beside report_dir, such as "signed/2027-q1", and give that one.`)
}

// isWithin reports whether path is dir, or lies under it.
func isWithin(path, dir string) bool {
	path, _ = filepath.Abs(path) // Without a working directory, no relative path can be opened either.
	for {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			path = resolved
		}
		if isSamePlace(path, dir) {
			return true
		}
		parent := filepath.Dir(path)
		if parent == path {
			return false
		}
		path = parent
	}
}

// isSamePlace sees through links and spellings, and also compares paths that do not exist yet.
func isSamePlace(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && os.SameFile(infoA, infoB)
	}
	a, _ = filepath.Abs(a)
	b, _ = filepath.Abs(b)
	if a == b {
		return true
	}
	hasParent := filepath.Dir(a) != a
	return hasParent && filepath.Base(a) == filepath.Base(b) && isSamePlace(filepath.Dir(a), filepath.Dir(b))
}
