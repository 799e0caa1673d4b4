package provider

import (
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	"terraform-provider-streamline/internal/dev/sltest"
)

func TestGroupsAndTheirMembers(t *testing.T) {
	directory := sltest.Sample()
	directory.Groups[sltest.AllUsers-1].HideMembers = true
	group := func(n int, name string, members knownvalue.Check) knownvalue.Check {
		id := knownvalue.StringExact(sltest.GroupUID(n))
		return knownvalue.ObjectExact(attributes{"id": id, "uid": id, "name": knownvalue.StringExact(name), "member_uids": members})
	}
	finance := knownvalue.ListExact(texts(sltest.PersonUID(sltest.Viewer), sltest.PersonUID(sltest.Contractor)))
	typed := "{" + strings.ToUpper(sltest.GroupUID(sltest.Archive)) + "}"

	wantState(t, sltest.New(t, sltest.Config{Directory: directory, Shuffle: true}), sltest.ViewerLogin, data("groups")+`
		data "streamline_group" "by_name" { name = " БУХГАЛТЕРИЯ" }
		data "streamline_group" "by_uid" { uid = "`+typed+`" }`,
		slices.Concat(
			has("streamline_groups.x", attributes{"groups": knownvalue.ListExact([]knownvalue.Check{
				group(sltest.AllUsers, "Все пользователи", knownvalue.Null()),
				group(sltest.Finance, "Бухгалтерия", finance),
				group(sltest.Developers, "Разработка", knownvalue.ListSizeExact(2)),
				group(sltest.Archive, "Архив", knownvalue.ListSizeExact(0)),
			})}),
			has("streamline_group.by_name", attributes{
				"name": knownvalue.StringExact(" БУХГАЛТЕРИЯ"), "uid": knownvalue.StringExact(sltest.GroupUID(sltest.Finance)), "member_uids": finance,
			}),
			has("streamline_group.by_uid", attributes{
				"uid": knownvalue.StringExact(typed), "id": knownvalue.StringExact(sltest.GroupUID(sltest.Archive)), "name": knownvalue.StringExact("Архив"),
			}),
		)...)
}

func TestGroupLookupFailures(t *testing.T) {
	t.Parallel()
	runScenarios(t, map[string]scenario{
		"no key":         {hcl: data("group"), want: fails("Missing Attribute Configuration", "[uid,name]")},
		"unknown uid":    {hcl: data("group", `uid = "none"`), want: fails("Streamline group not found", `"none"`)},
		"part of a name": {hcl: data("group", `name = "Бух"`), want: fails("Streamline group not found", `"Бух"`)},
		"shared name": {
			change: func(d sltest.Directory) { d.Groups[sltest.Finance-1].Name = "архив" },
			hcl:    data("group", `name = "Архив"`),
			want:   fails("Several Streamline groups match", sltest.GroupUID(sltest.Finance), sltest.GroupUID(sltest.Archive)),
		},
	})
}
