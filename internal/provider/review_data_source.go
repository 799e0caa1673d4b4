package provider

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/report"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/staff"
)

const (
	summaryReviewFailed = "Streamline access review failed"
	summaryReviewWarns  = "Streamline access review has warnings"
)

func newReviewDataSource() datasource.DataSource {
	return &dataSource{name: "access_review", schema: reviewSchema(), read: readReview}
}

func readReview(ctx context.Context, c connection, config object, diags *diag.Diagnostics) (object, error) {
	r := &report.Review{Settings: report.Settings{AsOf: config.text("as_of"), CSVSeparator: cmp.Or(config.text("csv_separator"), ";")}}
	if err := judge(ctx, c, config, r); err != nil {
		return nil, err
	}
	warn(diags, slices.Concat(r.Snapshot.Warnings, r.Result.Warnings))
	gate(r, config, diags)
	return reviewModel.values(r), nil
}

// judge fills in the review's input and result.
func judge(ctx context.Context, c connection, config object, r *report.Review) (err error) {
	r.Policy, r.Now = policyOf(config), time.Now()
	if err := cmp.Or(c.notReady(), r.Policy.Check()); err != nil {
		return err
	}
	if r.AsOf != "" {
		r.Now, _ = time.Parse(time.RFC3339, r.AsOf) // The schema has checked it.
	}
	r.Now = r.Now.In(c.zone)

	var (
		files    sync.WaitGroup
		staffErr error
	)
	if r.Policy.StaffFile != nil {
		files.Go(func() { r.Staff, staffErr = staff.Read(*r.Policy.StaffFile, r.Now) })
	}
	r.Snapshot, err = c.dir.Snapshot(ctx, r.Policy.NeedsGroups(), false)
	files.Wait()
	if err := cmp.Or(err, staffErr); err != nil {
		return err
	}
	r.Result, err = review.Run(r.Input)
	return err
}

func gate(r *report.Review, config object, diags *diag.Diagnostics) {
	digest := r.Digest(`The findings attribute has them all: set on_findings = "none" to output it.`)
	failed := digest + "\nCorrect the accounts in Streamline, or accept a finding in waivers."
	switch mode := config.text("on_findings"); {
	case mode == "none":
	case !r.Passed() && mode == "warning":
		diags.AddWarning(summaryReviewFailed, failed)
	case !r.Passed():
		diags.AddError(summaryReviewFailed, failed)
	case slices.ContainsFunc(r.Findings, func(f review.Finding) bool { return f.Status == review.Warning }):
		diags.AddWarning(summaryReviewWarns, digest)
	}
}
