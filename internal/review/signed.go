package review

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"terraform-provider-streamline/internal/failure"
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

func readSigned(ctx context.Context, dir string, since time.Time) (*rules.Signed, error) {
	stored, hash, err := signedReview(dir).read(since)
	if err != nil {
		return nil, err
	}
	folder, err := signoff.Read(ctx, dir, asSentOut(stored))
	if err != nil {
		return nil, err
	}
	folder.Files = slices.Insert(folder.Files, 0, signoff.File{Name: record.FileName, SHA256: hash, Use: signoff.SignedReview})
	return &rules.Signed{Earlier: stored.Earlier, Folder: folder, Standing: stored.Standing, Assignment: stored.Assignment}, nil
}

func asSentOut(stored record.Stored) signoff.Review {
	holders := make(map[string]signoff.Holder, len(stored.Accounts))
	for _, account := range stored.Accounts {
		holders[account.ID] = signoff.Holder{Name: account.Label(), Email: account.Email}
	}
	return signoff.Review{
		Run:     stored.Header.Run,
		Holders: holders,
		Blanks:  slices.Collect(maps.Values(workbookHashes(stored.Header.Stamp))),
		Reports: report.FileNames,
	}
}
