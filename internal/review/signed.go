package review

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/folder"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

func signedReview(dir string) earlierFile {
	return earlierFile{
		path: filepath.Join(dir, record.FileName),
		role: "The signed review",
		kind: failure.SignOff,
		// The plan that gives this advice has just marked report_dir incomplete, so there is nothing to copy yet.
		nextStep: "Check sign_off.dir: it must be a copy of the report_dir of a finished review of this server. To make one, " +
			"point dir back to the last round's folder, or remove the sign_off block if this is the first round. " +
			"Plan until the review finishes, copy report_dir to a new folder, and point dir to that.",
	}
}

func oldReview(dir string) earlierFile {
	return earlierFile{
		path:     filepath.Join(dir, record.FileName),
		role:     "Its review",
		kind:     failure.SignOff,
		nextStep: "Restore that file. If there is no copy, move any late answers into sign_off.dir, and the folder elsewhere.",
	}
}

// readSigned reads the round in sign_off.dir, and all that lies around it.
func readSigned(ctx context.Context, paths paths, since time.Time) (*rules.Signed, error) {
	stored, err := signedReview(paths.signOffDir).read(since)
	if err != nil {
		return nil, err
	}
	round := stored.Round
	sentOut := asSentOut(stored.Header, func() rules.Round { return stored.Round })
	round.Folder, err = signoff.Read(ctx, paths.signOffDir, sentOut)
	if err != nil {
		return nil, err
	}
	round.Files = slices.Insert(round.Files, 0, signoff.File{Name: record.FileName, SHA256: round.SHA256, Use: signoff.SignedReview})
	return withRoundsAround(ctx, round, sentOut, paths)
}

// asSentOut describes a review to the reader of its folder. It calls whole only if a workbook has to be parsed.
func asSentOut(header record.Header, whole func() rules.Round) signoff.Review {
	return signoff.Review{
		Run:     header.Run,
		Holders: sync.OnceValue(func() map[string]signoff.Holder { return holdersIn(whole()) }),
		Blanks:  slices.Collect(maps.Values(folder.WorkbookHashes(header.Stamp))),
		Reports: report.FileNames,
		RunIn:   func(dir string) signoff.Run { return folder.HeaderOf(filepath.Join(dir, record.FileName)).Run },
	}
}

func holdersIn(review rules.Round) map[string]signoff.Holder {
	holders := make(map[string]signoff.Holder, len(review.Accounts))
	for _, account := range review.Accounts {
		holder := signoff.Holder{Name: account.Label(), Email: account.Email}
		if reviewer := review.ReviewerOf[account.ID]; reviewer != nil {
			holder.Workbook = reviewer.File
		}
		holders[account.ID] = holder
	}
	return holders
}
