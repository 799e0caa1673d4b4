variable "members" {
  description = "The uid of each member, under a label of your choice. Removing or renaming a label destroys its seat."
  type        = map(string)
  nullable    = false
}

variable "suspended" {
  description = "The labels whose seats stay suspended, whatever Streamline says. Their people are not read."
  type        = set(string)
  nullable    = false
  default     = []
}

variable "max_missing" {
  description = "If set, the plan fails when more members are missing. A failed plan suspends nobody."
  type        = number
  default     = null
}

# This reads nobody. It fails the plan if the server hides end dates from the provider's account.
data "streamline_persons" "nobody" {
  uids = []
}

locals {
  to_read = { for label, uid in var.members : label => uid if !contains(var.suspended, label) }
}

data "streamline_person" "member" {
  for_each              = local.to_read
  uid                   = each.value
  ignore_missing        = true
  include_login_allowed = true
  depends_on            = [data.streamline_persons.nobody]
}

locals {
  issuer  = "keycloak"
  people  = data.streamline_person.member
  allowed = { for label, p in local.people : label => p if p.found ? p.login_allowed : false }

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

  precondition {
    condition     = var.max_missing == null ? true : length(local.missing) <= var.max_missing
    error_message = "Too many members are missing from Streamline: ${join(", ", local.missing)}. If they have really left, remove them from members."
  }
}
