// Package folder owns report_dir. Each report there appears whole or not at all, no earlier verdict outlives a run,
// and a workbook that may hold a person's work is moved to kept/ and never replaced.
package folder

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/gofrs/flock"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/signoff"
)

const stillRunning = "The run has not finished. If it is no longer running, it was killed."

// Folder is a report folder, as one run uses it: Claim, then Write or Abandon, then Release.
type Folder struct {
	Path  string
	RunID string
	// Started names the run's folders under kept/.
	Started time.Time
	// Since is when the Terraform run began. A review.json that was written after it is another block's.
	Since time.Time
	// Incomplete gives the reports that say why the run has no verdict.
	Incomplete func(why string) report.Files

	// Kept says what the run has put into kept/.
	Kept []Kept
	// SavedCopies are the workbooks of reviews that people saved here under names of their own.
	SavedCopies []string

	// presence is held from the claim to the release.
	presence *flock.Flock
}

// Claim marks the folder incomplete before anything is read, so that not even a killed run leaves an earlier verdict.
func (f *Folder) Claim() error {
	if err := os.MkdirAll(f.Path, 0o700); err != nil {
		return f.unwritable(err)
	}
	defer f.takeTurn()()
	if f.isAnotherRunning() || f.header().IsWrittenSince(f.Since) {
		return f.shared()
	}
	// A killed run may have left drafts, which hold names.
	if err := cmp.Or(f.removeDrafts(), f.announce()); err != nil {
		return f.unwritable(err)
	}
	return f.markIncomplete(stillRunning)
}

// Abandon says why the run is incomplete, whoever wrote to the folder last.
func (f *Folder) Abandon(why string) error {
	defer f.takeTurn()()
	return f.markIncomplete(why)
}

func (f *Folder) markIncomplete(why string) error {
	found, untouched := f.findWork(nil)
	if err := f.keep(found); err != nil {
		return err
	}
	// The workbooks go before the review.json that can show them unedited, and the verdict before the other reports.
	errs := []error{f.removeWorkbooks(untouched)}
	incomplete := f.Incomplete(why)
	files := slices.Insert(incomplete.Others, 0, incomplete.Record(record.Stamp{WrittenAt: time.Now().UTC()}))
	for _, file := range files {
		errs = append(errs, f.putOrRemove(file))
	}
	for _, name := range report.FileNames {
		isReplaced := slices.ContainsFunc(files, func(file report.File) bool { return file.Name == name })
		if !isReplaced && name != report.WorkbookName {
			errs = append(errs, remove(f.pathOf(name)))
		}
	}
	return f.unwritable(cmp.Or(errs...))
}

// putOrRemove leaves no earlier verdict even on a full disk, where a file can still be removed.
func (f *Folder) putOrRemove(file report.File) error {
	err := put(f.Path, file)
	if err != nil {
		_ = remove(f.pathOf(file.Name)) // The first error says more.
	}
	return err
}

func (f *Folder) removeWorkbooks(names []string) error {
	var err error
	for _, name := range names {
		err = cmp.Or(err, remove(f.pathOf(name)))
	}
	// Removing a folder fails, as it should, while anything is left in it.
	if info, statErr := os.Lstat(f.pathOf(signoff.ReviewersFolder)); statErr == nil && info.IsDir() {
		_ = os.Remove(f.pathOf(signoff.ReviewersFolder))
	}
	return err
}

// Write puts every report in the folder. After an error, call Abandon.
func (f *Folder) Write(finished report.Files) error {
	workbooks, err := writeDrafts(f.Path, finished.Workbooks)
	defer discard(workbooks)
	if err != nil {
		return f.unwritable(err)
	}
	stamp := stampOf(workbooks)
	// The JSON starts first, since it takes as long as the others together.
	texts, err := writeDrafts(f.Path, slices.Insert(finished.Others, 0, finished.Record(stamp)))
	defer discard(texts)
	if err != nil {
		return f.unwritable(err)
	}
	// It is published last, so that a program that sees its verdict can count on the others.
	verdict, others := texts[:1], texts[1:]
	return f.publish(slices.Concat(workbooks, others, verdict), stamp)
}

func stampOf(workbooks []draft) record.Stamp {
	stamp := record.Stamp{WrittenAt: time.Now().UTC(), ReviewersSHA256: map[string]string{}}
	for _, d := range workbooks {
		if d.name == report.WorkbookName {
			stamp.WorkbookSHA256 = d.sha256
		} else {
			stamp.ReviewersSHA256[d.name] = d.sha256
		}
	}
	return stamp
}

func (f *Folder) publish(drafts []draft, stamp record.Stamp) error {
	defer f.takeTurn()()
	if !f.isStillClaimed() {
		return f.shared()
	}
	// Someone may have saved a workbook here since the claim.
	found, _ := f.findWork(slices.Collect(maps.Keys(stamp.ReviewersSHA256)))
	if err := f.keep(found); err != nil {
		return err
	}
	// If the run is killed among the drafts, the stamp tells the next one that the new workbooks hold nobody's work.
	if err := put(f.Path, f.Incomplete(stillRunning).Record(stamp)); err != nil {
		return f.unwritable(err)
	}
	for _, d := range drafts {
		if err := d.publish(); err != nil {
			return f.unwritable(err)
		}
	}
	return nil
}

func (f *Folder) isStillClaimed() bool {
	header := f.header()
	isNobodys := header.Run.ID == ""
	return isNobodys || header.Run.ID == f.RunID && header.Error == stillRunning
}

func (f *Folder) header() record.Header { return HeaderOf(f.pathOf(record.FileName)) }

// HeaderOf reads the start of a review.json. It gives the zero Header for a file that is missing or damaged.
func HeaderOf(path string) record.Header {
	// Opening a pipe would wait for ever.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return record.Header{}
	}
	file, err := os.Open(path)
	if err != nil {
		return record.Header{}
	}
	defer file.Close()
	header, err := record.ReadHeader(file)
	if err != nil {
		return record.Header{}
	}
	return header
}

func (f *Folder) pathOf(name string) string { return filepath.Join(f.Path, name) }

func (f *Folder) shared() error {
	return failure.New(failure.Report, "Another review has written to the report_dir %q during this run", f.Path).
		Advising("Give each review a report_dir of its own.")
}

func (f *Folder) unwritable(err error) error {
	if err == nil {
		return nil
	}
	return failure.New(failure.Report, "The reports cannot be written to the report_dir %q", f.Path).
		Quoting(err.Error()).
		Advising(adviceOnWriting(runtime.GOOS, err))
}

// adviceOnWriting gives "" where the usual next step fits.
func adviceOnWriting(goos string, err error) string {
	if isHeld(goos, err) {
		return "That file is open in Excel or another program. Close it, and plan again."
	}
	return ""
}

// CheckOwner refuses a folder whose reports this user cannot read, and so could not tell from someone's work. It only looks.
func CheckOwner(dir string) error {
	for _, name := range append([]string{"."}, report.FileNames...) {
		path := filepath.Join(dir, name)
		info, err := os.Stat(path)
		// Opening a pipe would wait for ever.
		if err == nil && (info.IsDir() || info.Mode().IsRegular()) {
			var file *os.File
			file, err = os.Open(path)
			_ = file.Close()
		}
		if errors.Is(err, fs.ErrPermission) {
			return failure.New(failure.Report, "The files in the report_dir %q belong to another user, so nothing was written", dir).
				Quoting(err.Error()).
				Advising("Give each user a report_dir of their own, or have the owner move the folder away. Only its owner can read a report.")
		}
	}
	return nil
}
