data "streamline_group" "finance" {
  name = "Бухгалтерия"
}

data "streamline_persons" "finance" {
  # Not uids = member_uids: were that null, it would select everyone.
  group_ids = [data.streamline_group.finance.id]
}

output "finance" {
  value = data.streamline_persons.finance.persons[*].email
}
