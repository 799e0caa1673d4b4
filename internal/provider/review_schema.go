package provider

import (
	"fmt"
	"maps"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

const notTimestamp = "`plantimestamp()`. With `timestamp()`, Terraform puts the read off until apply, and the plan exits 0 with no review."

var (
	listsOfText = types.ListType{ElemType: types.StringType}
	calendarDay = timeFormat(time.DateOnly, `a date such as "2030-01-31"`)
)

func optionalDays(description string, validators ...validator.Int64) schema.Attribute {
	const century = 36500
	return schema.Int64Attribute{
		Optional:            true,
		MarkdownDescription: description,
		Validators:          append(validators, int64validator.Between(1, century)),
	}
}

func sibling(name string) path.Expression { return path.MatchRelative().AtParent().AtName(name) }

func reviewSchema() schema.Schema {
	attributes := reviewModel.attributes()
	maps.Copy(attributes, ruleArguments())
	maps.Copy(attributes, judgingArguments())
	maps.Copy(attributes, reportArguments())
	return schema.Schema{
		MarkdownDescription: reviewDescription(),
		Attributes:          attributes,
		Blocks:              map[string]schema.Block{"sign_off": signOffBlock()},
	}
}

func reviewDescription() string {
	var text strings.Builder
	text.WriteString("Checks every account against your rules, writes the reports, and fails the plan on a finding.\n\n" +
		"| Rule | Finds | Set by | Default |\n| --- | --- | --- | --- |")
	defaults := map[bool]string{true: "on", false: "off"}
	for _, rule := range rules.Rules {
		fmt.Fprintf(&text, "\n| `%s` | %s | %s | %s |", rule.Name, rule.Title, rule.SetBy, defaults[rule.IsOnByDefault])
	}
	return text.String()
}

func judgingArguments() map[string]schema.Attribute {
	var names []string
	for _, rule := range rules.Rules {
		names = append(names, rule.Name)
	}
	ruleName := stringvalidator.OneOf(names...)
	return map[string]schema.Attribute{
		"include_blocked": optionalFlag(
			"Also judge blocked accounts on end dates, outside access, shared identities and conflicting groups. " +
				"`unapproved_administrator` and `unapproved_member` always cover blocked accounts. Default: `false`."),
		"warn_only": optionalList(
			"The names of rules whose findings get the status `warning` and do not fail the review.",
			listvalidator.ValueStringsAre(ruleName)),
		"waivers": waiversArgument(ruleName),
		"on_findings": optionalText(
			"What a failed review does: `error` fails the plan, `warning` warns, and `none` leaves it to your own conditions. "+
				"A failed read is always an error, and caveats always warn. Default: `error`.",
			stringvalidator.OneOf("error", "warning", "none")),
		"as_of": optionalText(
			"The moment at which end dates, dismissals, waivers, deadlines and ages are judged, in RFC 3339. "+
				"Default: the time of the read. To count from the current time, use "+notTimestamp,
			timeFormat(time.RFC3339, `an RFC 3339 time such as "2030-01-31T00:00:00Z"`)),
	}
}

func reportArguments() map[string]schema.Attribute {
	return map[string]schema.Attribute{
		"report_dir": optionalText(
			"A folder for the six reports, relative to Terraform's working directory and created if needed. " +
				"With it, reading this data source writes files, even when the review fails. To put the day into the folder's name, use " + notTimestamp),
		"reviewer_column": optionalText(
			"The header of the staff file's column that says who reviews each person, such as the manager or the department. "+
				"The plan then also writes a workbook for each reviewer to `report_dir/reviewers/`. "+
				"Needs `staff_file` and `report_dir`.",
			stringvalidator.AlsoRequires(path.MatchRoot("staff_file"), path.MatchRoot("report_dir"))),
		"report_language": optionalText(
			"`en` or `ru`, for the files that people read. Rule names, JSON and attributes stay English. Default: `en`.",
			stringvalidator.OneOf(string(phrase.English), string(phrase.Russian))),
		"previous_review": optionalText(
			"The path of an earlier `review.json`, outside `report_dir`. The attribute `changes` and the reports then list what differs."),
		"include_details": optionalFlag(
			"Add each person's login, company and position to the reports. " +
				"They need GetPersonsXml, which a server may lack. Default: `false`."),
		"csv_separator": optionalText(
			"The separator of the CSV. Excel splits on `;` with Russian regional settings and on `,` with English ones. Default: `;`.",
			stringvalidator.OneOf(";", ",")),
	}
}
