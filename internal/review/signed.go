package review

import (
	"context"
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
		nextStep: "Copy the report_dir of a finished review of this server to sign_off.dir, " +
			"and put the workbooks that were filled in from it there.",
	}
}

func readSigned(ctx context.Context, dir string, since time.Time) (*rules.Signed, error) {
	stored, hash, err := signedReview(dir).read(since)
	if err != nil {
		return nil, err
	}
	hasAccount := func(id string) bool {
		_, found := stored.Account(id)
		return found
	}
	folder, err := signoff.Read(ctx, dir, signoff.Review{Run: stored.Header.Run, HasAccount: hasAccount}, report.FileNames)
	if err != nil {
		return nil, err
	}
	folder.Files = slices.Insert(folder.Files, 0, signoff.File{Name: record.FileName, SHA256: hash, Use: signoff.SignedReview})
	return &rules.Signed{Earlier: stored.Earlier, Folder: folder}, nil
}
