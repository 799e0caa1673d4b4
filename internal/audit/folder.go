package audit

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/report"
)

const draftPattern = ".review-*.tmp"

// folder is where one review keeps its files.
type folder struct {
	unfinished report.Incomplete
	Path       string
	// Inputs are the files that the review reads, by argument. They are never changed.
	Inputs map[string]string
	// Since is when this Terraform run began. A review.json from after it belongs to another review.
	// That needs no lock file, and also shows a review under another provider block, which is another process.
	Since time.Time

	// mark is the review.json that this review wrote last. It is known by its time: Windows loses the identity of a renamed file.
	mark os.FileInfo
}

// claiming makes the look at a folder and the first write one step, among the reviews of this process.
var claiming sync.Mutex

// claim marks the folder incomplete before anything is read, so that not even a killed run leaves an earlier verdict.
func (f *folder) claim() error {
	claiming.Lock()
	defer claiming.Unlock()
	if err := os.MkdirAll(f.Path, 0o700); err != nil {
		return f.unwritable(err)
	}
	if err := f.abandon("The run has not finished. If it is no longer running, it was killed."); err != nil {
		return err
	}
	// A killed run may have left drafts, which hold names.
	drafts, _ := fs.Glob(os.DirFS(f.Path), draftPattern) // The pattern is valid.
	for _, name := range drafts {
		if err := os.Remove(filepath.Join(f.Path, name)); err != nil {
			return f.unwritable(err)
		}
	}
	for _, name := range report.FileNames {
		if argument := f.inputAt(name); argument != "" {
			return failure.New(failure.Report, "%s is %q, which this review would overwrite", argument, f.Inputs[argument]).
				Advising("Copy it out of report_dir, and give the path of the copy.")
		}
	}
	return nil
}

// abandon says why the run is incomplete in the files that programs read, and removes the others.
func (f *folder) abandon(why string) error {
	if err := f.checkOwn(); err != nil {
		return err
	}
	f.unfinished.Why = why
	files := f.unfinished.Files()
	var problem error
	for _, name := range report.FileNames {
		var err error
		switch i := slices.IndexFunc(files, func(file report.File) bool { return file.Name == name }); {
		case f.inputAt(name) != "":
		case i >= 0:
			err = f.put(name, files[i].Write)
		default:
			if err = os.Remove(filepath.Join(f.Path, name)); errors.Is(err, fs.ErrNotExist) {
				err = nil
			}
		}
		problem = cmp.Or(problem, err)
	}
	return f.unwritable(problem)
}

// write writes every file. After an error, call abandon.
func (f *folder) write(files []report.File) error {
	if err := f.checkOwn(); err != nil {
		return err
	}
	drafts, errs := make([]string, len(files)), make([]error, len(files))
	var writing sync.WaitGroup
	for i, file := range files {
		writing.Go(func() { drafts[i], errs[i] = f.draft(file.Write) })
	}
	writing.Wait()
	err := cmp.Or(errs...)
	for i, file := range files {
		err = f.publish(drafts[i], file.Name, err)
	}
	return f.unwritable(err)
}

func (f *folder) checkOwn() error {
	info, err := os.Stat(filepath.Join(f.Path, report.JSONName))
	if err != nil {
		return nil //nolint:nilerr // What cannot be seen is nobody's, and the next write reports any real trouble.
	}
	written := info.ModTime()
	if written.Before(f.Since) || written.After(time.Now()) || f.mark != nil && written.Equal(f.mark.ModTime()) {
		return nil
	}
	return failure.New(failure.Report, "Another review has written to the report_dir %q during this run", f.Path).Advising("Give each review a report_dir of its own.")
}

// inputAt gives the argument, if any, that names this file of the folder, whether or not it exists yet.
func (f *folder) inputAt(name string) string {
	same := func(a, b string) bool {
		infoA, errA := os.Stat(a)
		infoB, errB := os.Stat(b)
		return errA == nil && errB == nil && os.SameFile(infoA, infoB)
	}
	for argument, path := range f.Inputs {
		if same(path, filepath.Join(f.Path, name)) || filepath.Base(path) == name && same(filepath.Dir(path), f.Path) {
			return argument
		}
	}
	return ""
}

func (f *folder) put(name string, write func(io.Writer) error) error {
	draft, err := f.draft(write)
	return f.publish(draft, name, err)
}

// draft writes a temporary file beside the reports, which only its owner can read.
func (f *folder) draft(write func(io.Writer) error) (path string, err error) {
	temp, err := os.CreateTemp(f.Path, draftPattern)
	if err != nil {
		return "", err
	}
	buffered, now := bufio.NewWriterSize(temp, 1<<16), time.Now()
	// The time is set from this machine's clock, which a file server's may not match.
	return temp.Name(), cmp.Or(write(buffered), buffered.Flush(), temp.Sync(), temp.Close(), os.Chtimes(temp.Name(), now, now))
}

// publish gives a draft its name, or after an error removes it.
func (f *folder) publish(draft, name string, err error) error {
	mark := f.mark
	if err == nil && name == report.JSONName {
		// Once it has its name, another process may replace it.
		mark, err = os.Stat(draft)
	}
	if err == nil {
		err = os.Rename(draft, filepath.Join(f.Path, name))
	}
	if err != nil {
		_ = os.Remove(draft) // The first error is the one to report.
		return err
	}
	f.mark = mark
	return nil
}

func (f *folder) unwritable(err error) error {
	if err == nil {
		return nil
	}
	return failure.New(failure.Report, "The reports cannot be written to the report_dir %q", f.Path).Quoting(err.Error())
}

func newFolder(settings Settings) *folder {
	inputs := map[string]string{"previous_review": settings.PreviousReview}
	if file := settings.Policy.StaffFile; file != nil {
		inputs["staff_file"] = file.Path
	}
	unfinished := report.Incomplete{Settings: settings.Settings, Policy: settings.Policy}
	return &folder{unfinished: unfinished, Path: settings.ReportDir, Inputs: inputs, Since: settings.Since}
}
