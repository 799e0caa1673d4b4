variable "team" {
  description = "The e-mail of each member."
  type        = list(string)
  nullable    = false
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
