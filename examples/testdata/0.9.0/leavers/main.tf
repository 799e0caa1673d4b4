variable "leavers" {
  description = "The uid or the e-mail of each leaver."
  type        = list(string)
  default     = ["aaaaaaaa-0000-4000-8000-000000000099", "maketova@example.com", "chernovikov@example.com"]
}

locals {
  uid_pattern = "^\\W*[[:xdigit:]-]{32,36}\\W*$"
}

data "streamline_person" "leaver" {
  for_each       = toset(var.leavers)
  uid            = can(regex(local.uid_pattern, each.key)) ? each.key : null
  email          = can(regex(local.uid_pattern, each.key)) ? null : each.key
  ignore_missing = true
  ignore_blocked = true

  lifecycle {
    postcondition {
      condition     = !self.found
      error_message = "${each.key} has left and may still log in. Block the account of ${coalesce(self.full_name, each.key)}."
    }
  }
}
