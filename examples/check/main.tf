# Outside the check block, so that a failed read is still an error.
data "streamline_persons" "administrators" {
  license_types = ["Administrator"]
}

check "one_administrator" {
  assert {
    condition     = length(data.streamline_persons.administrators.persons) <= 1
    error_message = "Too many Administrators."
  }
}
