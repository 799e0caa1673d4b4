data "streamline_persons" "administrators" {
  license_types = ["Administrator"]

  lifecycle {
    postcondition {
      condition     = length(self.persons) <= 1
      error_message = "Too many Administrators: ${join(", ", self.persons[*].id)}."
    }
  }
}
