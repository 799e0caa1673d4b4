package provider

import (
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/review/staff"
	"terraform-provider-streamline/internal/slclient"
)

// policyOf applies the defaults. They stay out of the schema, which cannot hold any for a data source.
func policyOf(config object) rules.Policy {
	policy := rules.Policy{
		AllowedAdministrators:      config.list("allowed_administrators"),
		LicenseSeatCaps:            map[string]int{},
		ForbidExpiredLogins:        config.flag("forbid_expired_logins") != slclient.No,
		ExpiryWarningDays:          config.number("expiry_warning_days"),
		InternalEmailDomains:       config.list("internal_email_domains"),
		OutsiderMaxDays:            config.number("outsider_max_days"),
		RequireIdentityLink:        config.flag("require_identity_link") == slclient.Yes,
		StaffEmails:                config.list("staff_emails"),
		ForbidSharedEmails:         config.flag("forbid_shared_emails") != slclient.No,
		ForbidSharedOIDCIdentities: config.flag("forbid_shared_oidc_identities") != slclient.No,
		ForbidSharedADLinks:        config.flag("forbid_shared_ad_links") != slclient.No,
		ApprovedGroupMembers:       map[string][]string{},
		ReviewerColumn:             config.text("reviewer_column"),
		IncludeBlocked:             config.flag("include_blocked") == slclient.Yes,
		WarnOnly:                   config.list("warn_only"),
	}
	caps := attributesOf(config.value("license_seat_caps"))
	for license := range caps {
		policy.LicenseSeatCaps[license] = *caps.number(license)
	}
	groups := attributesOf(config.value("approved_group_members"))
	for name := range groups {
		policy.ApprovedGroupMembers[name] = groups.list(name)
	}
	for _, set := range elementsOf(config.value("exclusive_groups")) {
		policy.ExclusiveGroups = append(policy.ExclusiveGroups, textsOf(set))
	}
	for _, element := range elementsOf(config.value("waivers")) {
		w := attributesOf(element)
		policy.Waivers = append(policy.Waivers, rules.Waiver{
			Rule:   w.text("rule"),
			Person: w.text("person"),
			Reason: w.text("reason"),
			Until:  w.text("until"),
			Group:  w.text("group"),
		})
	}
	policy.StaffFile = staffOptionsOf(attributesOf(config.value("staff_file")))
	policy.SignOff = signOffOptionsOf(attributesOf(config.value("sign_off")))
	return policy
}

func staffOptionsOf(file object) *staff.Options {
	if file == nil {
		return nil
	}
	return &staff.Options{
		Path:             file.text("path"),
		Sheet:            file.text("sheet"),
		EmailColumn:      file.text("email_column"),
		NameColumn:       file.text("name_column"),
		DismissalColumn:  file.text("dismissal_column"),
		StatusColumn:     file.text("status_column"),
		EmployedStatuses: file.list("employed_statuses"),
		IgnoreColumns:    file.list("ignore_columns"),
		IgnoreTexts:      file.list("ignore_texts"),
		CurrentStaffOnly: file.flag("current_staff_only") == slclient.Yes,
		ShowColumns:      file.list("show_columns"),
		MaxAgeDays:       file.number("max_age_days"),
		ExportedOn:       file.text("exported_on"),
	}
}

func signOffOptionsOf(block object) *signoff.Options {
	if block == nil {
		return nil
	}
	return &signoff.Options{
		Dir:        block.text("dir"),
		Due:        block.text("due"),
		MaxAgeDays: block.number("max_age_days"),
	}
}
