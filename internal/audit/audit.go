// Package audit runs one review: it gathers the inputs, has them judged, and puts the reports in the folder.
package audit

import (
	"cmp"
	"context"
	"sync"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/report"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/staff"
)

// Server gives the people and groups to judge.
type Server interface {
	Snapshot(ctx context.Context, withGroups, withDetails bool) (directory.Snapshot, error)
}

// Settings are everything that the user decides about one review.
type Settings struct {
	report.Settings
	Policy review.Policy
	// ReportDir and PreviousReview may be empty.
	ReportDir, PreviousReview string
	// Since is when the program that runs this review, and perhaps others, began.
	Since time.Time
	// Explain words an error for the reports of a run that it ends.
	Explain func(error) string
}

// Run gives a finished review.
func Run(ctx context.Context, server Server, settings Settings) (*report.Review, error) {
	if settings.ReportDir == "" {
		return judge(ctx, server, settings)
	}
	out := newFolder(settings)
	var finished *report.Review
	err := out.claim()
	if err == nil {
		finished, err = judge(ctx, server, settings)
	}
	if err == nil {
		err = out.write(finished.Files())
	}
	if err != nil {
		// The claim has marked the folder already, so a failure to add the reason hides nothing.
		_ = out.abandon(settings.Explain(err))
		return nil, err
	}
	return finished, nil
}

// judge reads the files while the server answers.
func judge(ctx context.Context, server Server, settings Settings) (*report.Review, error) {
	policy := settings.Policy
	if err := policy.Check(); err != nil {
		return nil, err
	}
	now := settings.Started
	if asOf, err := time.Parse(time.RFC3339, settings.AsOf); err == nil {
		now = asOf.In(now.Location())
	}
	var (
		files                 sync.WaitGroup
		roster                staff.Roster
		previous              *report.Previous
		staffErr, previousErr error
	)
	if policy.StaffFile != nil {
		files.Go(func() { roster, staffErr = staff.Read(*policy.StaffFile, now) })
	}
	if settings.PreviousReview != "" {
		files.Go(func() { previous, previousErr = report.ReadPrevious(settings.PreviousReview) })
	}
	listsAccounts := settings.PreviousReview != "" || settings.ReportDir != ""
	snapshot, err := server.Snapshot(ctx, listsAccounts || policy.NeedsGroups(), settings.Details)
	files.Wait()
	if err := cmp.Or(err, staffErr, previousErr); err != nil {
		return nil, err
	}
	input := review.Input{Snapshot: snapshot, Policy: policy, Staff: roster, Now: now}
	result, err := review.Run(input)
	if err != nil {
		return nil, err
	}
	finished := &report.Review{Input: input, Result: result, Settings: settings.Settings, Previous: previous}
	if listsAccounts {
		finished.Accounts = review.Accounts(snapshot)
	}
	if previous != nil {
		finished.Comparison, err = previous.Compare(finished.Accounts)
	}
	return finished, err
}
