variable "leavers" {
  description = "The uid or the e-mail of each leaver."
  type        = list(string)
  nullable    = false
}

locals {
  # A pasted key may have spaces and invisible characters around it.
  keys = { for entry in toset(var.leavers) : entry => replace(entry, "/^[\\pZ\\pC]+|[\\pZ\\pC]+$|\\p{Cf}/", "") }

  uid_pattern     = "^[{(]?\\pZ*([[:xdigit:]]{8}(?:-?[[:xdigit:]]{4}){3}-?[[:xdigit:]]{12})\\pZ*[)}]?$"
  address_pattern = "^[^\\pZ\\pC@,;:<>()\\[\\]\"«»|\\\\]+@[\\pL\\pM\\pN_-]+(?:\\.[\\pL\\pM\\pN_-]+)*$"
}

data "streamline_person" "leaver" {
  for_each       = local.keys
  uid            = try(regex(local.uid_pattern, each.value)[0], null)
  email          = try(regex(local.address_pattern, each.value), null)
  ignore_missing = true
  ignore_blocked = true

  lifecycle {
    # Such an entry would match nobody, and so would pass.
    precondition {
      condition     = can(regex(local.uid_pattern, each.value)) || can(regex(local.address_pattern, each.value))
      error_message = "The entry \"${each.key}\" in leavers is neither one uid nor one e-mail address. Leave only the uid or the address in it."
    }

    postcondition {
      condition     = !self.found
      error_message = "${each.key} has left and may still log in. Block the account of ${coalesce(self.full_name, each.key)}."
    }
  }
}
