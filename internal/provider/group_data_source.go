package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
)

// groupModel serves streamline_group and the items of streamline_groups.
var groupModel = model[slclient.Group]{
	stringField("id", "The group's id in lower case, as in a person's `group_ids`.",
		func(g slclient.Group) string { return g.ID }),
	stringField("uid", "The id of the group to read; a GUID may be in braces. With `name` as the key, this is the same as `id`.",
		func(g slclient.Group) string { return g.ID }),
	stringField("name", "The name of the group to read. With `uid` as the key, this is its name, or null if the server sends none.",
		func(g slclient.Group) string { return g.Name }),
	stringListField("member_uids", "Ids of the people whom the group lists, or whose profile lists the group, in lower case and sorted. "+
		"Empty for an empty group, and null when the server withheld the group's list or a part of it, or when the lists plainly lack people.",
		func(g slclient.Group) []string { return g.MemberIDs }),
}

func newGroupDataSource() datasource.DataSource {
	attributes := groupModel.attributes()
	return &dataSource{
		name:       "group",
		validators: lookupBy(attributes, "uid", "name"),
		schema: schema.Schema{
			MarkdownDescription: "Reads one group and its members, by id or name. It is an error if no group matches, or if several do.",
			Attributes:          attributes,
		},
		read: fromDirectory(readGroup),
	}
}

func readGroup(ctx context.Context, dir *directory.Directory, config object, diags *diag.Diagnostics) (object, error) {
	group, warnings, err := dir.Group(ctx, config.text("uid"), config.text("name"))
	if err != nil {
		return nil, err
	}
	warn(diags, warnings)
	return groupModel.values(group), nil
}
