package provider

import (
	"slices"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/slclient"
)

type person = directory.Person

// personModel serves streamline_person and the items of streamline_persons.
var personModel = model[person]{
	stringField("id", "The person's id in lower case. Compare people on this.",
		func(p person) string { return p.ID }),
	stringField("uid", "The id of the person to read; a GUID may be in braces. With another key, this is the same as `id`.",
		func(p person) string { return p.ID }),
	stringField("full_name", "The person's full name. Null when the server sends none.",
		func(p person) string { return p.FullName }),
	stringField("email", "The e-mail address of the person to read. With another key, this is their address, or null if the server sends none.",
		func(p person) string { return p.Email }),
	stringField("url", "The address of the person's page in Streamline. Null when the server sends none.",
		func(p person) string { return p.URL }),
	stringField("link_to_ad", "The Active Directory binding, an opaque text. Null when the server sends none.",
		func(p person) string { return p.LinkToAD }),
	timeField("changed_at", "When the profile last changed: RFC 3339 in UTC, whole seconds. Null when unset.", time.RFC3339,
		func(p person) time.Time { return p.ChangedAt }),
	stringField("license_type", "`Administrator`, `Director`, `Supervisor`, `Executor`, `Resource`, `NOT_SET` for no licence, "+
		"or any other type that the server sends. Null when hidden.",
		func(p person) string { return p.License }),
	timeField("expire_date", "The account's end date as `YYYY-MM-DD`. Null when it has none or it is hidden; `never_expires` tells which.", time.DateOnly,
		func(p person) time.Time { return p.ExpiresAt }),
	timeField("expires_at", "The start of `expire_date` in `server_time_zone`, as RFC 3339 in UTC, for `timecmp` with `plantimestamp()`.", time.RFC3339,
		func(p person) time.Time { return p.ExpiresAt.UTC() }),
	boolField("never_expires", "True when the account has no end date, false when it has one, null when the server did not say.",
		func(p person) slclient.Flag { return p.NeverExpires }),
	stringField("questions_to_email", "When questions («запросы») are e-mailed: `Always`, `Never` or `WhenOffline`. Null before Streamline 3.27.",
		func(p person) string { return p.QuestionsToEmail }),
	stringField("messages_to_email", "When events are e-mailed: `Always`, `Never` or `WhenOffline`. Null before Streamline 3.27.",
		func(p person) string { return p.MessagesToEmail }),
	boolField("notify_to_alt_email", "Whether notifications also go to a second address. Null before Streamline 3.27.",
		func(p person) slclient.Flag { return p.NotifyToAltEmail }),
	stringSetField("group_ids", "Ids of the groups that the profile lists, in lower case, as GetPerson gives them. "+
		"A group that only lists the person is not among them, but is in `group_names`. Everyone is in the system group, so this is null, never empty, when no id came or one was blank.",
		func(p person) []string { return p.GroupIDs }),
	objectListField("openid_connect_links", "OpenID Connect identities, sorted: `authentication_type` is the identity provider's id in Streamline, "+
		"and `name_identifier` the person's id at that provider. Empty when there are none, "+
		"null when one has no `name_identifier` or the server sends no list, as before Streamline 3.29.", linkModel,
		wholeLinks),
	stringSetField("group_names", "Names of the groups that the profile lists, and of those that list the person. Null unless `include_group_names` is true.",
		func(p person) []string { return p.GroupNames }),
	boolField("login_allowed", "Whether the person may log in, which no licence or end date proves. Null unless `include_login_allowed` is true.",
		func(p person) slclient.Flag { return p.LoginAllowed }),
}

// wholeLinks gives nil if a link lacks its subject, which a configuration would otherwise hand on as null.
func wholeLinks(p person) []slclient.OIDCLink {
	if slices.ContainsFunc(p.OIDCLinks, func(link slclient.OIDCLink) bool { return link.NameIdentifier == "" }) {
		return nil
	}
	return p.OIDCLinks
}

// detailsModel stands beside the rows of streamline_persons, not in them: OpenTofu's mocks must name every attribute of a row.
var detailsModel = model[person]{
	stringField("username", "The login of the person to read, which needs GetPersonsXml. With another key, this is null unless `include_details` is true.",
		func(p person) string { return p.Details.Username }),
	stringField("company", "The company in the profile. Null unless `username` is the key or `include_details` is true.",
		func(p person) string { return p.Details.Company }),
	stringField("position", "The position in the profile. Null unless `username` is the key or `include_details` is true.",
		func(p person) string { return p.Details.Position }),
}

// Terraform has no place for descriptions inside a list of objects, so the list's own describes these.
var linkModel = model[slclient.OIDCLink]{
	stringField("authentication_type", "", func(link slclient.OIDCLink) string { return link.AuthenticationType }),
	stringField("name_identifier", "", func(link slclient.OIDCLink) string { return link.NameIdentifier }),
}

func withExtras(attributes map[string]schema.Attribute) map[string]schema.Attribute {
	attributes["include_group_names"] = optionalFlag("Set this to true to fill `group_names`, from one shared GetGroups call. A name that cannot be given is an error.")
	attributes["include_login_allowed"] = optionalFlag("Set this to true to fill `login_allowed`, from shared calls of GetPersons and GetAllowedPersons. A refusal is an error. " +
		"Whoever may log in and is not in GetPersons is then included, with a warning.")
	attributes["include_details"] = optionalFlag("Set this to true to get `username`, `company` and `position`, from one shared GetPersonsXml call. " +
		"A server may lack that operation, which is an error.")
	return attributes
}

func extrasOf(config object) directory.Extras {
	return directory.Extras{
		GroupNames:   config.flag("include_group_names") == slclient.Yes,
		Details:      config.flag("include_details") == slclient.Yes,
		LoginAllowed: config.flag("include_login_allowed") == slclient.Yes,
	}
}
