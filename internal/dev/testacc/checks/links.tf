provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_persons" "all" {}

locals {
  people  = data.streamline_persons.all.persons
  lists   = [for p in local.people : p.openid_connect_links if p.openid_connect_links != null]
  empty   = length([for links in local.lists : links if length(links) == 0])
  without = length(local.people) - length(local.lists)
}

output "skip" {
  value = length(local.lists) == 0 ? "The server sends no links at all." : local.empty == 0 ? "Everyone has a link." : ""
}

output "note" {
  value = "${local.empty} people have an empty list."

  precondition {
    condition     = local.without == 0 || length(local.lists) == 0
    error_message = "${local.without} of ${length(local.people)} people have no list, or a blank link. Their openid_connect_links is null, and where no list came the review assumes that they have no link."
  }
}
