package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"time"
	"unicode/utf8"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/staff"
)

func (s Settings) newDocument(verdict string, policy review.Policy, stamp Stamp) document {
	return document{
		FormatVersion: formatVersion,
		Verdict:       verdict,
		Policy:        policy,
		Run: jsonRun{
			ID:              s.RunID(),
			Endpoint:        orNull(s.Endpoint),
			Account:         orNull(s.Account),
			StartedAt:       s.Started.UTC().Format(time.RFC3339),
			AsOf:            orNull(s.AsOf),
			ServerTimeZone:  s.Started.Location().String(),
			ProviderVersion: s.Version,
			Stamp:           stamp,
		},
	}
}

func (i Incomplete) document(stamp Stamp) document {
	d := i.newDocument(verdictIncomplete, i.Policy, stamp)
	d.Error = i.Why
	return d
}

func (r *Review) document(stamp Stamp) document {
	verdict := verdictFailed
	if r.Passed() {
		verdict = verdictPassed
	}
	d := r.newDocument(verdict, r.Policy, stamp)
	d.Findings = convert(r.Findings, findingToJSON)
	d.Caveats = phrase.InEnglish(r.Caveats)
	d.UnusedApprovals = phrase.InEnglish(r.Unused)
	d.SignOff = r.signOffToJSON()
	d.Groups = convert(r.Groups, listedGroupToJSON)
	d.UnknownMemberIDs = append([]string{}, r.StrangerIDs...)
	if r.Policy.StaffFile != nil {
		d.Run.StaffFile = staffToJSON(r.Staff, *r.Policy.StaffFile)
	}
	if r.Previous != nil {
		d.Changes = convert(r.Changes, changeToJSON)
		d.NotCompared = phrase.InEnglish(r.NotCompared)
	}
	return d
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
		Columns:          convert(roster.Columns[:min(len(roster.Columns), mostColumns)], columnToJSON),
	}
}

func findingToJSON(f review.Finding) jsonFinding {
	return jsonFinding{
		Rule:     f.Rule,
		Status:   f.Status,
		PersonID: orNull(f.PersonID),
		FullName: orNull(f.FullName),
		Email:    orNull(f.Email),
		Detail:   f.Detail.String(),
	}
}

func changeToJSON(c review.Change) jsonChange {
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

// write adds the accounts one at a time, each on a line, so that a large file is never whole in memory.
func (d document) write(w io.Writer, accounts []directory.Account) error {
	head, err := json.MarshalIndent(d, "", "  ")
	put := func(format string, text []byte) {
		_, writeErr := fmt.Fprintf(w, format, escaped(text))
		err = cmp.Or(err, writeErr)
	}
	if len(accounts) == 0 {
		put("%s\n", head)
		return err
	}
	// The accounts are the last field, and are null so far.
	put("%s[\n", bytes.TrimSuffix(head, []byte("null\n}")))
	for i, account := range accounts {
		line, marshalErr := json.Marshal(accountToJSON(account))
		if err = cmp.Or(err, marshalErr); i < len(accounts)-1 {
			put("    %s,\n", line)
		} else {
			put("    %s\n  ]\n}\n", line)
		}
	}
	return err
}

// escaped keeps names exact for the next comparison, and spells what is invisible in them as escapes.
func escaped(text []byte) (out []byte) {
	for {
		i := bytes.IndexFunc(text, func(r rune) bool { return r > '~' && isControl(r) })
		if i < 0 {
			return append(out, text...)
		}
		r, size := utf8.DecodeRune(text[i:])
		out, text = fmt.Appendf(out, `%s\u%04x`, text[:i], r), text[i+size:]
	}
}
