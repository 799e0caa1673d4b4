package provider

import (
	"context"

	"terraform-provider-streamline/internal/directory"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"
)

func newPersonDataSource() datasource.DataSource {
	attributes := withExtras(personModel.attributes())
	return &dataSource{
		name:       "person",
		validators: lookupBy(attributes, "uid", "email"),
		schema: schema.Schema{
			MarkdownDescription: "One person, from the SOAP method GetPerson. By `uid`, an account can read its own profile with no right. " +
				"No match, or several, is an error. A hidden licence is null, with a warning.",
			Attributes: attributes,
		},
		read: readPerson,
	}
}

func readPerson(ctx context.Context, dir *directory.Directory, config object, warnings *diag.Diagnostics) (object, error) {
	lookUp, key := dir.PersonByUID, config.text("uid")
	if key == "" {
		lookUp, key = dir.PersonByEmail, config.text("email")
	}
	p, err := lookUp(ctx, key, extrasOf(config))
	if err != nil {
		return nil, err
	}
	if hidden := dir.LicenseWarning(p); hidden != nil {
		warnings.AddWarning(explain(hidden))
	}
	return personModel.values(p), nil
}
