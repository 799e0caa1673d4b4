data "streamline_person" "one" {
  email = "testov@example.com"
}

data "streamline_persons" "some" {
  emails              = ["ops@example.com"]
  include_group_names = true
}

data "streamline_group" "one" {
  name = "Бухгалтерия"
}

data "streamline_groups" "all" {}

output "all" {
  value = [data.streamline_person.one.id, data.streamline_persons.some.persons, data.streamline_group.one, data.streamline_groups.all]
}
