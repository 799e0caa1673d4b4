package provider

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/datasourcevalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

// lookupBy turns two computed attributes into the keys of a singular data source, and requires exactly one.
func lookupBy(attributes map[string]schema.Attribute, first, second string) []datasource.ConfigValidator {
	for _, name := range []string{first, second} {
		attributes[name] = schema.StringAttribute{
			Optional: true, Computed: true, Validators: []validator.String{notBlank{}},
			MarkdownDescription: attributes[name].GetMarkdownDescription() + fmt.Sprintf(" Set exactly one of `%s` and `%s`. "+
				"As a key it matches whole, in any letter case and with spaces around it, and stays in state as typed.", first, second),
		}
	}
	return []datasource.ConfigValidator{datasourcevalidator.ExactlyOneOf(path.MatchRoot(first), path.MatchRoot(second))}
}

// keyList is a list because a large set costs Terraform quadratic time.
func keyList(description string) schema.Attribute {
	return schema.ListAttribute{
		ElementType: types.StringType, Optional: true,
		Validators:          []validator.List{listvalidator.NoNullValues(), listvalidator.ValueStringsAre(notBlank{})},
		MarkdownDescription: description + " An empty list selects nobody.",
	}
}

type notBlank struct{}

func (notBlank) Description(context.Context) string { return "must not be blank" }

func (v notBlank) MarkdownDescription(ctx context.Context) string { return v.Description(ctx) }

func (notBlank) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if value := req.ConfigValue; !value.IsNull() && !value.IsUnknown() && strings.TrimSpace(value.ValueString()) == "" {
		resp.Diagnostics.AddAttributeError(req.Path, summaryBlankKey,
			fmt.Sprintf("%s is blank, so it can match nothing.\n\nGive a value, and check the variable or file that it comes from.", req.Path))
	}
}
