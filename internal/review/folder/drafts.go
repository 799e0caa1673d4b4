package folder

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"golang.org/x/sync/errgroup"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/report"
)

const draftPattern = ".review-*.tmp"

// draft is a report under a temporary name, which only its owner can read. Renaming makes it appear whole or not at all.
type draft struct {
	name, path, sha256 string
}

func writeDraft(dir string, file report.File) (draft, error) {
	temp, err := os.CreateTemp(dir, draftPattern)
	if err != nil {
		return draft{}, err
	}
	hash := sha256.New()
	buffered := bufio.NewWriterSize(io.MultiWriter(temp, hash), 1<<16)
	err = cmp.Or(
		file.Write(buffered),
		buffered.Flush(),
		temp.Sync(),
		temp.Close(),
	)
	return draft{name: file.Name, path: temp.Name(), sha256: hex.EncodeToString(hash.Sum(nil))}, err
}

// writeDrafts writes several at once. After an error too, it gives the drafts that are to be discarded.
func writeDrafts(dir string, files []report.File) ([]draft, error) {
	// This bounds memory. And with more drafts than cores, review.xlsx would get a part of one, and end long after the rest.
	mostAtOnce := min(runtime.GOMAXPROCS(0), 8)
	drafts := make([]draft, len(files))
	var writing errgroup.Group
	writing.SetLimit(mostAtOnce)
	for i, file := range files {
		writing.Go(func() (err error) {
			drafts[i], err = writeDraft(dir, file)
			return err
		})
	}
	err := writing.Wait()
	return drafts, err
}

func (d draft) publish() error { return moveInto(filepath.Dir(d.path), d.name, d.path) }

// moveInto takes a name that may start with a subfolder.
func moveInto(dir, name, file string) error {
	target := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(target), 0o700); err != nil {
		return err
	}
	return rename(file, target)
}

// discard removes the drafts that were not published. What it cannot remove, the next claim does.
func discard(drafts []draft) {
	for _, d := range drafts {
		_ = os.Remove(d.path)
	}
}

func put(dir string, file report.File) error {
	d, err := writeDraft(dir, file)
	defer discard([]draft{d})
	if err != nil {
		return err
	}
	return d.publish()
}

func putCopy(dir, name, original string) error {
	return put(dir, report.File{Name: name, Write: func(w io.Writer) error { return copyFile(w, original) }})
}

func (f *Folder) removeDrafts() error {
	for _, path := range matching(f.Path, draftPattern) {
		if err := remove(path); err != nil {
			return err
		}
	}
	return nil
}

// matching does not use filepath.Glob, which would take brackets in the folder's own name for a pattern.
func matching(dir, pattern string) []string {
	names, _ := fs.Glob(os.DirFS(dir), pattern) // The patterns are constants, and valid.
	return convert.Each(names, func(name string) string { return filepath.Join(dir, name) })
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
