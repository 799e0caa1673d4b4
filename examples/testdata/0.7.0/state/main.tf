data "streamline_person" "team" {
  for_each       = toset(["testov@example.com", "chernovikov@example.com"])
  email          = each.key
  ignore_missing = true
  ignore_blocked = true
}

resource "terraform_data" "seat" {
  for_each = { for email, person in data.streamline_person.team : email => person if person.found }
  input    = each.value.id
}
