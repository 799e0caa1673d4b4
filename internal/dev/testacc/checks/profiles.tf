provider "streamline" {
  allow_hidden_licenses = true
}

data "streamline_persons" "all" {}

locals {
  people = data.streamline_persons.all.persons
  sample = [for i, p in local.people : p if i % ceil(length(local.people) / 25) == 0]
}

data "streamline_person" "sample" {
  count = length(local.sample)
  uid   = local.sample[count.index].id
}

locals {
  differing = distinct(flatten([
    for i, listed in local.sample : [for name, value in listed : name if value != data.streamline_person.sample[i][name]]
  ]))
}

output "note" {
  value = "${length(local.sample)} profiles compared."

  precondition {
    condition     = length(local.differing) == 0
    error_message = "The two differ in ${join(", ", local.differing)}. Read these with streamline_person, not streamline_persons."
  }
}
