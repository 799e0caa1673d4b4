provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_groups" "all" {}

data "streamline_persons" "all" {
  include_login_allowed = true
}

locals {
  groups  = data.streamline_groups.all.groups
  people  = data.streamline_persons.all.persons
  known   = { for id in concat(local.groups[*].id, local.people[*].id) : id => true... }
  unknown = keys({ for id in flatten([for g in local.groups : g.member_uids if g.member_uids != null]) : id => true... if !can(local.known[id]) })
}

data "streamline_persons" "unknown" {
  uids           = slice(local.unknown, 0, min(25, length(local.unknown)))
  ignore_missing = true
}

output "note" {
  value = "GetPersons keeps ${length([for p in local.people : p if !p.login_allowed])} blocked accounts. Whether an account can be deleted is not known, and no read can rule it out."

  precondition {
    condition     = length(data.streamline_persons.unknown.missing) == 0
    error_message = "Groups have members who are missing, so accounts were deleted or are hidden: ${join(", ", data.streamline_persons.unknown.missing)}."
  }
}
