provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_persons" "listed" {}

data "streamline_persons" "allowed" {
  login_allowed = true
}

locals {
  listed   = { for p in data.streamline_persons.listed.persons : p.id => true }
  unlisted = [for p in data.streamline_persons.allowed.persons : p.id if !can(local.listed[p.id])]
}

output "note" {
  value = "All ${length(data.streamline_persons.allowed.persons)} are listed."

  precondition {
    condition     = length(local.unlisted) == 0
    error_message = "GetPersons lacks ${length(local.unlisted)} who may log in. Set include_login_allowed in every gate, so that they are read."
  }
}
