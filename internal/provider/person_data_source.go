package provider

import (
	"context"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
)

var singlePersonModel = slices.Concat(personModel, detailsModel)

// matchModel stands beside the person's attributes, since the rows of streamline_persons share those and must gain none.
var matchModel = model[directory.Match]{
	boolField("found", "True whenever a person was read. False only with `ignore_missing`, and then every attribute but the key is null.",
		func(match directory.Match) slclient.Flag { return slclient.FlagOf(match.Found) }),
}

func newPersonDataSource() datasource.DataSource {
	attributes := withExtras(singlePersonModel.attributes())
	maps.Copy(attributes, matchModel.attributes())
	attributes["ignore_missing"] = optionalFlag("Set this to true to get `found = false`, and no error, when nobody has the key. " +
		"A mistyped key is not found either. A refusal by the server still fails.")
	attributes["ignore_blocked"] = optionalFlag("Set this to true to pass over accounts that may not log in. The address of someone who was hired again then finds " +
		"their new account. A blocked person is not found, which is an error without `ignore_missing`. " +
		"A lock-out blocks too, so do not let this decide which resources exist.")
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
	match, err := dir.Person(ctx, directory.Lookup{
		UID:           config.text("uid"),
		Email:         config.text("email"),
		Username:      config.text("username"),
		IgnoreMissing: config.flag("ignore_missing") == slclient.Yes,
		IgnoreBlocked: config.flag("ignore_blocked") == slclient.Yes,
		Extras:        extrasOf(config),
	})
	if err != nil {
		return nil, err
	}
	warn(warnings, match.Warnings)
	values := singlePersonModel.values(match.Person)
	maps.Copy(values, matchModel.values(match))
	return values, nil
}
