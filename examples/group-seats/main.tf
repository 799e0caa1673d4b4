variable "members" {
  description = "The uid of each member, under a label of your choice. Removing or renaming a label destroys its seat."
  type        = map(string)
  nullable    = false
  default     = {}
}

variable "suspended" {
  description = "The labels whose seats stay suspended, whatever Streamline says. Their people are not read."
  type        = set(string)
  nullable    = false
  default     = []
}

variable "group_uid" {
  description = "The id of the group. Set it in the same file as members, so that a plan without that file fails."
  type        = string
  nullable    = false
}

# This also fails the plan if the server hides end dates from the provider's account.
data "streamline_persons" "group" {
  group_ids     = [var.group_uid]
  login_allowed = true
}

locals {
  to_read = { for label, uid in var.members : label => uid if !contains(var.suspended, label) }
}

data "streamline_person" "member" {
  for_each       = local.to_read
  uid            = each.value
  ignore_missing = true
}

locals {
  issuer   = "keycloak"
  people   = data.streamline_person.member
  in_group = data.streamline_persons.group.persons[*].id
  allowed  = { for label, p in local.people : label => p if p.found ? contains(local.in_group, p.id) : false }

  # One member with no end date may be the provider's own account. Two show that the server tells everyone's.
  dates_are_shown = length([for label, p in local.people : label if p.never_expires == true]) > 1
  is_current = { for label, p in local.allowed : label => (
    p.never_expires == null ? !local.dates_are_shown : p.never_expires ? true : timecmp(p.expires_at, plantimestamp()) > 0
  ) }

  seats = { for label in keys(var.members) : label => {
    enabled = try(local.is_current[label], false)
    subjects = try([
      for link in local.people[label].openid_connect_links : link.name_identifier if link.authentication_type == local.issuer
    ], null)
  } }
}

# This stands for a resource of yours that grants access. Its keys never come from the server.
resource "terraform_data" "seat" {
  for_each = var.members
  input    = local.seats[each.key]
}

locals {
  missing  = [for label, p in local.people : label if !p.found]
  unlinked = [for label, seat in local.seats : label if seat.enabled && try(length(seat.subjects), 0) == 0]
  undated  = [for label, p in local.allowed : label if p.never_expires == null]
  mistyped = setsubtract(var.suspended, keys(var.members))

  # A uid is the same in any letter case, and with or without braces and dashes.
  labels_by_uid = { for label, uid in var.members : replace(lower(uid), "/[^\\pL\\pN]/", "") => label... }
  repeated      = [for labels in local.labels_by_uid : join(" and ", labels) if length(labels) > 1]
}

check "seats" {
  assert {
    condition     = length(local.missing) == 0
    error_message = "Suspended, because Streamline has no such uid: ${join(", ", local.missing)}. Correct the uid, or remove the member to destroy the seat."
  }
  assert {
    condition     = length(local.unlinked) == 0
    error_message = "No subject from the issuer ${local.issuer} for ${join(", ", local.unlinked)}. Link the account, or correct local.issuer. A server before 3.29 sends no links."
  }
  assert {
    condition     = length(local.undated) == 0 || local.dates_are_shown
    error_message = "End dates are not seen, so none will suspend ${join(", ", local.undated)}. Read with an Administrator account. If you do, the server is too old to send them: list expired members in suspended."
  }
  assert {
    condition     = length(local.undated) == 0 || !local.dates_are_shown
    error_message = "Suspended, because Streamline shows other members' end dates and not theirs: ${join(", ", local.undated)}. Have the date set or cleared there."
  }
  assert {
    condition     = length(local.mistyped) == 0
    error_message = "These labels in suspended are not in members, and suspend nobody: ${join(", ", local.mistyped)}. Correct or remove them."
  }
  assert {
    condition     = length(local.repeated) == 0
    error_message = "These labels have one uid, so their seats follow one person: ${join("; ", local.repeated)}. Give each its own person's uid."
  }
}

output "missing" {
  value = local.missing
}

locals {
  # Two accounts can share an address, so each label ends like its uid.
  joiners = {
    for p in data.streamline_persons.group.persons : "${coalesce(p.email, "no-address")}/${substr(p.id, -8, -1)}" => p...
    if !can(local.labels_by_uid[replace(p.id, "/[^\\pL\\pN]/", "")])
  }
}

# A label that another joiner or a member has too gets the whole uid.
output "without_seat" {
  value = merge([for label, people in local.joiners : {
    for p in people : (length(people) > 1 || can(var.members[label]) ? "${coalesce(p.email, "no-address")}/${p.id}" : label) => p.id
  }]...)
}
