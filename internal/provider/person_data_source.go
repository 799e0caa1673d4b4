package provider

import (
	"context"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/directory"
)

var singlePersonModel = slices.Concat(personModel, detailsModel)

func newPersonDataSource() datasource.DataSource {
	attributes := withExtras(singlePersonModel.attributes())
	return &dataSource{
		name:       "person",
		validators: lookupBy(attributes, "uid", "email", "username"),
		schema: schema.Schema{
			MarkdownDescription: "Reads one person by id, e-mail or login, with the SOAP method GetPerson.",
			Attributes:          attributes,
		},
		read: fromDirectory(readPerson),
	}
}

func readPerson(ctx context.Context, dir *directory.Directory, config object, warnings *diag.Diagnostics) (object, error) {
	lookUp, text := dir.PersonByUID, config.text("uid")
	if email := config.text("email"); email != "" {
		lookUp, text = dir.PersonByEmail, email
	}
	if username := config.text("username"); username != "" {
		lookUp, text = dir.PersonByUsername, username
	}
	p, err := lookUp(ctx, text, extrasOf(config))
	if err != nil {
		return nil, err
	}
	warn(warnings, dir.Warnings(p))
	return singlePersonModel.values(p), nil
}
