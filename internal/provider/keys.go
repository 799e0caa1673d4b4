package provider

import (
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework-validators/datasourcevalidator"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-streamline/internal/key"
)

// lookupBy turns computed attributes into the keys of a singular data source, and requires exactly one.
// Their descriptions in the model are therefore those of inputs.
func lookupBy(attributes map[string]schema.Attribute, names ...string) []datasource.ConfigValidator {
	var paths []path.Expression
	for _, name := range names {
		attributes[name] = schema.StringAttribute{
			Optional: true, Computed: true, Validators: []validator.String{notBlank{key.Clean}},
			MarkdownDescription: attributes[name].GetMarkdownDescription() + fmt.Sprintf(" Set exactly one of `%s`. Letter case makes no difference.", strings.Join(names, "`, `")),
		}
		paths = append(paths, path.MatchRoot(name))
	}
	return []datasource.ConfigValidator{datasourcevalidator.ExactlyOneOf(paths...)}
}

// keyList is a list because a large set costs Terraform quadratic time.
func keyList(description string) schema.Attribute {
	return optionalList(description + " An empty list selects nobody.")
}
