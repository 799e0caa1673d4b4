package review

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/folder"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/sheet"
	"terraform-provider-streamline/internal/review/signoff"
)

// neighbour is a folder beside sign_off.dir.
type neighbour struct {
	// dir is the path from sign_off.dir.
	path, dir string
	// The Header is empty without a review.json that can be read.
	record.Header
	// review parses the review.json on first use.
	review func() (rules.Round, error)
}

// neighboursOf gives the newest review first. It leaves out report_dir, and the folders of tools.
func neighboursOf(paths paths) ([]neighbour, error) {
	signed, _ := filepath.Abs(paths.signOffDir) // The folder has just been read.
	signed, _ = filepath.EvalSymlinks(signed)
	entries, err := os.ReadDir(filepath.Dir(signed))
	if err != nil {
		return nil, sheet.InFile(failure.SignOff, filepath.Dir(signed), errors.Unwrap(err), "Let this user list that folder.")
	}
	var all []neighbour
	for _, entry := range entries {
		next := newNeighbour(filepath.Join(filepath.Dir(signed), entry.Name()))
		info, err := os.Stat(next.path)
		isOtherFolder := err == nil && info.IsDir() && !isSamePlace(next.path, signed)
		isReportDir := paths.reportDir != "" && isSamePlace(next.path, paths.reportDir)
		mayBeRound := !strings.HasPrefix(entry.Name(), ".") && (paths.reportDir == "" || !isWithin(paths.reportDir, next.path))
		if isOtherFolder && !isReportDir && (mayBeRound || next.isFinished()) {
			all = append(all, next)
		}
	}
	slices.SortStableFunc(all, func(a, b neighbour) int { return b.Run.Date().Compare(a.Run.Date()) })
	return all, nil
}

func newNeighbour(path string) neighbour {
	file := oldReview(path)
	return neighbour{
		path:   path,
		dir:    "../" + filepath.Base(path),
		Header: folder.HeaderOf(file.path),
		review: sync.OnceValues(func() (rules.Round, error) {
			stored, err := file.read(time.Now())
			return stored.Round, err
		}),
	}
}

func (n neighbour) recordPath() string { return filepath.Join(n.path, record.FileName) }

func (n neighbour) isFinished() bool { return n.Error == "" && !n.Run.Started.IsZero() }

// answers reads the folder against its own review, and leaves out the blank workbooks and the known ones.
func (n neighbour) answers(ctx context.Context, isKnown signoff.IsKnown) (signoff.Folder, error) {
	review := asSentOut(n.Header, func() rules.Round {
		round, _ := n.review() // Whoever uses the decisions asks for the review too, and gets its error.
		return round
	})
	review.Prefix = n.dir + "/"
	review.IsKnown = func(sha256 string, isArchived bool) bool {
		return slices.Contains(review.Blanks, sha256) || isKnown(sha256, isArchived)
	}
	return signoff.Read(ctx, n.path, review)
}
