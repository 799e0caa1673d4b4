package provider

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/report"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/slclient"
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
	r := &report.Review{Settings: report.Settings{
		Endpoint: c.endpoint, Account: c.account, Version: c.version, Started: time.Now().In(c.zone), AsOf: config.text("as_of"),
		CSVSeparator: cmp.Or(config.text("csv_separator"), ";"), Details: config.flag("include_details") == slclient.Yes,
		Language: cmp.Or(phrase.Language(config.text("report_language")), phrase.English),
	}}
	r.Policy, r.Now = policyOf(config), r.Started
	if asOf, err := time.Parse(time.RFC3339, r.AsOf); err == nil {
		r.Now = asOf.In(c.zone)
	}
	run := judge
	if config.text("report_dir") != "" {
		run = judgeAndReport
	}
	if err := run(ctx, c, config, r); err != nil {
		return nil, err
	}
	warn(diags, slices.Concat(r.Snapshot.Warnings, r.Warnings))
	gate(r, config, diags)
	return reviewModel.values(r), nil
}

func judgeAndReport(ctx context.Context, c connection, config object, r *report.Review) error {
	folder := &report.Folder{Path: config.text("report_dir"), Since: c.since, Inputs: map[string]string{
		"previous_review": config.text("previous_review"), "staff_file": attributesOf(config["staff_file"]).text("path"),
	}}
	err := folder.Claim(r)
	if err == nil {
		err = judge(ctx, c, config, r)
	}
	if err == nil {
		err = folder.Write(r)
	}
	if err != nil {
		// Claim has marked the folder already, so a failure to add the reason hides nothing.
		d := diagnose(err, config)
		_ = folder.Abandon(r, d.Summary()+". "+d.Detail())
	}
	return err
}

// judge reads the files while the server answers, and fills in the rest of the review.
func judge(ctx context.Context, c connection, config object, r *report.Review) (err error) {
	if err := cmp.Or(c.notReady(), r.Policy.Check()); err != nil {
		return err
	}
	var (
		files                 sync.WaitGroup
		staffErr, previousErr error
	)
	if r.Policy.StaffFile != nil {
		files.Go(func() { r.Staff, staffErr = staff.Read(*r.Policy.StaffFile, r.Now) })
	}
	previous := config.text("previous_review")
	if previous != "" {
		files.Go(func() { r.Previous, previousErr = report.ReadPrevious(previous) })
	}
	listsAccounts := previous != "" || config.text("report_dir") != ""
	r.Snapshot, err = c.dir.Snapshot(ctx, listsAccounts || r.Policy.NeedsGroups(), r.Details)
	files.Wait()
	if err := cmp.Or(err, staffErr, previousErr); err != nil {
		return err
	}
	if r.Result, err = review.Run(r.Input); err != nil || !listsAccounts {
		return err
	}
	if r.Accounts = review.Accounts(r.Snapshot); r.Previous != nil {
		r.Comparison, err = r.Previous.Compare(r.Accounts)
	}
	return err
}

func gate(r *report.Review, config object, diags *diag.Diagnostics) {
	const nextStep = "\nCorrect the accounts in Streamline, or accept a finding in waivers."
	dir := config.text("report_dir")
	switch mode := config.text("on_findings"); {
	case mode == "none":
	case !r.Passed() && mode == "warning":
		diags.AddWarning(summaryReviewFailed, r.Digest(dir)+nextStep)
	case !r.Passed():
		diags.AddError(summaryReviewFailed, r.Digest(dir)+nextStep)
	case slices.ContainsFunc(r.Findings, func(f review.Finding) bool { return f.Status == review.Warning }):
		diags.AddWarning(summaryReviewWarns, r.Digest(dir))
	}
}
