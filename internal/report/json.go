package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"time"
	"unicode/utf8"

	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/slclient"
)

func orNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}

func flagOrNull(flag slclient.Flag) *bool {
	if flag == slclient.Unsaid {
		return nil
	}
	return new(flag == slclient.Yes)
}

func (r Settings) document(verdict string, policy review.Policy) document {
	return document{FormatVersion: formatVersion, Verdict: verdict, Policy: policy, Run: jsonRun{
		Endpoint: orNull(r.Endpoint), Account: orNull(r.Account), StartedAt: r.Started.UTC().Format(time.RFC3339), AsOf: orNull(r.AsOf),
		ServerTimeZone: r.Started.Location().String(), ProviderVersion: r.Version,
	}}
}

func (r *Review) writeJSON(w io.Writer) error {
	d := r.document(verdictFailed, r.Policy)
	if r.Passed() {
		d.Verdict = verdictPassed
	}
	if file := r.Staff; file.Name != "" {
		d.Run.StaffFile = &jsonStaff{file.Name, file.SHA256, file.Rows, file.Current, file.Skipped}
	}
	d.Findings = convert(r.Findings, func(f review.Finding) jsonFinding {
		return jsonFinding{f.Rule, f.Status, orNull(f.PersonID), orNull(f.FullName), orNull(f.Email), f.Detail.String()}
	})
	d.Changes = convert(r.Changes, func(c review.Change) jsonChange {
		return jsonChange{c.Account.ID, orNull(c.Account.FullName), c.Kind.Name, orNull(c.Before.String()), orNull(c.After.String())}
	})
	if d.UnusedApprovals = phrase.InEnglish(r.Unused); r.Previous != nil {
		d.NotCompared = phrase.InEnglish(r.NotCompared)
	}
	return d.write(w, r.Accounts)
}

func (i Incomplete) writeJSON(w io.Writer) error {
	d := i.document(verdictIncomplete, i.Policy)
	d.Error = i.Why
	return d.write(w, nil)
}

func accountToJSON(a review.Account) jsonAccount {
	stored := jsonAccount{
		ID: a.ID, FullName: orNull(a.FullName), Email: orNull(a.Email), LicenseType: orNull(a.License),
		LoginAllowed: flagOrNull(a.LoginAllowed), NeverExpires: flagOrNull(a.NeverExpires), LinkToAD: orNull(a.LinkToAD),
		Links: convert(a.OIDCLinks, func(l slclient.OIDCLink) jsonLink {
			return jsonLink{orNull(l.AuthenticationType), orNull(l.NameIdentifier)}
		}),
		Groups:   convert(a.Groups, func(g review.GroupRef) jsonGroup { return jsonGroup{g.ID, orNull(g.Name)} }),
		Username: orNull(a.Details.Username), Company: orNull(a.Details.Company), Position: orNull(a.Details.Position),
	}
	if a.NeverExpires == slclient.No {
		stored.ExpireDate = new(a.EndDate().String())
	}
	return stored
}

// write adds the accounts one at a time, each on a line, so that a large file is never whole in memory.
func (d document) write(w io.Writer, accounts []review.Account) error {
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
		i := bytes.IndexFunc(text, func(r rune) bool { return r > '~' && spoils(r) })
		if i < 0 {
			return append(out, text...)
		}
		r, size := utf8.DecodeRune(text[i:])
		out, text = fmt.Appendf(out, `%s\u%04x`, text[:i], r), text[i+size:]
	}
}
