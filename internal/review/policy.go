package review

import (
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/staff"
)

// Policy is what a review demands. A nil list or number switches its rule off; an empty list allows nobody.
// The JSON names are those of the data source's arguments, and part of review.json.
type Policy struct {
	AllowedAdministrators      []string            `json:"allowed_administrators"`
	LicenseSeatCaps            map[string]int      `json:"license_seat_caps"`
	ForbidExpiredLogins        bool                `json:"forbid_expired_logins"`
	ExpiryWarningDays          *int                `json:"expiry_warning_days"`
	InternalEmailDomains       []string            `json:"internal_email_domains"`
	OutsiderMaxDays            *int                `json:"outsider_max_days"`
	RequireIdentityLink        bool                `json:"require_identity_link"`
	StaffEmails                []string            `json:"staff_emails"`
	StaffFile                  *staff.Options      `json:"staff_file"`
	ForbidSharedEmails         bool                `json:"forbid_shared_emails"`
	ForbidSharedOIDCIdentities bool                `json:"forbid_shared_oidc_identities"`
	ForbidSharedADLinks        bool                `json:"forbid_shared_ad_links"`
	ApprovedGroupMembers       map[string][]string `json:"approved_group_members"`
	ExclusiveGroups            [][]string          `json:"exclusive_groups"`

	IncludeBlocked bool     `json:"include_blocked"`
	WarnOnly       []string `json:"warn_only"`
	Waivers        []Waiver `json:"waivers"`
}

// Waiver accepts one person's findings under one rule, through the day Until (YYYY-MM-DD).
type Waiver struct {
	Rule   string `json:"rule"`
	Person string `json:"person"`
	Reason string `json:"reason"`
	Until  string `json:"until"`
}

// NeedsGroups reports whether a rule that is on looks at groups.
func (p Policy) NeedsGroups() bool { return len(p.ApprovedGroupMembers)+len(p.ExclusiveGroups) > 0 }

// Warns reports whether a rule's findings are only warnings.
func (p Policy) Warns(rule Rule) bool { return slices.Contains(p.WarnOnly, rule.Name) }

// Check refuses what every directory would pass.
func (p Policy) Check() error {
	for _, set := range p.ExclusiveGroups {
		if !slices.ContainsFunc(set, func(name string) bool { return key.Fold(name) != key.Fold(set[0]) }) {
			return failure.New(failure.Policy, "The set %s in exclusive_groups names one group, so nobody could break it", failure.QuoteAll(set)).
				Advising("Name at least two different groups in each set.")
		}
	}
	if slices.ContainsFunc(Rules, func(r Rule) bool { return r.On(p) && !p.Warns(r) }) {
		return nil
	}
	return failure.New(failure.Policy, "Every rule is switched off or in warn_only, so the review could never fail").
		Advising(`Switch at least one on. To report without failing, set on_findings = "warning".`)
}

// entries is a list of people, by e-mail or id.
type entries struct {
	emails, ids map[string]bool // true once the entry has matched someone
}

// isEmail keeps the two kinds apart: anyone may be able to put another's id into their own e-mail field.
func isEmail(entry string) bool { return strings.Contains(entry, "@") }

func newEntries(list []string) entries {
	e := entries{make(map[string]bool, len(list)), map[string]bool{}}
	for _, entry := range list {
		set, k := e.place(entry)
		set[k] = false
	}
	return e
}

func (e entries) place(entry string) (set map[string]bool, k string) {
	if isEmail(entry) {
		return e.emails, key.Email(entry)
	}
	return e.ids, key.ID(entry)
}

// cover reports whether p is listed, and remembers which entries said so.
func (e entries) cover(p person) bool {
	_, byEmail := e.emails[p.email]
	_, byID := e.ids[p.ID]
	if byEmail {
		e.emails[p.email] = true
	}
	if byID {
		e.ids[p.ID] = true
	}
	return byEmail || byID
}

func (e entries) unused(list []string) []string {
	return slices.DeleteFunc(slices.Clone(list), func(entry string) bool {
		set, k := e.place(entry)
		return set[k]
	})
}

// doubtEntries warns of entries that can match nobody, such as whole lines of a table.
func (a *audit) doubtEntries(argument string, list []string, nextStep string) {
	var doubtful []string
	for _, entry := range list {
		if !key.IsAddress(entry) && a.byID(key.ID(entry)).stranger {
			doubtful = append(doubtful, strconv.Quote(entry))
		}
	}
	if len(doubtful) > 0 {
		a.result.Warnings = append(a.result.Warnings, failure.New(failure.PolicyEntry,
			"In %s, neither an e-mail address nor the id of an account: %s", argument, failure.List(doubtful, ", ")).Advising(nextStep))
	}
}
