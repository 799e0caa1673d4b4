package review

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/folder"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

// roundsLoader reads all that lies around the signed round, and decides nothing. What a review has read is parsed again
// only for the Keeps that may overrule something new, so old rounds usually cost no more than the hashes of their files.
type roundsLoader struct {
	signed *rules.Signed
	// sentOut is the signed review, against which a folder with none of its own is read.
	sentOut signoff.Review
	read    rules.Reading
	// ownUses has what became of the signed round's files, by their SHA-256.
	ownUses map[string]signoff.Use
	old     []oldRound
	// parseWholeSince is the date of the oldest plan with a request that no review has read. Every round since may overrule that request.
	parseWholeSince time.Time
}

// oldRound is a round before the signed one, of which only the files that no review had read are parsed so far.
type oldRound struct {
	neighbour
	sha256             string
	unread             signoff.Folder
	hasFilesReadBefore bool
}

func withRoundsAround(ctx context.Context, round rules.Round, sentOut signoff.Review, paths paths) (*rules.Signed, error) {
	l := &roundsLoader{signed: &rules.Signed{Round: round}, sentOut: sentOut, read: rules.Reading{}, ownUses: map[string]signoff.Use{}}
	l.read.Add(&round)
	l.noteRequestsOnEarlierPlans(round.Folder)
	for _, file := range round.Files {
		if file.Use != signoff.Duplicate {
			l.ownUses[file.SHA256] = file.Use
		}
	}
	neighbours, err := neighboursOf(paths)
	l.noteUnreadFolder("..", pastLimits, err)
	for _, next := range neighbours {
		switch {
		case !next.isFinished():
			l.lookAtFolderWithNoReview(ctx, next)
		case next.Run.Date().After(round.Date()):
			l.lookAtNewerRound(ctx, next)
		default:
			if err := l.lookAtOldRound(ctx, next); err != nil {
				return nil, err
			}
		}
	}
	for _, old := range slices.Backward(l.old) {
		l.signed.Before = append(l.signed.Before, l.complete(ctx, old))
	}
	if paths.reportDir != "" {
		name := filepath.ToSlash(filepath.Clean(paths.reportDir))
		answers, err := l.answersToSigned(ctx, paths.reportDir, name)
		l.signed.InReportDir = answers
		l.noteUnreadFolder(name, pastLimits, err)
	}
	return l.signed, ctx.Err()
}

// isKnown reports whether a workbook has been read already. That includes the signed round's archives, since every round has a copy of kept/.
func (l *roundsLoader) isKnown(sha256 string, isArchived bool) bool {
	use := l.ownUses[sha256]
	return l.read[sha256] || use == signoff.Decisions || use == signoff.SetAside || isArchived && use == signoff.OtherReview
}

func (l *roundsLoader) answersToSigned(ctx context.Context, path, name string) (signoff.Folder, error) {
	review := l.sentOut
	review.Prefix = name + "/"
	review.IsKnown = l.isKnown
	return signoff.Read(ctx, path, review)
}

// lookAtFolderWithNoReview looks for answers in a folder that may be anything. So a file there that cannot be read is no alarm.
func (l *roundsLoader) lookAtFolderWithNoReview(ctx context.Context, from neighbour) {
	answers, err := l.answersToSigned(ctx, from.path, from.dir)
	if err != nil {
		l.noteUnreadFolder(from.dir, pastLimits, err)
		return
	}
	_, statErr := os.Stat(from.recordPath())
	isDamaged := statErr == nil && from.Error == ""
	hasAnswers := false
	for _, file := range answers.Files {
		hasAnswers = hasAnswers || file.IsAnswer
		if isUnlistedFolder := strings.HasSuffix(file.Name, "/"); isUnlistedFolder {
			l.signed.UnreadFolders = append(l.signed.UnreadFolders, signoff.File{Name: file.Name, Trouble: pastLimits})
		}
		if file.Use == signoff.NoDecisionColumn {
			l.signed.UnrelatedWorkbooks++
		}
	}
	if isDamaged || hasAnswers {
		_, err := from.review()
		l.noteUnreadFolder(from.dir, noReview, err)
	}
}

// lookAtNewerRound notes a round with answers that began after the signed one. It is no input of this review, so its troubles are only caveats.
func (l *roundsLoader) lookAtNewerRound(ctx context.Context, from neighbour) {
	answers, err := from.answers(ctx, l.isKnown)
	l.noteUnreadFolder(from.dir, pastLimits, err)
	mayHoldDecisions := func(file signoff.File) bool { return file.IsAnswer || file.IsUnread() }
	if l.signed.NewerDir != "" || !slices.ContainsFunc(answers.Files, mayHoldDecisions) {
		return
	}
	if round, err := from.review(); err != nil || round.SharesAnAccountWith(l.signed.Snapshot) {
		l.signed.NewerDir = from.dir
	}
}

