package provider

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/record"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/slclient"
)

const (
	summaryReviewFailed  = "Streamline access review failed"
	summaryReviewWarns   = "Streamline access review has warnings"
	summaryReviewCaveats = "Streamline access review has caveats"
)

// newReviewDataSource gives a data source that writes files: a review is only planned and never applied, so no resource could.
func newReviewDataSource() datasource.DataSource {
	return &dataSource{name: "access_review", schema: reviewSchema(), read: readReview}
}

func readReview(ctx context.Context, c connection, config object, diags *diag.Diagnostics) (object, error) {
	outcome, err := review.Run(ctx, c, reviewSettings(c, config))
	warn(diags, outcome.Warnings)
	if err != nil {
		return nil, err
	}
	finished := outcome.Review
	warn(diags, slices.Concat(finished.Snapshot.Warnings, finished.Warnings))
	if len(finished.Caveats) > 0 {
		diags.AddWarning(summaryReviewCaveats, finished.CaveatDigest())
	}
	gate(finished, config, diags)
	return reviewModel.values(finished), nil
}

func reviewSettings(c connection, config object) review.Settings {
	return review.Settings{
		Settings: report.Settings{
			Origin: record.Origin{
				Endpoint: c.endpoint,
				ReadAs:   c.account,
				Version:  c.version,
				Started:  time.Now().In(c.zone),
				AsOf:     config.text("as_of"),
			},
			CSVSeparator: cmp.Or(config.text("csv_separator"), ";"),
			Language:     cmp.Or(phrase.Language(config.text("report_language")), phrase.English),
			Details:      config.flag("include_details") == slclient.Yes,
		},
		Policy:         policyOf(config),
		ReportDir:      config.text("report_dir"),
		PreviousReview: config.text("previous_review"),
		Since:          c.since,
		Explain: func(err error) string {
			d := diagnose(err, config)
			return d.Summary() + ". " + d.Detail()
		},
	}
}

func gate(r *report.Review, config object, diags *diag.Diagnostics) {
	dir := config.text("report_dir")
	switch mode := config.text("on_findings"); {
	case mode == "none":
	case !r.Passed() && mode == "warning":
		diags.AddWarning(summaryReviewFailed, r.Digest(dir)+nextStepAfter(r.Findings))
	case !r.Passed():
		diags.AddError(summaryReviewFailed, r.Digest(dir)+nextStepAfter(r.Findings))
	case slices.ContainsFunc(r.Findings, func(f rules.Finding) bool { return f.Status == rules.Warning }):
		diags.AddWarning(summaryReviewWarns, r.Digest(dir))
	}
}

func nextStepAfter(findings []rules.Finding) string {
	isFailing := func(f rules.Finding) bool { return f.Status.Fails() }
	lacksAnswer := func(f rules.Finding) bool { return isFailing(f) && f.Rule == rules.NotSignedOff && f.IsBreach }
	nextStep := ""
	if slices.ContainsFunc(findings, lacksAnswer) {
		nextStep += "\nCollect the reviewers' answers, and save the signed workbooks into sign_off.dir."
	}
	if slices.ContainsFunc(findings, func(f rules.Finding) bool { return isFailing(f) && !lacksAnswer(f) }) {
		nextStep += "\nCorrect the accounts in Streamline, or accept a finding in waivers."
	}
	return nextStep
}
