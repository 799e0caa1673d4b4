package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
)

var selectionModel = model[directory.Selection]{
	objectListField("persons", "The people selected, sorted by `id`. Each has the attributes of `streamline_person`, except `found` and those in `details`.", personModel,
		func(s directory.Selection) []person { return s.People }),
	stringListField("missing", "With `ignore_missing`, the keys that matched nobody, as you typed them: "+
		"first those of `uids`, then of `emails`, then of `usernames`. Otherwise it is empty.",
		func(s directory.Selection) []string { return s.Missing }),
	objectMapField("details", "For each selected `id`, an object with `username`, `company` and `position`. Null unless `usernames` is set or `include_details` is true.",
		detailsModel, detailsByID),
	boolField("license_details_visible", "True when the server showed the licence of everyone in the directory, selected or not.",
		func(s directory.Selection) slclient.Flag { return slclient.FlagOf(s.LicensesVisible) }),
}

func detailsByID(s directory.Selection) map[string]person {
	if !s.HasDetails {
		return nil
	}
	byID := make(map[string]person, len(s.People))
	for _, p := range s.People {
		byID[p.ID] = p
	}
	return byID
}

func newPersonsDataSource() datasource.DataSource {
	attributes := withExtras(selectionModel.attributes())
	attributes["uids"] = keyList("Select the people with these ids. `uids`, `emails` and `usernames` add up; with none of them, everyone is selected.")
	attributes["emails"] = keyList("Select everyone who holds one of these addresses, in any letter case.")
	attributes["usernames"] = keyList("Select the people with these logins, from one shared GetPersonsXml call. Also fills `details`.")
	attributes["ignore_missing"] = optionalFlag("Put keys that match nobody in `missing` instead of failing. A refusal by the server still fails.")
	attributes["group_ids"] = keyList("Keep those whom any of these groups lists, or whose profile lists one of them. An id that is on nobody and not in GetGroups is an error.")
	attributes["license_types"] = keyList("Keep those with any of these licences, in any letter case. One that is neither documented nor in use is an error.")
	attributes["login_allowed"] = optionalFlag("Keep those who may log in (true) or may not (false). Also fills each person's `login_allowed`.")
	return &dataSource{
		name: "persons",
		schema: schema.Schema{
			MarkdownDescription: "Reads everyone, or many people by id, e-mail or login, from listings that all blocks share. " +
				"`uids`, `emails` and `usernames` select people, and the filters then narrow that selection. " +
				"The read fails if the list could be silently too short: when a filter needs a value that the server hid, " +
				"or when the server lists nobody or only one person who is not an Administrator. " +
				"It also fails when licences are hidden, unless the provider block sets `allow_hidden_licenses`, " +
				"and when a value of a selected person cannot be understood.",
			Attributes: attributes,
		},
		read: fromDirectory(readPersons),
	}
}

func readPersons(ctx context.Context, dir *directory.Directory, config object, warnings *diag.Diagnostics) (object, error) {
	selection, err := dir.Persons(ctx, directory.Query{
		UIDs:          config.list("uids"),
		Emails:        config.list("emails"),
		Usernames:     config.list("usernames"),
		IgnoreMissing: config.flag("ignore_missing") == slclient.Yes,
		GroupIDs:      config.list("group_ids"),
		Licenses:      config.list("license_types"),
		LoginAllowed:  config.flag("login_allowed"),
		Extras:        extrasOf(config),
	})
	if err != nil {
		return nil, err
	}
	warn(warnings, selection.Warnings)
	return selectionModel.values(selection), nil
}
