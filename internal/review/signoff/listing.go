package signoff

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review/sheet"
)

// The limits of a folder. They fit 500 blank workbooks and 500 returned ones, each in a folder of its own, beside earlier rounds.
const (
	maxDepth      = 8
	maxSubfolders = 1000
	maxFiles      = 10_000
)

const keepOnlyThisRound = "Keep only this round's review.json and workbooks in it, and move the rest out."

// toolFolders hold thousands of files and nobody's decisions.
var toolFolders = []string{".git", ".hg", ".svn", ".terraform"}

// listing is a walk through the folder, level by level, so that a file at the top comes before its copy in a subfolder.
type listing struct {
	dir string
	// files are paths inside dir, with slashes. A subfolder that cannot be listed is among them.
	files []string
	// waiting are the folders still to list, and visited all that were met, so that links cannot loop.
	waiting []string
	visited []fs.FileInfo
}

func listFiles(dir string) ([]string, error) {
	top, err := os.Stat(dir)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	l := listing{dir: dir, waiting: []string{""}, visited: []fs.FileInfo{top}}
	for len(l.waiting) > 0 {
		folder := l.waiting[0]
		l.waiting = l.waiting[1:]
		if err := l.list(folder); err != nil {
			return nil, err
		}
	}
	return l.files, nil
}

func (l *listing) list(folder string) error {
	entries, err := firstEntries(filepath.Join(l.dir, folder), maxFiles+maxSubfolders+1)
	if err != nil && folder == "" {
		return errors.Unwrap(err)
	}
	if err != nil {
		l.files = append(l.files, folder+"/")
	}
	for _, entry := range entries {
		if err := l.add(path.Join(folder, entry.Name())); err != nil {
			return err
		}
	}
	return nil
}

func (l *listing) add(name string) error {
	info, err := os.Stat(filepath.Join(l.dir, name))
	switch {
	case err != nil || !info.IsDir():
		l.files = append(l.files, name)
	case slices.Contains(toolFolders, path.Base(name)):
	case slices.ContainsFunc(l.visited, func(seen fs.FileInfo) bool { return os.SameFile(seen, info) }):
	case strings.Count(name, "/") >= maxDepth:
		return sheet.Problem(keepOnlyThisRound, "the subfolder %q is deeper than the limit of %d levels", name, maxDepth)
	default:
		l.visited = append(l.visited, info)
		l.waiting = append(l.waiting, name)
	}
	if len(l.files) > maxFiles || len(l.visited)-1 > maxSubfolders {
		return sheet.Problem(keepOnlyThisRound, "there are more than the limit of %d files or %d subfolders", maxFiles, maxSubfolders)
	}
	return nil
}

// firstEntries gives at most so many entries of a folder, sorted by name. It reads no more, so that a vast folder is refused quickly.
func firstEntries(dir string, most int) ([]fs.DirEntry, error) {
	folder, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	defer folder.Close()
	entries, err := folder.ReadDir(most)
	if errors.Is(err, io.EOF) {
		return nil, nil
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return cmp.Compare(a.Name(), b.Name()) })
	return entries, err
}
