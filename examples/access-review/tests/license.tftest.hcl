mock_provider "streamline" {
  mock_data "streamline_persons" {
    defaults = {
      persons = [
        { id = "anna", email = "Анна@Example.com", login_allowed = true, license_type = "Administrator" },
        { id = "no-email", email = null, login_allowed = true, license_type = "Administrator" },
        { id = "blocked", email = "b@example.com", login_allowed = false, license_type = "Director" },
        { id = "director", email = "d@example.com", login_allowed = true, license_type = "Director" },
      ]
    }
  }
}

variables {
  enforce                       = false
  forbid_expired_logins         = false
  forbid_shared_emails          = false
  forbid_shared_oidc_identities = false
}

run "administrators_on_the_list_pass" {
  command = plan

  variables {
    allowed_administrators = [" анна@EXAMPLE.com", "NO-EMAIL"]
  }

  assert {
    condition     = output.passed
    error_message = output.text
  }
}

run "administrator_with_no_email_is_found" {
  command = plan

  variables {
    allowed_administrators = ["анна@example.com"]
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["unapproved_administrator no-email"]
    error_message = output.text
  }
}

run "empty_list_allows_nobody" {
  command = plan

  variables {
    allowed_administrators = []
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["unapproved_administrator anna", "unapproved_administrator no-email"]
    error_message = output.text
  }
}

run "blocked_accounts_use_no_seat" {
  command = plan

  variables {
    license_seat_caps = { Director = 1, Administrator = 2, Resource = 0 }
  }

  assert {
    condition     = output.passed
    error_message = output.text
  }
}

run "seats_over_the_cap_are_found" {
  command = plan

  variables {
    license_seat_caps = { administrator = 1 }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["seats_over_cap violation"]
    error_message = output.text
  }
}

run "mistyped_licence_is_unjudged" {
  command = plan

  variables {
    license_seat_caps = { Admin = 9 }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["seats_over_cap unjudged"]
    error_message = output.text
  }
}

run "hidden_licences_are_unjudged" {
  command = plan

  variables {
    allowed_administrators = []
    license_seat_caps      = { Director = 9 }
  }

  override_data {
    target = data.streamline_persons.all
    values = {
      persons = [
        { id = "hidden", email = "hidden@partner.example", login_allowed = true, license_type = null, never_expires = null, expires_at = null },
      ]
    }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["unapproved_administrator unjudged", "seats_over_cap unjudged"]
    error_message = output.text
  }
}
