package provider

import (
	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/objectvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
)

func staffFileArgument() schema.Attribute {
	return schema.SingleNestedAttribute{
		Optional: true,
		MarkdownDescription: "HR's list of who is employed, as it was exported. " +
			"Terraform silently drops a misspelt name in this object, so check the settings in the first report.",
		Attributes: map[string]schema.Attribute{
			"path":         requiredText("An XLSX workbook, a CSV file, an HTML table or a list of addresses, relative to Terraform's working directory.", filled),
			"sheet":        optionalText("The name of the sheet with the staff, if several hold addresses. The others are still searched for leavers."),
			"email_column": optionalText("The header of the column with work e-mails, if several hold addresses."),
			"name_column": optionalText("The header of the column with full names, or with the surname if the parts have a column each. Accounts whose e-mail is not in the file are then " +
				"matched by name, and the file needs no addresses."),
			"dismissal_column": optionalText("The header of the column with the last working day. " +
				`Default: «Дата увольнения», "Dismissal date" or "Termination date".`),
			"status_column": optionalText("The header of a column of statuses.", stringvalidator.AlsoRequires(sibling("employed_statuses"))),
			"employed_statuses": optionalList("The only statuses that count as staff.",
				listvalidator.SizeAtLeast(1), listvalidator.AlsoRequires(sibling("status_column"))),
			"ignore_columns": optionalList("The headers of columns that can never mark a leaver, such as the end of a holiday. " +
				"They are not searched at all. A column with no header is named by its letter."),
			"ignore_texts": optionalList("Texts that only look like a sign of leaving, such as «уволен в запас». A cell, a note or a heading " +
				"that is exactly one of them gives no sign. They never apply to the dismissal or the status column."),
			"current_staff_only": optionalFlag("Says that the file never lists leavers, which clears the caveat on a file with no dismissal " +
				"or status column. Every column is still searched for signs of leaving. Default: `false`."),
			"show_columns": optionalList("The headers of columns to copy onto the Accounts sheet of the workbook, such as the department."),
			"max_age_days": optionalDays("If the file is older than this many days, `not_on_staff` is `unjudged`. Default: the age is not checked."),
			"exported_on": optionalText("The day from which the age is counted, as `YYYY-MM-DD`. Set it whenever the file is copied, mailed "+
				"or kept in git, because that resets the modification time. Default: the file's modification time.", calendarDay),
		},
	}
}

// signOffBlock is a block, because Terraform reports a misspelt name in a block and silently drops one in an object.
func signOffBlock() schema.Block {
	return schema.SingleNestedBlock{
		MarkdownDescription: "Reads reviewers' decisions on an earlier review, and checks that they were carried out.",
		// The framework would demand a Required attribute even when the block is absent.
		Validators: []validator.Object{objectvalidator.AlsoRequires(path.MatchRelative().AtName("dir"))},
		Attributes: map[string]schema.Attribute{
			"dir": optionalText("Required. The folder of the current round: a copy of `report_dir`, with the workbooks that reviewers filled in anywhere inside it. " +
				"It cannot be `report_dir` or hold it. A folder under `report_dir/kept/` works."),
			"due": optionalText("`YYYY-MM-DD`. Through that day, this round's missing decisions and those not carried out are warnings. "+
				"Default: they fail the review at once.", calendarDay),
			"max_age_days": optionalDays("If the signed review is older than this many days, one `not_signed_off` violation says that the next round is due. " +
				"Default: the age is not checked."),
		},
	}
}
