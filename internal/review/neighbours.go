package review

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"terraform-provider-streamline/internal/review/folder"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

// Answers come late, and people start a round from a stale report. So the folders beside sign_off.dir are read too.

// neighbours are the folders beside sign_off.dir that hold a finished review.
type neighbours struct {
	// all has the newest first.
	all    []neighbour
	signed record.Stored
	// readSHA256 are those of the workbooks whose decisions are known already.
	readSHA256 []string
}

type neighbour struct {
	path string
	record.Header
}

func newNeighbours(paths paths, signed record.Stored, ownFiles []signoff.File) *neighbours {
	n := &neighbours{signed: signed, readSHA256: slices.Clone(signed.ReadSHA256)}
	for _, file := range ownFiles {
		if file.Use == signoff.Decisions {
			n.readSHA256 = append(n.readSHA256, file.SHA256)
		}
	}
	dir, _ := filepath.Abs(paths.signOffDir) // The folder has just been read.
	dir, _ = filepath.EvalSymlinks(dir)
	entries, _ := os.ReadDir(filepath.Dir(dir)) // A folder that cannot be listed shows no round.
	for _, entry := range entries {
		path := filepath.Join(filepath.Dir(dir), entry.Name())
		header := folder.HeaderOf(filepath.Join(path, record.FileName))
		isFinished := header.Error == "" && !header.Run.Started.IsZero()
		isReportDir := paths.reportDir != "" && isSamePlace(path, paths.reportDir)
		if isFinished && !isReportDir && !isSamePlace(path, dir) {
			n.all = append(n.all, neighbour{path, header})
		}
	}
	slices.SortStableFunc(n.all, func(a, b neighbour) int { return b.Run.Date().Compare(a.Run.Date()) })
	return n
}

// roundsBefore reads the round that the signed review followed and any after it, and gives the oldest first.
// If it followed none, it goes back to the newest that was answered: a spare copy of a report must not hide that one.
func (n *neighbours) roundsBefore(ctx context.Context) ([]rules.RoundBefore, error) {
	var rounds []rules.RoundBefore
	oldest := n.signed.Followed.Date()
	for _, next := range n.all {
		date := next.Run.Date()
		if n.isNewer(next) || date.Before(oldest) {
			continue
		}
		round, isOfThisServer, err := n.read(ctx, next)
		if err != nil {
			return nil, err
		}
		if !isOfThisServer {
			continue
		}
		rounds = slices.Insert(rounds, 0, round)
		if oldest.IsZero() && len(round.ByAccount) > 0 {
			oldest = date
		}
	}
	return rounds, nil
}

// newerWithAnswers gives a folder with answers on a review after the signed one, or "".
func (n *neighbours) newerWithAnswers(ctx context.Context) string {
	for _, next := range n.all {
		if !n.isNewer(next) {
			break
		}
		// The folder is no input of this review, so what is wrong with it is no error.
		round, isOfThisServer, _ := n.read(ctx, next)
		if isOfThisServer && len(round.Files) > 0 {
			return round.Dir
		}
	}
	return ""
}

// read parses no workbook that was read before, and the review.json only if it is needed.
func (n *neighbours) read(ctx context.Context, from neighbour) (round rules.RoundBefore, isOfThisServer bool, err error) {
	var recordErr error
	whole := sync.OnceValue(func() rules.Signed {
		var stored record.Stored
		stored, _, recordErr = signedReview(from.path).read(time.Now())
		return stored.Signed
	})
	isOfAnotherServer := func() bool {
		return whole().Accounts != nil && !hasAccountInCommon(whole().Snapshot, n.signed.Snapshot)
	}
	// Only the round that the signed review followed is known to be of this server, and to carry nothing more.
	needsRecord := !n.isNewer(from) && !from.Run.Is(n.signed.Followed)
	if needsRecord && isOfAnotherServer() {
		return rules.RoundBefore{}, false, nil
	}

	round.Dir = "../" + filepath.Base(from.path)
	round.Run = from.Run
	review := asSentOut(from.Header, whole)
	review.Settled = append(review.Settled, n.readSHA256...)
	review.Prefix = round.Dir + "/"
	answers, err := signoff.Read(ctx, from.path, review)
	answers.Files = slices.DeleteFunc(answers.Files, hasNothingNew)
	if err != nil || !needsRecord && len(answers.Files)+len(answers.Remarks) == 0 {
		return round, true, err
	}
	if whole().Accounts == nil {
		round.Files = []signoff.File{damagedRecord(review.Prefix, recordErr)}
		return round, true, nil
	}
	round.Signed = whole()
	round.Folder = answers
	if !n.signed.Followed.Started.IsZero() {
		round.Standing = nil
	}
	return round, !isOfAnotherServer(), nil
}

func (n *neighbours) isNewer(other neighbour) bool { return other.Run.Date().After(n.signed.Date()) }

func hasNothingNew(file signoff.File) bool {
	return file.Decisions == 0 && file.Use != signoff.NotRead && file.Use != signoff.SetAside
}

func damagedRecord(prefix string, err error) signoff.File {
	return signoff.File{
		Name:    prefix + record.FileName,
		Use:     signoff.NotRead,
		Trouble: phrase.New("it is damaged.", "файл повреждён.").Spelt(err.Error()),
	}
}
