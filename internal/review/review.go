// Package review runs one review: it gathers the inputs, has them judged, and puts the reports in the folder.
package review

import (
	"cmp"
	"context"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/folder"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
)

// Server gives the people and groups to judge.
type Server interface {
	Snapshot(ctx context.Context, withGroups, withDetails bool) (directory.Snapshot, error)
}

// Settings are everything that the user decides about one review.
type Settings struct {
	report.Settings
	Policy rules.Policy
	// ReportDir and PreviousReview may be empty.
	ReportDir, PreviousReview string
	// Since is when the Terraform run began. A review.json that was written after it is another block's.
	Since time.Time
	// Explain words an error for the reports of a run that it ends.
	Explain func(error) string
}

// Outcome is what a run leaves its caller.
type Outcome struct {
	// Review is nil after an error.
	Review *report.Review
	// Warnings say where a reviewer's workbook went, and are given with an error too.
	Warnings []*failure.Error
}

// Run does one review.
func Run(ctx context.Context, server Server, settings Settings) (Outcome, error) {
	paths, err := resolvePaths(settings)
	if err != nil {
		return Outcome{}, err
	}
	if paths.reportDir == "" {
		finished, err := judge(ctx, server, settings, paths)
		return Outcome{Review: finished}, err
	}
	if err := cmp.Or(paths.checkOverlap(), folder.CheckOwner(paths.reportDir)); err != nil {
		return Outcome{}, err
	}

	out := &folder.Folder{
		Path:       paths.reportDir,
		RunID:      settings.RunID(),
		Started:    settings.Started,
		Since:      settings.Since,
		Incomplete: settings.incompleteFiles,
	}
	defer out.Release()
	finished, err := judgeInto(ctx, out, server, settings, paths)
	if err != nil {
		// A failure to add the reason hides nothing: the claim has marked the folder already, or has itself failed.
		_ = out.Abandon(settings.Explain(err))
	}
	return Outcome{Review: finished, Warnings: warnOfWork(out, settings.Policy.SignOff)}, err
}

func judgeInto(ctx context.Context, out *folder.Folder, server Server, settings Settings, paths paths) (*report.Review, error) {
	if err := out.Claim(); err != nil {
		return nil, err
	}
	finished, err := judge(ctx, server, settings, paths)
	if err != nil {
		return nil, err
	}
	if err := out.Write(finished.Files()); err != nil {
		return nil, err
	}
	return finished, nil
}

func judge(ctx context.Context, server Server, settings Settings, paths paths) (*report.Review, error) {
	if err := settings.Policy.Check(); err != nil {
		return nil, err
	}
	input, err := gather(ctx, server, settings, paths)
	if err != nil {
		return nil, err
	}
	result, err := rules.Run(input)
	if err != nil {
		return nil, err
	}
	return &report.Review{Settings: settings.Settings, Input: input, Result: result}, nil
}

// judgedAt is the moment against which dates are judged, in the server's zone.
func (s Settings) judgedAt() time.Time {
	if asOf, err := time.Parse(time.RFC3339, s.AsOf); err == nil {
		return asOf.In(s.Started.Location())
	}
	return s.Started
}

func (s Settings) incompleteFiles(why string) report.Files {
	return report.Incomplete{Settings: s.Settings, Policy: s.Policy, Why: why}.Files()
}
