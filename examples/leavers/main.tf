variable "leavers" {
  type    = list(string)
  default = ["maketova@example.com", "chernovikov@example.com", "long.gone@example.com"]
}

data "streamline_person" "leaver" {
  for_each       = toset(var.leavers)
  email          = each.key
  ignore_missing = true
  ignore_blocked = true

  lifecycle {
    postcondition {
      condition     = !self.found
      error_message = "${each.key} has left and may still log in. Block the account."
    }
  }
}
