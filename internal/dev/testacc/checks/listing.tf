provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_persons" "all" {
  include_login_allowed = true
}

locals {
  people = data.streamline_persons.all.persons
}

output "note" {
  value = format("%d people: %d may log in, %d have notification options (3.27), %d a list of OIDC links (3.29).",
    length(local.people),
    length([for p in local.people : p if p.login_allowed]),
    length([for p in local.people : p if p.notify_to_alt_email != null]),
    length([for p in local.people : p if p.openid_connect_links != null]),
  )
}
