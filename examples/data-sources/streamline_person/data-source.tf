data "streamline_person" "by_email" {
  email               = "testov@example.com"
  include_group_names = true
}

data "streamline_person" "on_call" {
  uid                   = "aaaaaaaa-0000-4000-8000-000000000003"
  include_login_allowed = true

  lifecycle {
    postcondition {
      # A null fails here. "self.login_allowed != false" would pass on it.
      condition     = self.login_allowed
      error_message = "The on-call account is blocked."
    }

    postcondition {
      condition     = self.never_expires ? true : timecmp(self.expires_at, plantimestamp()) > 0
      error_message = "The on-call account has expired."
    }
  }
}

output "groups" {
  value = data.streamline_person.by_email.group_names
}
