package review

import (
	"cmp"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/signoff"
)

const stillRunning = "The run has not finished. If it is no longer running, it was killed."

// folder is where one review keeps its files.
type folder struct {
	path     string
	settings Settings
	// presence is held from the claim to the release.
	presence *flock.Flock
	kept     []keptWork
	// savedCopies are the workbooks of reviews that people saved here under names of their own.
	savedCopies []string
}

func newFolder(path string, settings Settings) *folder {
	return &folder{path: path, settings: settings}
}

// claim marks the folder incomplete before anything is read, so that not even a killed run leaves an earlier verdict.
func (f *folder) claim() error {
	if err := os.MkdirAll(f.path, 0o700); err != nil {
		return f.unwritable(err)
	}
	defer f.takeTurn()()
	if f.isAnotherRunning() || isOfThisRun(f.header(), f.settings.Since) {
		return f.shared()
	}
	// A killed run may have left drafts, which hold names.
	if err := cmp.Or(f.removeDrafts(), f.announce()); err != nil {
		return f.unwritable(err)
	}
	return f.markIncomplete(stillRunning)
}

// abandon says why the run is incomplete, whoever wrote to the folder last.
func (f *folder) abandon(why string) error {
	defer f.takeTurn()()
	return f.markIncomplete(why)
}

func (f *folder) markIncomplete(why string) error {
	found, untouched := f.findWork(nil)
	if err := f.keep(found); err != nil {
		return err
	}
	// The workbooks go before the review.json that can show them unedited, and the verdict before the other reports.
	errs := []error{
		f.removeWorkbooks(untouched),
		f.putOrRemove(f.incompleteRecord(why, record.Stamp{WrittenAt: time.Now().UTC()})),
	}
	files := report.Incomplete{Settings: f.settings.Settings, Why: why}.Files()
	for _, file := range files {
		errs = append(errs, f.putOrRemove(file))
	}
	for _, name := range report.FileNames {
		isReplaced := slices.ContainsFunc(files, func(file report.File) bool { return file.Name == name })
		if !isReplaced && name != record.FileName && name != report.WorkbookName {
			errs = append(errs, remove(f.pathOf(name)))
		}
	}
	return f.unwritable(cmp.Or(errs...))
}

// putOrRemove leaves no earlier verdict even on a full disk, where a file can still be removed.
func (f *folder) putOrRemove(file report.File) error {
	err := put(f.path, file)
	if err != nil {
		_ = remove(f.pathOf(file.Name)) // The first error says more.
	}
	return err
}

func (f *folder) removeWorkbooks(names []string) error {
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

// write puts every report in the folder. After an error, call abandon.
func (f *folder) write(finished *report.Review) error {
	drafts, err := writeDrafts(f.path, finished.Files())
	defer func() { discard(drafts) }()
	if err != nil {
		return f.unwritable(err)
	}
	stamp := stampOf(drafts)
	// The JSON is last, so that a program that sees its verdict can count on the others.
	verdict, err := writeDraft(f.path, finishedRecord(finished, stamp))
	drafts = append(drafts, verdict)
	if err != nil {
		return f.unwritable(err)
	}
	return f.publish(drafts, stamp)
}

func stampOf(drafts []draft) record.Stamp {
	stamp := record.Stamp{WrittenAt: time.Now().UTC(), ReviewersSHA256: map[string]string{}}
	for _, d := range drafts {
		switch {
		case d.name == report.WorkbookName:
			stamp.WorkbookSHA256 = d.sha256
		case strings.HasPrefix(d.name, signoff.ReviewersFolder+"/"):
			stamp.ReviewersSHA256[d.name] = d.sha256
		}
	}
	return stamp
}

func (f *folder) publish(drafts []draft, stamp record.Stamp) error {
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
	if err := put(f.path, f.incompleteRecord(stillRunning, stamp)); err != nil {
		return f.unwritable(err)
	}
	for _, d := range drafts {
		if err := d.publish(); err != nil {
			return f.unwritable(err)
		}
	}
	return nil
}

func (f *folder) isStillClaimed() bool {
	header := f.header()
	isNobodys := header.Run.ID == ""
	return isNobodys || header.Run.ID == f.settings.RunID() && header.Error == stillRunning
}

func (f *folder) header() record.Header { return headerOf(f.pathOf(record.FileName)) }

// headerOf is empty for a file that is missing or damaged.
func headerOf(path string) record.Header {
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

func (f *folder) incompleteRecord(why string, stamp record.Stamp) report.File {
	incomplete := record.Incomplete{Origin: f.settings.Origin, Policy: f.settings.Policy, Why: why}
	return report.File{Name: record.FileName, Write: func(w io.Writer) error { return incomplete.Write(w, stamp) }}
}

func finishedRecord(r *report.Review, stamp record.Stamp) report.File {
	finished := record.Finished{Origin: r.Origin, Input: r.Input, Result: r.Result}
	return report.File{Name: record.FileName, Write: func(w io.Writer) error { return finished.Write(w, stamp) }}
}

func (f *folder) pathOf(name string) string { return filepath.Join(f.path, name) }

func (f *folder) shared() error {
	return failure.New(failure.Report, "Another review has written to the report_dir %q during this run", f.path).
		Advising("Give each review a report_dir of its own.")
}

func (f *folder) unwritable(err error) error {
	if err == nil {
		return nil
	}
	failed := failure.New(failure.Report, "The reports cannot be written to the report_dir %q", f.path).Quoting(err.Error())
	if isHeld(runtime.GOOS, err) {
		return failed.Advising("That file is open in Excel or another program. Close it, and plan again.")
	}
	return failed
}
