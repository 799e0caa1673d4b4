package report

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"time"

	"terraform-provider-streamline/internal/failure"
)

const (
	jsonName     = "review.json"
	draftPattern = ".review-*.tmp"
)

// file is one of the reports. One with no incomplete form is removed after a failed run.
type file struct {
	name       string
	finished   func(*Review, io.Writer) error
	incomplete func(r *Review, w io.Writer, why string) error
}

// The JSON is last, so that a program that sees its verdict can count on the others.
var files = []file{
	{"review.xlsx", (*Review).writeWorkbook, nil},
	{"review.html", (*Review).writeHTML, nil},
	{"review.csv", func(r *Review, w io.Writer) error { _, err := io.WriteString(w, r.CSV(r.Language)); return err }, nil},
	{"review.md", (*Review).writeMarkdown, (*Review).writeIncompleteMarkdown},
	{"review.junit.xml", (*Review).writeJUnit, (*Review).writeIncompleteJUnit},
	{jsonName, (*Review).writeJSON, (*Review).writeIncompleteJSON},
}

// Folder is where one review keeps its files.
type Folder struct {
	Path string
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

// Claim marks the folder incomplete before anything is read, so that not even a killed run leaves an earlier verdict.
func (f *Folder) Claim(r *Review) error {
	claiming.Lock()
	defer claiming.Unlock()
	if err := os.MkdirAll(f.Path, 0o700); err != nil {
		return f.unwritable(err)
	}
	if err := f.Abandon(r, "The run has not finished. If it is no longer running, it was killed."); err != nil {
		return err
	}
	// A killed run may have left drafts, which hold names.
	drafts, _ := fs.Glob(os.DirFS(f.Path), draftPattern) // The pattern is valid.
	for _, name := range drafts {
		if err := os.Remove(filepath.Join(f.Path, name)); err != nil {
			return f.unwritable(err)
		}
	}
	for _, file := range files {
		if argument := f.inputAt(file.name); argument != "" {
			return failure.New(failure.Report, "%s is %q, which this review would overwrite", argument, f.Inputs[argument]).
				Advising("Copy it out of report_dir, and give the path of the copy.")
		}
	}
	return nil
}

// Abandon says why the run is incomplete in the files that programs read, and removes the others.
func (f *Folder) Abandon(r *Review, why string) error {
	if err := f.checkOwn(); err != nil {
		return err
	}
	var problem error
	for _, file := range files {
		var err error
		switch {
		case f.inputAt(file.name) != "":
		case file.incomplete != nil:
			err = f.put(file.name, func(w io.Writer) error { return file.incomplete(r, w, why) })
		default:
			if err = os.Remove(filepath.Join(f.Path, file.name)); errors.Is(err, fs.ErrNotExist) {
				err = nil
			}
		}
		problem = cmp.Or(problem, err)
	}
	return f.unwritable(problem)
}

// Write writes every file. After an error, call Abandon.
func (f *Folder) Write(r *Review) error {
	if err := f.checkOwn(); err != nil {
		return err
	}
	drafts, errs := make([]string, len(files)), make([]error, len(files))
	var writing sync.WaitGroup
	for i, file := range files {
		writing.Go(func() { drafts[i], errs[i] = f.draft(func(w io.Writer) error { return file.finished(r, w) }) })
	}
	writing.Wait()
	err := cmp.Or(errs...)
	for i, file := range files {
		err = f.publish(drafts[i], file.name, err)
	}
	return f.unwritable(err)
}

func (f *Folder) checkOwn() error {
	info, err := os.Stat(filepath.Join(f.Path, jsonName))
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
func (f *Folder) inputAt(name string) string {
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

func (f *Folder) put(name string, write func(io.Writer) error) error {
	draft, err := f.draft(write)
	return f.publish(draft, name, err)
}

// draft writes a temporary file beside the reports, which only its owner can read.
func (f *Folder) draft(write func(io.Writer) error) (path string, err error) {
	temp, err := os.CreateTemp(f.Path, draftPattern)
	if err != nil {
		return "", err
	}
	buffered, now := bufio.NewWriterSize(temp, 1<<16), time.Now()
	// The time is set from this machine's clock, which a file server's may not match.
	return temp.Name(), cmp.Or(write(buffered), buffered.Flush(), temp.Sync(), temp.Close(), os.Chtimes(temp.Name(), now, now))
}

// publish gives a draft its name, or after an error removes it.
func (f *Folder) publish(draft, name string, err error) error {
	mark := f.mark
	if err == nil && name == jsonName {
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

func (f *Folder) unwritable(err error) error {
	if err == nil {
		return nil
	}
	return failure.New(failure.Report, "The reports cannot be written to the report_dir %q", f.Path).Quoting(err.Error())
}
