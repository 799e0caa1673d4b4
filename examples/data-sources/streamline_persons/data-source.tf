data "streamline_persons" "active_administrators" {
  license_types = ["Administrator"]
  login_allowed = true
}

data "streamline_persons" "leavers" {
  emails                = ["maketova@example.com", "chernovikov@example.com", "long.gone@example.com"]
  ignore_missing        = true
  include_login_allowed = true
}

output "administrators" {
  value = data.streamline_persons.active_administrators.persons[*].full_name
}

output "leavers_who_may_log_in" {
  value = [for p in data.streamline_persons.leavers.persons : p.email if p.login_allowed]
}

output "leavers_with_no_account" {
  value = data.streamline_persons.leavers.missing
}
