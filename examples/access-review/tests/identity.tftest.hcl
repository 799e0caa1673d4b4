mock_provider "streamline" {
  mock_data "streamline_persons" {
    defaults = {
      persons = [
        { id = "ad", email = "Ёж@example.com", login_allowed = true, link_to_ad = "ad", openid_connect_links = [] },
        { id = "oidc", email = null, login_allowed = true, link_to_ad = null, openid_connect_links = [{ authentication_type = "sso", name_identifier = "1" }, { authentication_type = "sso", name_identifier = "1" }] },
        { id = "other", email = null, login_allowed = true, link_to_ad = null, openid_connect_links = [{ authentication_type = "adfs", name_identifier = "1" }] },
        { id = "blocked", email = "b@example.com", login_allowed = false, link_to_ad = null, openid_connect_links = [] },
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

run "linked_and_distinct_accounts_pass" {
  command = plan

  variables {
    require_identity_link         = true
    forbid_shared_emails          = true
    forbid_shared_oidc_identities = true
  }

  assert {
    condition     = output.passed
    error_message = output.text
  }
}

run "staff_by_email_or_id_pass" {
  command = plan

  variables {
    staff_emails = ["ёж@EXAMPLE.com", "oidc", "other"]
  }

  assert {
    condition     = output.passed
    error_message = output.text
  }
}

run "people_off_the_staff_list_are_found" {
  command = plan

  variables {
    staff_emails = ["other"]
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["not_on_staff ad", "not_on_staff oidc"]
    error_message = output.text
  }
}

run "unlinked_accounts_are_found" {
  command = plan

  variables {
    require_identity_link = true
  }

  override_data {
    target = data.streamline_persons.all
    values = {
      persons = [
        { id = "none", email = null, login_allowed = true, link_to_ad = null, openid_connect_links = [] },
        { id = "hollow", email = null, login_allowed = true, link_to_ad = null, openid_connect_links = [{ authentication_type = "sso", name_identifier = null }] },
      ]
    }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["no_identity_link none", "no_identity_link hollow"]
    error_message = output.text
  }
}

run "shared_identities_are_found_on_blocked_accounts_too" {
  command = plan

  variables {
    require_identity_link         = true
    forbid_shared_emails          = true
    forbid_shared_oidc_identities = true
  }

  override_data {
    target = data.streamline_persons.all
    values = {
      persons = [
        { id = "a", email = "Ёж@example.com", login_allowed = true, link_to_ad = null, openid_connect_links = [{ authentication_type = "SSO", name_identifier = "1" }] },
        { id = "b", email = "ёж@EXAMPLE.com", login_allowed = false, link_to_ad = null, openid_connect_links = [{ authentication_type = "sso", name_identifier = "1" }] },
      ]
    }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["shared_email a", "shared_email b", "shared_oidc_identity a", "shared_oidc_identity b"]
    error_message = output.text
  }
}

# Terraform cannot mock a null list of objects, so servers with no links at all are tested against the stand-in.
run "link_with_no_identity_is_unjudged" {
  command = plan

  variables {
    forbid_shared_oidc_identities = true
  }

  override_data {
    target = data.streamline_persons.all
    values = {
      persons = [
        { id = "half", login_allowed = true, openid_connect_links = [{ authentication_type = null, name_identifier = "1" }] },
      ]
    }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${f.status}"] == ["shared_oidc_identity unjudged"]
    error_message = output.text
  }
}
