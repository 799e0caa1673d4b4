package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
)

var groupsModel = model[[]slclient.Group]{
	objectListField("groups", "Every group, sorted by `id`. Each has the attributes of `streamline_group`.", groupModel,
		func(groups []slclient.Group) []slclient.Group { return groups }),
}

func newGroupsDataSource() datasource.DataSource {
	return &dataSource{
		name: "groups",
		schema: schema.Schema{
			MarkdownDescription: "Reads every group and its members. It is an error if the server lists no group.",
			Attributes:          groupsModel.attributes(),
		},
		read: fromDirectory(readGroups),
	}
}

func readGroups(ctx context.Context, dir *directory.Directory, _ object, diags *diag.Diagnostics) (object, error) {
	groups, warnings, err := dir.Groups(ctx)
	if err != nil {
		return nil, err
	}
	warn(diags, warnings)
	return groupsModel.values(groups), nil
}
