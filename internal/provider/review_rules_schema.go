package provider

import (
	"regexp"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-streamline/internal/key"
)

func ruleArguments() map[string]schema.Attribute {
	domain := format{`a whole domain such as "example.com", with no "@" or "*"`, regexp.MustCompile(`^\s*[^@*\s]+\s*$`).MatchString}
	return map[string]schema.Attribute{
		"allowed_administrators": optionalList("E-mails or ids of the people who may hold an Administrator licence. An empty list allows nobody."),
		"license_seat_caps": schema.MapAttribute{
			ElementType: types.Int64Type, Optional: true,
			Validators:          []validator.Map{mapvalidator.NoNullValues(), mapvalidator.ValueInt64sAre(int64validator.AtLeast(0))},
			MarkdownDescription: "The most seats that each licence type may use, such as `{ Director = 5 }`. Blocked accounts use none.",
		},
		"forbid_expired_logins": optionalFlag("Find accounts whose end date has come and that may still log in. Default: `true`."),
		"expiry_warning_days":   optionalDays("Find accounts whose end date comes within this many days."),
		"internal_email_domains": optionalList("Your own e-mail domains; subdomains are not implied. Every other account, and one with no e-mail, needs an end date.",
			listvalidator.ValueStringsAre(domain)),
		"outsider_max_days":             optionalDays("Find outside accounts that end more than this many days ahead.", int64validator.AlsoRequires(sibling("internal_email_domains"))),
		"require_identity_link":         optionalFlag("Find people who may log in with neither an Active Directory nor an OpenID Connect link. Default: `false`."),
		"staff_emails":                  optionalList("E-mails or ids of people who may log in whatever `staff_file` says, such as contractors."),
		"staff_file":                    staffFileArgument(),
		"forbid_shared_emails":          optionalFlag("Find accounts that share an e-mail. Default: `true`."),
		"forbid_shared_oidc_identities": optionalFlag("Find accounts that share an OpenID Connect identity. Needs Streamline 3.29. Default: `true`."),
		"forbid_shared_ad_links":        optionalFlag("Find accounts that share an Active Directory link. Default: `true`."),
		"approved_group_members": schema.MapAttribute{
			ElementType: listsOfText, Optional: true,
			Validators:          []validator.Map{mapvalidator.NoNullValues(), mapvalidator.KeysAre(filled), mapvalidator.ValueListsAre(allFilled...)},
			MarkdownDescription: "For each group name, the e-mails or ids of the people who may be in it.",
		},
		"exclusive_groups": schema.ListAttribute{
			ElementType: listsOfText, Optional: true,
			Validators: []validator.List{
				listvalidator.NoNullValues(), listvalidator.ValueListsAre(allFilled...), listvalidator.ValueListsAre(listvalidator.SizeAtLeast(2)),
			},
			MarkdownDescription: "Sets of two or more group names. Nobody may be in more than one group of a set.",
		},
	}
}

func waiversArgument(ruleName validator.String) schema.Attribute {
	return schema.ListNestedAttribute{
		Optional:            true,
		Validators:          []validator.List{listvalidator.NoNullValues()},
		MarkdownDescription: "Findings that you accept for a time. Each stays in the reports as `waived`.",
		NestedObject: schema.NestedAttributeObject{Attributes: map[string]schema.Attribute{
			"rule":   requiredText("The name of the rule.", ruleName),
			"person": requiredText("The account's e-mail or id. An e-mail that several accounts hold is an error.", notBlank{key.Clean}),
			"reason": requiredText("Why the finding is accepted.", notBlank{key.Clean}),
			"until":  requiredText("The last day on which the waiver holds, as `YYYY-MM-DD` in `server_time_zone`.", calendarDay),
			"group":  optionalText("The name of one group, to narrow a waiver of `unapproved_member`. Default: every group."),
		}},
	}
}
