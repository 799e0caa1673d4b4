provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_groups" "all" {}

data "streamline_persons" "all" {}

locals {
  groups = data.streamline_groups.all.groups
  people = { for p in data.streamline_persons.all.persons : p.id => p }
  # A server of 2019 sends no groups on a person, which leaves one side to check.
  placed = [for p in local.people : p if p.group_ids != null]

  listed       = { for g in local.groups : g.id => true }
  members      = { for g in local.groups : g.id => { for id in g.member_uids : id => true } if g.member_uids != null }
  unlisted     = keys({ for id in flatten([for p in local.placed : [for id in p.group_ids : id if !can(local.listed[id])]]) : id => true... })
  lists_system = length([for g in local.groups : g if contains(["все пользователи", "all users"], lower(coalesce(g.name, "-")))]) > 0

  faults = concat(
    [for id in local.unlisted : "GetGroups lacks ${id}" if local.lists_system || length(local.unlisted) > 1],
    flatten([for group, members in local.members : [
      for id, _ in members : "${group} lists ${id}, whose profile is missing or lacks it"
      if length(local.placed) == 0 ? !can(local.people[id]) : !try(contains(local.people[id].group_ids, group), false)
    ]]),
  )
}

output "note" {
  value = "${length(local.groups)} groups, and ${length(local.placed)} people whose profile names theirs."

  precondition {
    condition     = length(local.faults) == 0
    error_message = "${length(local.faults)} disagreements, such as: ${try(local.faults[0], "")}."
  }
}
