package signoff

import (
	"path"
	"path/filepath"
	"slices"
)

// KeptFolder is the subfolder of a report into which edited workbooks are put out of the next plan's way.
const KeptFolder = "kept"

// archivesAmong gives the subfolders of dir that hold the reports of an older review. It takes the names of all files in dir.
func (s signedReview) archivesAmong(dir string, names []string) map[string]bool {
	archives := map[string]bool{}
	for _, name := range names {
		folder := path.Dir(name)
		_, isKnown := archives[folder]
		if isKnown || folder == "." || !slices.Contains(s.Reports, path.Base(name)) {
			continue
		}
		held := s.planOf(s.RunIn(filepath.Join(dir, folder)))
		archives[folder] = held.isEarlier && !held.date.IsZero()
	}
	return archives
}

func liesInArchive(name string, archives map[string]bool) bool {
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		if archives[folder] || path.Base(folder) == KeptFolder {
			return true
		}
	}
	return false
}
