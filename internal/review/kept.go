package review

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/signoff"
)

const keptName = "kept"

// editorLocks are the files with which Excel and LibreOffice mark the workbook as open.
var editorLocks = []string{"~$" + report.WorkbookName, ".~lock." + report.WorkbookName + "#"}

// keepEditedWorkbook moves a workbook that may hold someone's work out of the way, with the review.json of its run.
// After an error the workbook and that review.json are where they were, and the caller must leave them there.
func (f *folder) keepEditedWorkbook() error {
	workbook := f.pathOf(report.WorkbookName)
	if !exists(workbook) {
		return nil
	}
	// An open workbook may have edits that are not saved yet, and they will need this review.json.
	isOpen := slices.ContainsFunc(editorLocks, func(name string) bool { return exists(f.pathOf(name)) })
	if !isOpen && isUnedited(workbook, f.header()) {
		return nil
	}

	recordPath := f.recordOf(workbook)
	dir, err := f.moveToKept(workbook, recordPath)
	if err != nil {
		return failure.New(failure.Report,
			"%q may hold a reviewer's work and cannot be moved to %q, so nothing was written", workbook, f.pathOf(keptName)).
			Quoting(err.Error()).
			Advising("Close it in Excel, or move it and review.json out of report_dir, and plan again.")
	}
	message := "review.xlsx was edited or is open, so it was moved to %q with the review.json of its run"
	if recordPath == "" {
		message = "review.xlsx may have been edited, so it was moved to %q. The review.json of its run was not found"
	}
	f.warnings = append(f.warnings, failure.New(failure.WorkbookKept, message, dir))
	return nil
}

// recordOf gives the path of the review.json that was written with the workbook, or "" if there is none.
// A workbook that stayed open during a plan and was saved after it is of an earlier run, whose review.json was kept then.
func (f *folder) recordOf(workbook string) string {
	current := f.pathOf(record.FileName)
	candidates := []string{current}
	run, isKnown := signoff.RunOf(workbook)
	if isKnown {
		candidates = append(candidates, matching(f.path, keptName+"/*/"+record.FileName)...)
	}
	for _, recordPath := range candidates {
		header := headerOf(recordPath)
		isOfAnotherRun := isKnown && !header.Run.Started.IsZero() && !run.Is(header.Run)
		isOwn := run.Is(header.Run) || recordPath == current && !isOfAnotherRun
		if isOwn && header.Error == "" && exists(recordPath) {
			return recordPath
		}
	}
	return ""
}

// exists is false only when the file is surely not there.
func exists(path string) bool {
	_, err := os.Lstat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

// isUnedited is true only when that is proved.
func isUnedited(workbook string, header record.Header) bool {
	info, err := os.Stat(workbook)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(workbook)
	if err != nil {
		return false
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	return err == nil && hex.EncodeToString(hash.Sum(nil)) == header.WorkbookSHA256
}

// moveToKept copies the record before it moves the workbook, so that a killed run never parts the two.
func (f *folder) moveToKept(workbook, recordPath string) (string, error) {
	dir, err := f.newKeptFolder()
	if err != nil {
		return "", err
	}
	if recordPath != "" {
		err = put(dir, report.File{Name: record.FileName, Write: func(w io.Writer) error { return copyFile(w, recordPath) }})
	}
	if err == nil {
		err = rename(workbook, filepath.Join(dir, report.WorkbookName))
	}
	if err != nil {
		// Only the copy is removed by name, in case a file server reported a move as failed that it made.
		if exists(workbook) {
			_ = os.Remove(filepath.Join(dir, record.FileName))
			_ = os.Remove(dir)
		}
		return "", err
	}
	return dir, nil
}

// newKeptFolder never reuses a folder: a reviewer may be working in it.
func (f *folder) newKeptFolder() (string, error) {
	if err := os.MkdirAll(f.pathOf(keptName), 0o700); err != nil {
		return "", err
	}
	first := filepath.Join(f.path, keptName, f.settings.Started.Format("2006-01-02_15-04-05"))
	dir := first
	for n := 2; ; n++ {
		if err := os.Mkdir(dir, 0o700); !errors.Is(err, fs.ErrExist) {
			return dir, err
		}
		dir = fmt.Sprintf("%s_%d", first, n)
	}
}

func copyFile(w io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}
