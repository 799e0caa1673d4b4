package record

import (
	"fmt"
	"io"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/staff"
)

// Write writes the whole review.
func (r Finished) Write(w io.Writer, stamp Stamp) error {
	verdict := verdictFailed
	if r.Passed() {
		verdict = verdictPassed
	}
	run := r.runToJSON(stamp)
	if r.Policy.StaffFile != nil {
		run.StaffFile = staffToJSON(r.Staff, *r.Policy.StaffFile)
	}
	var notCompared []string
	if r.Previous != nil {
		notCompared = phrase.InEnglish(r.NotCompared)
	}

	// The run stands near the top, so that the next one need read no further.
	out := newJSONWriter(w)
	writeField(out, "format_version", formatVersion)
	writeField(out, "verdict", verdict)
	writeField(out, "run", run)
	writeField(out, "policy", r.Policy)
	writeField(out, "findings", convert.Each(r.Findings, findingToJSON))
	writeField(out, "caveats", phrase.InEnglish(r.Caveats))
	writeField(out, "changes", convert.Each(r.Changes, changeToJSON))
	writeField(out, "not_compared", notCompared)
	writeField(out, "unused_approvals", phrase.InEnglish(r.Unused))
	r.writeSignOff(out)
	writeField(out, "reviewers", convert.Each(r.Reviewers, reviewerToJSON))
	writeField(out, "groups", convert.Each(r.Groups, listedGroupToJSON))
	writeField(out, "unknown_member_ids", append([]string{}, r.UnknownMemberIDs...))
	writeLongList(out, "accounts", r.Accounts, r.listedAccountToJSON)
	return out.close()
}

// resultFields are null in the file of a run that has no result.
var resultFields = []string{
	"findings",
	"caveats",
	"changes",
	"not_compared",
	"unused_approvals",
	"sign_off",
	"reviewers",
	"groups",
	"unknown_member_ids",
	"accounts",
}

// Write writes the fields of a finished review, with null for every result.
func (i Incomplete) Write(w io.Writer, stamp Stamp) error {
	out := newJSONWriter(w)
	writeField(out, "format_version", formatVersion)
	writeField(out, "verdict", verdictIncomplete)
	writeField(out, "error", i.Why)
	writeField(out, "run", i.runToJSON(stamp))
	writeField(out, "policy", i.Policy)
	for _, name := range resultFields {
		out.writeNullField(name)
	}
	return out.close()
}

func (o Origin) runToJSON(stamp Stamp) jsonRun {
	return jsonRun{
		ID:              o.RunID(),
		Endpoint:        orNull(o.Endpoint),
		Account:         orNull(o.ReadAs),
		StartedAt:       o.Started.UTC().Format(time.RFC3339),
		AsOf:            orNull(o.AsOf),
		ServerTimeZone:  o.Started.Location().String(),
		ProviderVersion: o.Version,
		Stamp:           stamp,
	}
}

func staffToJSON(roster staff.Roster, options staff.Options) *jsonStaff {
	// The next run reads this part back as one value, which has a limit.
	const mostColumns, longestHeader = 1000, 200
	source := "modification_time"
	if options.ExportedOn != "" {
		source = "exported_on"
	}
	columnToJSON := func(c staff.Column) jsonStaffColumn {
		return jsonStaffColumn{c.Letter, orNull(fmt.Sprintf("%.*s", longestHeader, c.Header)), c.Role}
	}
	return &jsonStaff{
		Name:             roster.Name,
		SHA256:           roster.SHA256,
		Rows:             roster.People(),
		RowsOnStaff:      roster.Rows[staff.Current],
		RowsSkipped:      roster.Skipped,
		RowsFormer:       roster.Rows[staff.Former],
		RowsDoubtful:     roster.Rows[staff.Doubtful],
		ExportedOn:       roster.ExportedOn,
		ExportedOnSource: source,
		Sheet:            orNull(roster.Sheet),
		Columns:          convert.Each(roster.Columns[:min(len(roster.Columns), mostColumns)], columnToJSON),
		IgnoredTexts:     append([]staff.IgnoredText{}, roster.IgnoredTexts...),
	}
}

func findingToJSON(f rules.Finding) jsonFinding {
	return jsonFinding{
		Rule:     f.Rule,
		Status:   f.Status,
		PersonID: orNull(f.PersonID),
		FullName: orNull(f.FullName),
		Email:    orNull(f.Email),
		Detail:   f.Detail.String(),
	}
}

func changeToJSON(c rules.Change) jsonChange {
	return jsonChange{
		PersonID: c.Account.ID,
		FullName: orNull(c.Account.FullName),
		Change:   c.Kind.Name,
		Before:   orNull(c.Before.String()),
		After:    orNull(c.After.String()),
	}
}

func listedGroupToJSON(g directory.Group) jsonListedGroup {
	return jsonListedGroup{groupToJSON(g.GroupRef), g.ListShown}
}
