variable "role" {
  type = string
}

provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_persons" "all" {}

locals {
  people   = data.streamline_persons.all.persons
  licenses = length([for p in local.people : p if p.license_type != null])
  ends     = length([for p in local.people : p if p.never_expires != null])
  expected = var.role == "administrator" ? length(local.people) : 1
  # Groups came in the same release as licences, and need no right.
  too_old = local.licenses + local.ends + length([for p in local.people : p if p.group_ids != null]) == 0

  skip = var.role == "" ? "Say what the account is: make testacc ROLE=administrator, or ROLE=viewer." : local.too_old ? "This server sends neither licences nor groups." : ""
}

output "skip" {
  value = local.skip
}

output "note" {
  value = "${local.licenses} of ${length(local.people)} are shown."

  precondition {
    condition     = local.skip != "" || local.licenses == local.expected && local.ends == local.expected
    error_message = "The role ${var.role} should see ${local.expected} licences and end dates, and sees ${local.licenses} and ${local.ends}. Anyone but an Administrator sees only their own."
  }
}
