package folder

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/signoff"
)

// keep puts work into new folders under kept/, each with the review.json of its run.
// After an error, what was not kept is where it was with that review.json, and the caller must leave them there.
func (f *Folder) keep(found []work) error {
	if len(found) == 0 {
		return nil
	}
	records := f.candidateRecords()
	byRecord := map[string][]work{}
	for _, w := range found {
		recordPath := f.recordOf(w, records)
		byRecord[recordPath] = append(byRecord[recordPath], w)
	}
	for _, recordPath := range slices.Sorted(maps.Keys(byRecord)) {
		if err := f.keepTogether(byRecord[recordPath], recordPath); err != nil {
			return err
		}
	}
	return nil
}

// candidateRecord is a review.json that a workbook may belong to.
type candidateRecord struct {
	path string
	run  signoff.Run
}

// candidateRecords has those of kept/ too: a workbook that stayed open during a plan and was saved after it is of an earlier run.
func (f *Folder) candidateRecords() []candidateRecord {
	var records []candidateRecord
	for _, file := range slices.Concat([]string{f.pathOf(record.FileName)}, matching(f.Path, signoff.KeptFolder+"/*/"+record.FileName)) {
		if header := HeaderOf(file); header.Error == "" && exists(file) {
			records = append(records, candidateRecord{file, header.Run})
		}
	}
	return records
}

// recordOf gives "" if there is none. When either does not say its run, the review.json beside the workbook is taken for its own.
func (f *Folder) recordOf(w work, records []candidateRecord) string {
	for _, r := range records {
		cannotTell := w.run == signoff.Run{} || r.run.Started.IsZero()
		if w.run.Is(r.run) || cannotTell && r.path == f.pathOf(record.FileName) {
			return r.path
		}
	}
	return ""
}

// keepTogether copies the record before it moves a workbook, so that a killed run never parts the two.
func (f *Folder) keepTogether(found []work, recordPath string) error {
	dir, err := f.newKeptFolder()
	if err != nil {
		return f.cannotKeep(found[0], err)
	}
	if recordPath != "" {
		err = putCopy(dir, record.FileName, recordPath)
	}
	kept := 0
	for err == nil && kept < len(found) {
		err = f.keepIn(dir, found[kept])
		if err == nil {
			kept++
		}
	}
	f.Kept = append(f.Kept, describeKept(found[:kept], dir, recordPath != ""))
	if err == nil {
		return nil
	}
	// Only the copy is removed by name, in case a file server reported a move as failed that it made.
	if kept == 0 && exists(f.pathOf(found[0].name)) {
		_ = os.Remove(filepath.Join(dir, record.FileName))
		_ = os.Remove(filepath.Join(dir, signoff.ReviewersFolder))
		_ = os.Remove(dir)
	}
	return f.cannotKeep(found[kept], err)
}

func (f *Folder) keepIn(dir string, w work) error {
	if !w.isInTheWay {
		return putCopy(dir, w.name, f.pathOf(w.name))
	}
	return moveInto(dir, w.name, f.pathOf(w.name))
}

func (f *Folder) cannotKeep(w work, err error) error {
	return failure.New(failure.Report,
		"%q may hold a reviewer's work and cannot be put into %q, so nothing was written", f.pathOf(w.name), f.pathOf(signoff.KeptFolder)).
		Quoting(err.Error()).
		Advising("Close it in Excel, or move it and review.json out of report_dir, and plan again.")
}

// Kept is one folder under kept/. The names are paths inside the report folder.
type Kept struct {
	Dir       string
	HasRecord bool
	// Moved had names that the review writes, and Locks are the files that showed some of them as open.
	Moved, Locks []string
	// Copied also stay where they were.
	Copied []string
}

func describeKept(kept []work, dir string, hasRecord bool) Kept {
	described := Kept{Dir: dir, HasRecord: hasRecord}
	for _, w := range kept {
		if w.isInTheWay {
			described.Moved = append(described.Moved, w.name)
		} else {
			described.Copied = append(described.Copied, w.name)
		}
		if w.lock != "" {
			described.Locks = append(described.Locks, path.Join(path.Dir(w.name), w.lock))
		}
	}
	return described
}

// newKeptFolder never reuses a folder: a reviewer may be working in it.
func (f *Folder) newKeptFolder() (string, error) {
	if err := os.MkdirAll(f.pathOf(signoff.KeptFolder), 0o700); err != nil {
		return "", err
	}
	first := filepath.Join(f.Path, signoff.KeptFolder, f.Started.Format("2006-01-02_15-04-05"))
	dir := first
	for n := 2; ; n++ {
		if err := os.Mkdir(dir, 0o700); !errors.Is(err, fs.ErrExist) {
			return dir, err
		}
		dir = fmt.Sprintf("%s_%d", first, n)
	}
}
