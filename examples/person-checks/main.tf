variable "people" {
  description = "The uid of each person to check, under the name that the messages will use."
  type        = map(string)
  nullable    = false
}

data "streamline_person" "checked" {
  for_each            = var.people
  uid                 = each.value
  include_group_names = true

  lifecycle {
    # 720 hours are 30 days.
    postcondition {
      condition     = self.never_expires == true || try(timecmp(self.expires_at, timeadd(plantimestamp(), "720h")) > 0, false)
      error_message = "The account of ${each.key} ends within 30 days, or its end date is hidden."
    }

    postcondition {
      condition     = contains(["Supervisor", "Executor"], coalesce(self.license_type, "hidden"))
      error_message = "The licence of ${each.key} is ${coalesce(self.license_type, "hidden")}, and must be Supervisor or Executor."
    }

    postcondition {
      condition     = try(contains(self.group_names, "Разработка"), false)
      error_message = "${each.key} is not shown in the group Разработка."
    }

    postcondition {
      condition     = try(contains(self.openid_connect_links[*].authentication_type, "keycloak"), false)
      error_message = "${each.key} is not shown with an OIDC link to keycloak."
    }

    postcondition {
      condition     = self.questions_to_email == "Always" || self.questions_to_email == "WhenOffline"
      error_message = "${each.key} is not shown to get questions by e-mail."
    }
  }
}
