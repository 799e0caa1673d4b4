package provider

import (
	"fmt"
	"maps"
	"regexp"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/objectvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
)

const neverTimestamp = "For the current time use `plantimestamp()`. With `timestamp()`, Terraform puts the read off until apply, " +
	"and the plan exits 0 with no review."

var (
	listsOfText = types.ListType{ElemType: types.StringType}
	calendarDay = timeFormat(time.DateOnly, `a date such as "2030-01-31"`)
)

func optionalDays(description string, validators ...validator.Int64) schema.Attribute {
	return schema.Int64Attribute{Optional: true, MarkdownDescription: description, Validators: append(validators, int64validator.Between(1, 36500))}
}

func sibling(name string) path.Expression { return path.MatchRelative().AtParent().AtName(name) }

func reviewSchema() schema.Schema {
	var names []string
	var table strings.Builder
	for _, rule := range review.Rules {
		names = append(names, rule.Name)
		fmt.Fprintf(&table, "\n| `%s` | %s | %s | %s |", rule.Name, rule.Title, rule.SetBy, rule.Default)
	}
	ruleName := stringvalidator.OneOf(names...)

	attributes := reviewModel.attributes()
	maps.Copy(attributes, ruleArguments())
	maps.Copy(attributes, map[string]schema.Attribute{
		"include_blocked": optionalFlag("Keep the findings of blocked accounts on end dates, outsiders, shared identities and conflicting groups. " +
			"`unapproved_administrator` and `unapproved_member` always cover blocked accounts. Default: `false`."),
		"warn_only": optionalList("Rules whose findings get the status `warning` and do not fail the review.", listvalidator.ValueStringsAre(ruleName)),
		"waivers": schema.ListNestedAttribute{
			Optional: true, Validators: []validator.List{listvalidator.NoNullValues()},
			MarkdownDescription: "Accepted findings. Each stays in the reports as `waived`, and also covers that person's missing data for that rule.",
			NestedObject: schema.NestedAttributeObject{Attributes: map[string]schema.Attribute{
				"rule":   requiredText("The rule's name.", ruleName),
				"person": requiredText("An e-mail or an id. An e-mail that several accounts hold is an error.", notBlank{key.Clean}),
				"reason": requiredText("Why it is accepted.", notBlank{key.Clean}),
				"group":  optionalText("The name of one group, to narrow a waiver of `unapproved_member`. Without it, the waiver covers every group."),
				"until":  requiredText("`YYYY-MM-DD`. It holds through that day in `server_time_zone`.", calendarDay),
			}},
		},
		"on_findings": optionalText("What a failed review does: `error` fails the plan, `warning` warns, and `none` leaves it to your own conditions. "+
			"A failed read is always an error. Default: `error`.", stringvalidator.OneOf("error", "warning", "none")),
		"as_of": optionalText("The moment at which end dates, dismissals and waivers are judged, in RFC 3339. Default: the time of the read. "+neverTimestamp,
			timeFormat(time.RFC3339, `an RFC 3339 time such as "2030-01-31T00:00:00Z"`)),
		"report_dir": optionalText("A folder for the [six reports](../guides/reports.md), relative to Terraform's working directory and created if needed. " +
			"With it, reading this data source writes files, even when the review fails. " + neverTimestamp),
		"report_language": optionalText("`en` or `ru`, for the files that people read. Rule names, JSON and attributes stay English. Default: `en`.",
			stringvalidator.OneOf(string(phrase.English), string(phrase.Russian))),
		"previous_review": optionalText("Path of an earlier `review.json`, outside `report_dir`. Fills `changes`."),
		"include_details": optionalFlag("Add login, company and position to the reports, from [GetPersonsXml](../guides/compatibility.md#login-names). Default: `false`."),
		"csv_separator":   optionalText("Excel splits on `;` with Russian regional settings and on `,` with English ones. Default: `;`.", stringvalidator.OneOf(";", ",")),
	})
	return schema.Schema{
		Attributes: attributes,
		Blocks:     map[string]schema.Block{"sign_off": signOffBlock()},
		MarkdownDescription: "Judges every account by your rules, writes the evidence, and fails the plan on a finding. " +
			"See the [guide](../guides/access-review.md).\n\n| Rule | Finds | Set by | Default |\n| --- | --- | --- | --- |" + table.String(),
	}
}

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
		"staff_emails":                  optionalList("E-mails or ids of people who may log in, beside those in `staff_file`."),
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

func staffFileArgument() schema.Attribute {
	return schema.SingleNestedAttribute{
		Optional: true,
		MarkdownDescription: "HR's list of who is employed, [as it was exported](../guides/staff-file.md). " +
			"Terraform silently drops a misspelt name in this object, so check the settings in the first report.",
		Attributes: map[string]schema.Attribute{
			"path":         requiredText("An XLSX workbook, a CSV file, an HTML table or a list of addresses, relative to Terraform's working directory.", filled),
			"sheet":        optionalText("The name of the sheet to read, if several hold addresses."),
			"email_column": optionalText("The header of the column with work e-mails, if several hold addresses."),
			"name_column": optionalText("The header of the column with full names. Accounts whose e-mail is not in the file are then " +
				"[matched by name](../guides/staff-file.md#matching-by-name), and the file needs no addresses."),
			"dismissal_column": optionalText("The header of the column with the last working day. " +
				`Default: «Дата увольнения», "Dismissal date" or "Termination date".`),
			"status_column": optionalText("The header of a column of statuses.", stringvalidator.AlsoRequires(sibling("employed_statuses"))),
			"employed_statuses": optionalList("The only statuses that count as staff.",
				listvalidator.SizeAtLeast(1), listvalidator.AlsoRequires(sibling("status_column"))),
			"ignore_columns": optionalList("The headers of columns that say nothing about employment. They raise no doubt and no caveat. " +
				"A column with no header is named by its letter."),
			"show_columns": optionalList("The headers of columns to copy onto the Accounts sheet of the workbook, such as the department."),
			"max_age_days": optionalDays("If the file is older than this many days, `not_on_staff` is `unjudged`. Default: the age is not checked."),
			"exported_on": optionalText("The day from which the age is counted, as `YYYY-MM-DD`. Set it for a file kept in git, "+
				"because a checkout resets the modification time. Default: the file's modification time.", calendarDay),
		},
	}
}

// signOffBlock is a block, because Terraform reports a misspelt name in a block and silently drops one in an object.
func signOffBlock() schema.Block {
	return schema.SingleNestedBlock{
		MarkdownDescription: "Reads reviewers' decisions on an earlier review, and checks that they were carried out. See [Sign-off](../guides/sign-off.md).",
		// The framework would demand a Required attribute even when the block is absent.
		Validators: []validator.Object{objectvalidator.AlsoRequires(path.MatchRelative().AtName("dir"))},
		Attributes: map[string]schema.Attribute{
			"dir": optionalText("Required. A folder with the `review.json` of the review that was signed, and the workbooks that reviewers filled in. " +
				"It cannot be `report_dir` or hold it. A folder under `report_dir/kept/` works."),
			"due": optionalText("`YYYY-MM-DD`. Through that day, missing decisions and those not carried out are warnings. "+
				"Default: they fail the review at once.", calendarDay),
			"max_age_days": optionalDays("If the signed review is older than this many days, that is one `not_signed_off` violation. " +
				"Default: the age is not checked."),
		},
	}
}
