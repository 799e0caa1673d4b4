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

run "member_gets_a_seat" {
  command = plan

  assert {
    condition     = terraform_data.seat["sample"].input.enabled
    error_message = "The member's seat is not enabled."
  }
}

run "leaver_gets_none" {
  command = plan

  override_data {
    target = data.streamline_person.member
    values = { found = false }
  }

  assert {
    condition     = length(terraform_data.seat) == 0
    error_message = "Someone who was not found has a seat."
  }
}
