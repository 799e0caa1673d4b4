mock_provider "streamline" {
  mock_data "streamline_person" {
    defaults = {
      found                = true
      openid_connect_links = [{ authentication_type = "keycloak", name_identifier = "sample-subject" }]
    }
  }
}

variables {
  team = ["sample@example.com"]
}

run "member_gets_a_seat" {
  command = plan

  assert {
    condition     = one(terraform_data.seat["sample@example.com"].input) == "sample-subject"
    error_message = "The seat lacks the member's OIDC subject."
  }
}

run "leaver_gets_none" {
  command = plan

  override_data {
    target = data.streamline_person.team
    values = { found = false }
  }

  assert {
    condition     = length(terraform_data.seat) == 0
    error_message = "Someone who was not found has a seat."
  }
}
