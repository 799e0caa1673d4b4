package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/slclient"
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

func readPerson(ctx context.Context, client *slclient.Client, config object, warnings *diag.Diagnostics) (object, error) {
	lookUp, key := client.PersonByUID, config.text("uid")
	if key == "" {
		lookUp, key = client.PersonByEmail, config.text("email")
	}
	p, err := lookUp(ctx, key, extrasOf(config))
	if err != nil {
		return nil, err
	}
	if hidden := client.LicenseWarning(p); hidden != nil {
		warnings.AddWarning(explain(hidden))
	}
	return personModel.values(p), nil
}
