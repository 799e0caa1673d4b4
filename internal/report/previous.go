package report

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/slclient"
)

// Previous is an earlier review, read from its review.json.
type Previous struct {
	path, endpoint, started string
	accounts                []review.Account
}

func badPrevious(path, nextStep, format string, args ...any) error {
	return failure.New(failure.PreviousReview, "previous_review %q %s", path, fmt.Sprintf(format, args...)).Advising(nextStep)
}

const giveFinishedReview = "Give a copy of the review.json of the last finished review of this server, or leave previous_review out for a first one."

// ReadPrevious refuses whatever could make a change look like none.
func ReadPrevious(path string) (*Previous, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, badPrevious(path, giveFinishedReview, "cannot be read: %v", errors.Unwrap(err))
	}
	// Notepad adds a byte-order mark, and PowerShell's > makes UTF-16.
	data, _, err = transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	var d struct {
		FormatVersion int           `json:"format_version"`
		Verdict       string        `json:"verdict"`
		Run           jsonRun       `json:"run"`
		Accounts      []jsonAccount `json:"accounts"`
	}
	// After a value of the wrong type the rest is still decoded, so a newer format is known by its version.
	err = cmp.Or(err, json.Unmarshal(data, &d))
	switch {
	case d.FormatVersion > formatVersion:
		return nil, badPrevious(path, "Upgrade the provider, or give an older review.", "has the format version %d, and this provider reads up to %d", d.FormatVersion, formatVersion)
	case err == nil && d.Verdict == verdictIncomplete:
		return nil, badPrevious(path, giveFinishedReview, "is from a run that was incomplete")
	case err != nil, d.FormatVersion < 1, d.Verdict != verdictPassed && d.Verdict != verdictFailed, len(d.Accounts) == 0, !utf8.Valid(data):
		return nil, badPrevious(path, giveFinishedReview, "is damaged, or is not a review.json")
	}
	p := &Previous{path: path, endpoint: orEmpty(d.Run.Endpoint), started: d.Run.StartedAt}
	slices.SortFunc(d.Accounts, func(a, b jsonAccount) int { return cmp.Compare(a.ID, b.ID) })
	for i, stored := range d.Accounts {
		account, whole := stored.account()
		if !whole || i > 0 && d.Accounts[i-1].ID == stored.ID {
			return nil, badPrevious(path, giveFinishedReview, "is damaged at the account %q", stored.ID)
		}
		p.accounts = append(p.accounts, account)
	}
	return p, nil
}

// Compare gives the changes from then to these accounts.
func (p *Previous) Compare(accounts []review.Account) (review.Comparison, error) {
	comparison, ok := review.Compare(p.accounts, accounts)
	if !ok {
		return review.Comparison{}, badPrevious(p.path, giveFinishedReview, "has no account in common with this directory; it is from %s", p.endpoint)
	}
	return comparison, nil
}

func orEmpty(text *string) string { return *cmp.Or(text, new("")) }

func orUnsaid(flag *bool) slclient.Flag {
	if flag == nil {
		return slclient.Unsaid
	}
	return slclient.FlagOf(*flag)
}

func (a jsonAccount) account() (account review.Account, whole bool) {
	end, err := time.Parse(time.DateOnly, orEmpty(a.ExpireDate))
	p := &directory.Person{LoginAllowed: orUnsaid(a.LoginAllowed), Person: slclient.Person{
		ID: a.ID, FullName: orEmpty(a.FullName), Email: orEmpty(a.Email), License: orEmpty(a.LicenseType), LinkToAD: orEmpty(a.LinkToAD),
		ExpiresAt: end, NeverExpires: orUnsaid(a.NeverExpires),
		OIDCLinks: convert(a.Links, func(l jsonLink) slclient.OIDCLink {
			return slclient.OIDCLink{AuthenticationType: orEmpty(l.AuthenticationType), NameIdentifier: orEmpty(l.NameIdentifier)}
		}),
	}}
	groups := convert(a.Groups, func(g jsonGroup) review.GroupRef { return review.GroupRef{ID: g.ID, Name: orEmpty(g.Name)} })
	return review.Account{Person: p, Groups: groups}, a.ID != "" && a.LoginAllowed != nil && (err == nil) == (p.NeverExpires == slclient.No)
}