func (l *roundsLoader) lookAtOldRound(ctx context.Context, from neighbour) error {
	old := oldRound{neighbour: from, sha256: folder.HashOf(from.recordPath())}
	if !l.read[old.sha256] {
		round, err := from.review()
		if err != nil || !round.SharesAnAccountWith(l.signed.Snapshot) {
			l.noteUnreadFolder(from.dir, noReview, err)
			return nil
		}
		l.read.Add(&round)
		l.needRoundsSince(round.Date())
		// Either review may have read a Keep that the other's requests have not met.
		for _, request := range slices.Concat(round.Standing, l.signed.Standing) {
			l.needRoundsSince(request.Plan)
		}
	}
	unread, err := from.answers(ctx, func(sha256 string, isArchived bool) bool {
		old.hasFilesReadBefore = old.hasFilesReadBefore || l.read[sha256]
		return l.isKnown(sha256, isArchived)
	})
	// Most late answers go to the round that the signed review followed, so there the limits are an error, as in sign_off.dir.
	if err != nil && old.sha256 == l.signed.FollowedSHA256 {
		return err
	}
	l.noteUnreadFolder(from.dir, pastLimits, err)
	unread.Files = slices.DeleteFunc(unread.Files, func(file signoff.File) bool { return !file.Use.IsRead() && !file.IsUnread() })
	old.unread = unread
	l.noteRequestsOnEarlierPlans(unread)
	if len(unread.ByAccount)+len(unread.OnEarlierPlans) > 0 {
		l.needRoundsSince(from.Run.Date())
	}
	l.old = append(l.old, old)
	return nil
}

// complete gives the round for the replay: whole if it has unread decisions or may overrule some, and otherwise only its run and its hash.
func (l *roundsLoader) complete(ctx context.Context, old oldRound) rules.Round {
	round := rules.Round{Earlier: rules.Earlier{Run: old.Run}, SHA256: old.sha256}
	answers := old.unread
	if !l.parseWholeSince.IsZero() && !old.Run.Date().Before(l.parseWholeSince) {
		var reviewErr, answersErr error
		round, reviewErr = old.review()
		if old.hasFilesReadBefore {
			answers, answersErr = old.answers(ctx, func(sha256 string, isArchived bool) bool {
				return isArchived && l.ownUses[sha256] == signoff.OtherReview
			})
		}
		l.noteUnreadFolder(old.dir, noReview, reviewErr)
		l.noteUnreadFolder(old.dir, pastLimits, answersErr)
	}
	round.Dir = old.dir
	round.Folder = answers
	round.Files = old.unread.Files
	round.Remarks = old.unread.Remarks
	return round
}

func (l *roundsLoader) needRoundsSince(plan time.Time) {
	if l.parseWholeSince.IsZero() || plan.Before(l.parseWholeSince) {
		l.parseWholeSince = plan
	}
}

func (l *roundsLoader) noteRequestsOnEarlierPlans(answers signoff.Folder) {
	for _, entries := range answers.OnEarlierPlans {
		for _, e := range entries {
			l.needRoundsSince(e.Date)
		}
	}
}

// The causes are known only in English, so the Russian lists those that are possible.
var (
	noReview = phrase.New(
		"it has no review.json that can be used.",
		"файла review.json в ней нет, либо он повреждён, слишком велик, не завершён или не загружен из Git LFS. "+
			"Восстановите его. Если копии нет, перенесите поздние ответы в sign_off.dir, а саму папку — в другое место.")
	pastLimits = phrase.New(
		"it cannot be listed. Let this user read it.",
		"она недоступна для чтения, либо в ней слишком много файлов или вложенных папок. Дайте права на чтение или уберите из неё всё лишнее.")
)

// noteUnreadFolder records, for a caveat, that err kept a folder from being read. It does nothing if err is nil.
func (l *roundsLoader) noteUnreadFolder(dir string, trouble phrase.Phrase, err error) {
	if failed, isFailure := failure.As(err, failure.SignOff); isFailure {
		trouble = trouble.Spelt(failed.Error() + " " + failed.NextStep)
		l.signed.UnreadFolders = append(l.signed.UnreadFolders, signoff.File{Name: dir, Trouble: trouble})
	}
}
