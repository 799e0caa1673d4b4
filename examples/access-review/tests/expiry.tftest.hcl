mock_provider "streamline" {
  mock_data "streamline_persons" {
    defaults = {
      persons = [
        { id = "dated", email = "d@partner.example", login_allowed = true, never_expires = false, expire_date = "2030-06-10", expires_at = "2030-06-10T00:00:00Z" },
        { id = "blocked", email = "b@example.com", login_allowed = false, never_expires = false, expire_date = "2020-01-01", expires_at = "2020-01-01T00:00:00Z" },
        { id = "staff", email = "s@Пример.example", login_allowed = true, never_expires = true, expires_at = null },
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

run "before_the_end_date_passes" {
  command = plan

  variables {
    forbid_expired_logins = true
    as_of                 = "2030-06-09T23:59:59Z"
  }

  assert {
    condition     = output.passed
    error_message = output.text
  }
}

run "the_end_date_itself_is_past" {
  command = plan

  variables {
    forbid_expired_logins = true
    expiry_warning_days   = 9
    as_of                 = "2030-06-10T00:00:00Z"
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["expired_login dated"]
    error_message = output.text
  }
}

run "end_date_beyond_the_warning_passes" {
  command = plan

  variables {
    expiry_warning_days = 8
    as_of               = "2030-06-01T00:00:00Z"
  }

  assert {
    condition     = output.passed
    error_message = output.text
  }
}

run "end_date_within_the_warning_is_found" {
  command = plan

  variables {
    expiry_warning_days = 9
    as_of               = "2030-06-01T00:00:00Z"
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["expiring_soon dated"]
    error_message = output.text
  }
}

run "outsiders_with_end_dates_pass" {
  command = plan

  variables {
    internal_email_domains = ["ПРИМЕР.example "]
  }

  assert {
    condition     = output.passed
    error_message = output.text
  }
}

run "lookalike_domains_and_no_email_are_outside" {
  command = plan

  variables {
    internal_email_domains = ["example.com"]
  }

  override_data {
    target = data.streamline_persons.all
    values = {
      persons = [
        { id = "suffix", email = "a@notexample.com", login_allowed = true, never_expires = true, expires_at = null },
        { id = "subdomain", email = "a@example.com.partner.example", login_allowed = true, never_expires = true, expires_at = null },
        { id = "two", email = "a@partner.example;a@example.com", login_allowed = true, never_expires = true, expires_at = null },
        { id = "no-email", email = null, login_allowed = true, never_expires = true, expires_at = null },
      ]
    }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["outsider_never_expires suffix", "outsider_never_expires subdomain", "outsider_never_expires two", "outsider_never_expires no-email"]
    error_message = output.text
  }
}

run "hidden_end_dates_are_unjudged" {
  command = plan

  variables {
    forbid_expired_logins  = true
    expiry_warning_days    = 9
    internal_email_domains = ["example.com"]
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
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["expired_login unjudged", "expiring_soon unjudged", "outsider_never_expires unjudged"]
    error_message = output.text
  }
}
