variable "members" {
  description = "The uid of each member, under a label of your choice. A new label makes a new seat."
  type        = map(string)
  nullable    = false
  default = {
    "anna.elkina@example.com" = "aaaaaaaa-0000-4000-8000-000000000001"
    "testov@example.com"      = "aaaaaaaa-0000-4000-8000-000000000002"
    "john@contractor.example" = "aaaaaaaa-0000-4000-8000-000000000007"
  }
}

variable "max_missing" {
  description = "With more members missing than this, the plan fails and removes nothing."
  type        = number
  nullable    = false
  default     = 2
}

data "streamline_person" "member" {
  for_each              = var.members
  uid                   = each.value
  ignore_missing        = true
  include_login_allowed = true
}

locals {
  found   = { for label, person in data.streamline_person.member : label => person if person.found }
  missing = [for label, person in data.streamline_person.member : label if !person.found]
}

# This stands for a resource of yours that grants access, such as an account in another system.
resource "terraform_data" "seat" {
  for_each = local.found
  input = {
    enabled  = each.value.login_allowed && (each.value.never_expires == false ? timecmp(each.value.expires_at, plantimestamp()) > 0 : true)
    subjects = try([for link in each.value.openid_connect_links : link.name_identifier if link.authentication_type == "keycloak"], null)
  }

  lifecycle {
    precondition {
      condition     = each.value.openid_connect_links != null
      error_message = "Streamline sent no usable OIDC links for ${each.key}. The server is older than 3.29, or it sends nothing for a person with no link, or a link is blank. Link the account, or remove this check to take null for subjects."
    }
    precondition {
      condition     = each.value.never_expires != null
      error_message = "Streamline hides the end date of ${each.key}. Read with an Administrator account."
    }
  }
}

output "missing" {
  value = local.missing

  precondition {
    condition     = length(local.missing) <= var.max_missing
    error_message = "Too many members are missing from Streamline: ${join(", ", local.missing)}. If they have really left, remove them from members."
  }
}
