provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_persons" "all" {}

locals {
  shown = [for p in data.streamline_persons.all.persons : p.license_type if p.license_type != null]
  types = keys({ for license in local.shown : license => true... })
}

output "note" {
  value = "Licences shown: ${length(local.shown)} (${join(", ", local.types)})."

  precondition {
    condition     = contains(local.types, "Administrator") ? data.streamline_persons.all.license_details_visible : length(local.shown) <= 1
    error_message = "Expected every licence for an Administrator, or only the account's own for anyone else."
  }
}
