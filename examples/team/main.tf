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

output "members" {
  value = { for email, person in data.streamline_person.team : email => person.id if person.found }
}

output "not_found" {
  value = [for email, person in data.streamline_person.team : email if !person.found]
}
