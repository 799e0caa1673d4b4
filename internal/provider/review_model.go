package provider

import (
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/report"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/slclient"
)

// reviewModel holds no time of the run, so that a second plan is empty.
var reviewModel = model[*report.Review]{
	objectListField("findings", "The findings. Each has `rule`, `status` (`violation`, `unjudged`, `warning` or `waived`), "+
		"`person_id`, `full_name`, `email` and `detail`. The id, the name and the e-mail are null when a finding is about no one person.", findingModel,
		func(r *report.Review) []rules.Finding { return r.Findings }),
	boolField("passed", "True when no finding is a `violation` or `unjudged`.",
		func(r *report.Review) slclient.Flag { return slclient.FlagOf(r.Passed()) }),
	stringListField("caveats", "The assumptions that could hide a finding, each with how to clear it. Empty when there are none. "+
		"They never fail the review.",
		func(r *report.Review) []string { return phrase.InEnglish(r.Caveats) }),
	stringListField("unused_approvals", "A line for each allowed Administrator, approved member or waiver that matched nothing. "+
		"Remove those, or whoever gets that e-mail next inherits the approval. They never fail the review.",
		func(r *report.Review) []string { return phrase.InEnglish(r.Unused) }),
	objectListField("changes", "What changed since `previous_review`, and null without it. "+
		"Each has `person_id`, `full_name`, `change`, `before` and `after`.", changeModel,
		func(r *report.Review) []rules.Change { return r.Changes }),
	stringField("text", "The findings as plain text, one a line.", (*report.Review).Text),
	stringField("markdown", "The findings as Markdown, cut short under 1 MiB.", (*report.Review).Markdown),
	stringField("csv", "The findings as CSV for Excel, in UTF-8 with a byte-order mark.",
		func(r *report.Review) string { return r.CSV(phrase.English) }),
}

var findingModel = model[rules.Finding]{
	stringField("rule", "", func(f rules.Finding) string { return f.Rule }),
	stringField("status", "", func(f rules.Finding) string { return string(f.Status) }),
	stringField("person_id", "", func(f rules.Finding) string { return f.PersonID }),
	stringField("full_name", "", func(f rules.Finding) string { return f.FullName }),
	stringField("email", "", func(f rules.Finding) string { return f.Email }),
	stringField("detail", "", func(f rules.Finding) string { return f.Detail.String() }),
}

var changeModel = model[rules.Change]{
	stringField("person_id", "", func(c rules.Change) string { return c.Account.ID }),
	stringField("full_name", "", func(c rules.Change) string { return c.Account.FullName }),
	stringField("change", "", func(c rules.Change) string { return c.Kind.Name }),
	stringField("before", "", func(c rules.Change) string { return c.Before.String() }),
	stringField("after", "", func(c rules.Change) string { return c.After.String() }),
}
