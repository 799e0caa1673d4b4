provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_groups" "all" {}

data "streamline_persons" "all" {
  include_group_names = true
}

locals {
  members = { for g in data.streamline_groups.all.groups : g.id => { for id in g.member_uids : id => true } if g.member_uids != null }
  disagreeing = {
    for id in flatten([for p in data.streamline_persons.all.persons : [for id in p.group_ids : id if !try(local.members[id][p.id], false)]]) :
    id => true... if contains(local.listed, id)
  }
  listed = data.streamline_groups.all.groups[*].id
}

output "note" {
  value = "${length(local.listed)} groups."

  precondition {
    condition     = length(local.disagreeing) == 0
    error_message = "These groups do not list everyone who is in them: ${join(", ", keys(local.disagreeing))}."
  }
}
