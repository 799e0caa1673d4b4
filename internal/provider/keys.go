package provider

import (
	"context"
	"fmt"
	"strings"

	"terraform-provider-streamline/internal/key"

	"github.com/hashicorp/terraform-plugin-framework-validators/datasourcevalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

// lookupBy turns computed attributes into the keys of a singular data source, and requires exactly one.
func lookupBy(attributes map[string]schema.Attribute, names ...string) []datasource.ConfigValidator {
	var paths []path.Expression
	for _, name := range names {
		attributes[name] = schema.StringAttribute{
			Optional: true, Computed: true, Validators: []validator.String{notBlank{key.Clean}},
			MarkdownDescription: attributes[name].GetMarkdownDescription() + fmt.Sprintf(" Set exactly one of `%s`. "+
				"As a key it [matches as it looks](../guides/keys.md), and stays in state as typed.", strings.Join(names, "`, `")),
		}
		paths = append(paths, path.MatchRoot(name))
	}
	return []datasource.ConfigValidator{datasourcevalidator.ExactlyOneOf(paths...)}
}

// keyList is a list because a large set costs Terraform quadratic time.
func keyList(description string) schema.Attribute {
	return schema.ListAttribute{
		ElementType: types.StringType, Optional: true,
		Validators:          []validator.List{listvalidator.NoNullValues(), listvalidator.ValueStringsAre(notBlank{strings.TrimSpace})},
		MarkdownDescription: description + " An empty list selects nobody.",
	}
}

// notBlank refuses a value of which trim leaves nothing.
type notBlank struct{ trim func(string) string }

func (notBlank) Description(context.Context) string { return "must not be blank" }

func (v notBlank) MarkdownDescription(ctx context.Context) string { return v.Description(ctx) }

func (v notBlank) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if value := req.ConfigValue; !value.IsNull() && !value.IsUnknown() && v.trim(value.ValueString()) == "" {
		resp.Diagnostics.AddAttributeError(req.Path, summaryBlankKey,
			fmt.Sprintf("%s is blank, so it can match nothing.\n\nGive a value, and check the variable or file that it comes from.", req.Path))
	}
}
