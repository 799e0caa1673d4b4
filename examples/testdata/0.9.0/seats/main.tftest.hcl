mock_provider "streamline" {
  mock_data "streamline_person" {
    defaults = {
      found                = true
      login_allowed        = true
      never_expires        = true
      openid_connect_links = [{ authentication_type = "keycloak", name_identifier = "sample-subject" }]
    }
  }
}

variables {
  members = { sample = "sample-uid" }
}

run "member_is_enabled" {
  command = plan

  assert {
    condition     = terraform_data.seat["sample"].input.enabled
    error_message = "The member's seat is not enabled."
  }
}

run "missing_member_is_suspended" {
  command         = plan
  expect_failures = [check.seats]

  override_data {
    target = data.streamline_person.member
    values = { found = false }
  }

  assert {
    condition     = !terraform_data.seat["sample"].input.enabled
    error_message = "The missing member's seat is enabled."
  }
}
