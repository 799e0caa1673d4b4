data "streamline_groups" "all" {}

locals {
  groups   = data.streamline_groups.all.groups
  withheld = [for g in local.groups : g.id if g.member_uids == null]
}

output "note" {
  value = "Whether withheld members come empty is not known, and this account does not show it. Try one with fewer rights."

  precondition {
    condition     = length(local.withheld) == 0
    error_message = "The members of ${length(local.withheld)} of ${length(local.groups)} groups are withheld, such as ${try(local.withheld[0], "")}. Their member_uids are null."
  }
}
