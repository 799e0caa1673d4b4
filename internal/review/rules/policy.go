package rules

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/review/staff"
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
	SignOff                    *signoff.Options    `json:"sign_off"`
	ReviewerColumn             string              `json:"reviewer_column,omitzero"`

	IncludeBlocked bool     `json:"include_blocked"`
	WarnOnly       []string `json:"warn_only"`
	Waivers        []Waiver `json:"waivers"`
}

// NeedsGroups reports whether a rule that is on looks at groups.
func (p Policy) NeedsGroups() bool {
	return len(p.ApprovedGroupMembers) > 0 || len(p.ExclusiveGroups) > 0 || p.SignOff != nil
}

// Warns reports whether a rule's findings are only warnings.
func (p Policy) Warns(rule Rule) bool { return slices.Contains(p.WarnOnly, rule.Name) }

// Check refuses what every directory would pass, and a waiver that would cover more than it says.
func (p Policy) Check() error {
	return cmp.Or(p.checkExclusiveGroups(), p.checkWaivers(), p.checkCanFail())
}

func (p Policy) checkExclusiveGroups() error {
	for _, set := range p.ExclusiveGroups {
		isAnotherGroup := func(name string) bool { return key.Fold(name) != key.Fold(set[0]) }
		if !slices.ContainsFunc(set, isAnotherGroup) {
			return failure.New(failure.Policy,
				"The set %s in exclusive_groups names one group, so nobody could break it", failure.QuoteAll(set)).
				Advising("Name at least two different groups in each set.")
		}
	}
	return nil
}

func (p Policy) checkWaivers() error {
	for _, w := range p.Waivers {
		if w.Group != "" && w.Rule != unapprovedMember {
			return failure.New(failure.Policy,
				"The waiver of %s for %q has a group, which narrows only %s", w.Rule, w.Person, unapprovedMember).
				Advising("Remove group from that waiver.")
		}
	}
	return nil
}

func (p Policy) checkCanFail() error {
	canFail := func(r Rule) bool { return r.On(p) && !p.Warns(r) }
	if slices.ContainsFunc(Rules, canFail) {
		return nil
	}
	return failure.New(failure.Policy, "Every rule is switched off or in warn_only, so the review could never fail").
		Advising(`Switch at least one on. To report without failing, set on_findings = "warning".`)
}
