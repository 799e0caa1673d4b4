variable "team" {
  type    = list(string)
  default = ["anna.elkina@example.com", "testov@example.com", "john@contractor.example"]
}

data "streamline_person" "team" {
  for_each       = toset(var.team)
  email          = each.key
  ignore_missing = true
  ignore_blocked = true
}

# This stands for a resource of yours that grants access, such as a role in another system.
resource "terraform_data" "seat" {
  for_each = { for email, person in data.streamline_person.team : email => person if person.found }
  input    = [for link in each.value.openid_connect_links : link.name_identifier if link.authentication_type == "keycloak"]
}

output "not_found" {
  value = [for email, person in data.streamline_person.team : email if !person.found]
}
