variable "members" {
  description = "The uid of each member, under a label of your choice. Removing or renaming a label destroys its seat."
  type        = map(string)
  nullable    = false
  default     = {}
}

variable "group_uid" {
  description = "The id of the group. The default is the sample company's accounts department."
  type        = string
  nullable    = false
  default     = "bbbbbbbb-0000-4000-8000-000000000002"
}

data "streamline_persons" "group" {
  group_ids     = [var.group_uid]
  login_allowed = true
}

data "streamline_person" "member" {
  for_each       = var.members
  uid            = each.value
  ignore_missing = true
}

locals {
  issuer   = "keycloak"
  people   = data.streamline_person.member
  in_group = data.streamline_persons.group.persons[*].id
  seats = { for label, p in local.people : label => {
    enabled  = p.found ? contains(local.in_group, p.id) && (p.never_expires == false ? timecmp(p.expires_at, plantimestamp()) > 0 : true) : false
    subjects = try([for link in p.openid_connect_links : link.name_identifier if link.authentication_type == local.issuer], null)
  } }
  missing  = [for label, p in local.people : label if !p.found]
  unlinked = [for label, seat in local.seats : label if seat.enabled && try(length(seat.subjects), 0) == 0]
  undated  = [for label, seat in local.seats : label if seat.enabled && local.people[label].never_expires == null]
}

# This stands for a resource of yours that grants access. Its keys never come from the server.
resource "terraform_data" "seat" {
  for_each = var.members
  input    = local.seats[each.key]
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
    condition     = length(local.undated) == 0
    error_message = "End dates are not seen, so none will suspend ${join(", ", local.undated)}. Read with an Administrator account."
  }
}

output "missing" {
  value = local.missing
}

# Two accounts can share an address, so each label ends like its uid.
output "without_seat" {
  value = {
    for p in data.streamline_persons.group.persons : "${coalesce(p.email, "no-address")}/${substr(p.id, -8, -1)}" => p.id
    if !contains(values(local.people)[*].id, p.id)
  }
}
