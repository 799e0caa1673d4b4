package review

import (
	"cmp"
	"context"
	"sync"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/staff"
)

// gather reads the files while the server answers.
func gather(ctx context.Context, server Server, settings Settings, paths paths) (rules.Input, error) {
	input := rules.Input{Policy: settings.Policy, Now: settings.judgedAt()}
	previous := previousReview(paths.previousReview)

	var reading sync.WaitGroup
	var serverErr, staffErr, previousErr, signedErr error
	if settings.Policy.StaffFile != nil {
		reading.Go(func() { input.Staff, staffErr = readStaff(settings, paths.staffFile) })
	}
	if paths.previousReview != "" {
		reading.Go(func() { input.Previous, previousErr = previous.readEarlier(settings.Since) })
	}
	if paths.signOffDir != "" {
		reading.Go(func() { input.Signed, signedErr = readSigned(ctx, paths, settings.Since) })
	}
	input.Snapshot, serverErr = server.Snapshot(ctx, settings.needsGroups(), settings.Details)
	reading.Wait()

	if err := cmp.Or(serverErr, staffErr, previousErr, signedErr); err != nil {
		return rules.Input{}, err
	}
	if input.Previous != nil {
		if err := previous.checkSameDirectory(input.Previous, input.Snapshot); err != nil {
			return rules.Input{}, err
		}
	}
	if input.Signed != nil {
		if err := signedReview(paths.signOffDir).checkSameDirectory(&input.Signed.Earlier, input.Snapshot); err != nil {
			return rules.Input{}, err
		}
	}
	return input, nil
}

func (s Settings) needsGroups() bool {
	return s.ReportDir != "" || s.PreviousReview != "" || s.Policy.NeedsGroups()
}

func readStaff(settings Settings, path string) (staff.Roster, error) {
	options := *settings.Policy.StaffFile
	options.Path = path
	options.ReviewerColumn = settings.Policy.ReviewerColumn
	roster, err := staff.Read(options, settings.judgedAt())
	// A day of slack allows for the zones of HR and the server.
	isAfter := func(moment time.Time) bool { return roster.ExportedOn > moment.AddDate(0, 0, 1).Format(time.DateOnly) }
	if err == nil && options.MaxAgeDays != nil && isAfter(settings.Started) && isAfter(settings.judgedAt()) {
		return staff.Roster{}, failure.New(failure.StaffFile,
			"%q is dated %s, in the future, so it could never be too old", path, roster.ExportedOn).
			Advising("Set staff_file.exported_on to the day on which HR exported it.")
	}
	return roster, err
}
