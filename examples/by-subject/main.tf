variable "subject" {
  description = "The person's id at the identity provider."
  type        = string
  nullable    = false
}

data "streamline_persons" "all" {}

locals {
  link = { authentication_type = "keycloak", name_identifier = var.subject }
}

output "holders" {
  value = { for p in data.streamline_persons.all.persons : p.id => p.full_name if try(contains(p.openid_connect_links, local.link), false) }
}
