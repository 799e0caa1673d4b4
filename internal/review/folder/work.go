package folder

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/signoff"
)

// These find what in the report folder may be a person's work.

// work is a workbook that must outlast the review.json beside it.
type work struct {
	// name is the path inside the folder, with slashes.
	name string
	// isInTheWay is true when the name is one that the review writes. Any other file stays where it is.
	isInTheWay bool
	// lock is the name of the file that shows it open, if there is one.
	lock string
	// run is zero when the workbook does not say which review it came from.
	run signoff.Run
}

// WorkbookHashes gives the SHA-256 of each workbook that a run wrote, by its name.
func WorkbookHashes(stamp record.Stamp) map[string]string {
	hashes := map[string]string{report.WorkbookName: stamp.WorkbookSHA256}
	maps.Copy(hashes, stamp.ReviewersSHA256)
	return hashes
}

// findWork takes the names that this run is about to write. It also gives the last run's workbooks that nobody has touched.
func (f *Folder) findWork(incoming []string) (found []work, untouched []string) {
	hashes := WorkbookHashes(f.header().Stamp)
	f.SavedCopies = nil
	for _, name := range f.names() {
		file := f.pathOf(name)
		hash, wasWritten := hashes[name]
		// Windows and macOS take two spellings for one file.
		isIncoming := slices.ContainsFunc(incoming, func(next string) bool { return strings.EqualFold(next, name) })
		if !wasWritten && !isIncoming {
			found = append(found, f.savedCopy(name)...)
			continue
		}
		// An open workbook may have edits that are not saved yet, and they will need this review.json.
		lock := lockOf(file)
		if lock == "" && hash != "" && HashOf(file) == hash {
			untouched = append(untouched, name)
			continue
		}
		run, _ := signoff.RunOf(file)
		found = append(found, work{name: name, isInTheWay: true, lock: lock, run: run})
	}
	return found, untouched
}

// names gives what is in the folder and among the reviewers' workbooks.
func (f *Folder) names() []string {
	names := []string{}
	if exists(f.pathOf(report.WorkbookName)) {
		names = append(names, report.WorkbookName)
	}
	for _, dir := range []string{"", signoff.ReviewersFolder} {
		entries, _ := os.ReadDir(f.pathOf(dir)) // Nothing is removed from a folder that cannot be listed.
		for _, entry := range entries {
			name := path.Join(dir, entry.Name())
			if !slices.Contains(report.FileNames, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// savedCopy notes a workbook that someone saved under a name of their own, and gives it as work unless kept/ has it already.
func (f *Folder) savedCopy(name string) []work {
	file := f.pathOf(name)
	isDraft, _ := path.Match(draftPattern, name)
	if isDraft || signoff.IsCompanion(path.Base(name)) {
		return nil
	}
	hash := sync.OnceValue(func() string { return HashOf(file) })
	for _, kept := range matching(f.Path, signoff.KeptFolder+"/*") {
		if copied := filepath.Join(kept, name); exists(copied) && hash() != "" && HashOf(copied) == hash() {
			f.SavedCopies = append(f.SavedCopies, name)
			return nil
		}
	}
	run, isOfAReview := signoff.RunOf(file)
	if !isOfAReview {
		return nil
	}
	f.SavedCopies = append(f.SavedCopies, name)
	return []work{{name: name, run: run}}
}

// lockOf knows the files with which Excel, LibreOffice and WPS Office mark a workbook as open.
// One that is older than the workbook is of an earlier workbook, or was left by a crash.
func lockOf(workbook string) string {
	dir, name := filepath.Split(workbook)
	written, err := os.Stat(workbook)
	for _, lock := range []string{"~$" + name, ".~lock." + name + "#", ".~" + name} {
		locked, lockErr := os.Lstat(filepath.Join(dir, lock))
		if err == nil && lockErr == nil && !locked.ModTime().Before(written.ModTime()) {
			return lock
		}
	}
	return ""
}

// HashOf gives the SHA-256 of a file, and "" for anything but a file that can be read.
func HashOf(file string) string {
	hash := sha256.New()
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() || copyFile(hash, file) != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// exists is false only when the file is surely not there.
func exists(path string) bool {
	_, err := os.Lstat(path)
	return !errors.Is(err, fs.ErrNotExist)
}
