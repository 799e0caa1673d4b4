mock_provider "streamline" {
  mock_data "streamline_persons" {
    defaults = {
      persons = [
        { id = "anna", email = "Anna@example.com", login_allowed = true, group_ids = ["finance"] },
        { id = "no-email", email = null, login_allowed = true, group_ids = ["finance", "quiet"] },
      ]
    }
  }

  mock_data "streamline_groups" {
    defaults = {
      groups = [
        { id = "finance", uid = "finance", name = "Бухгалтерия", member_uids = ["anna", "no-email"] },
        { id = "quiet", uid = "quiet", name = "Архив", member_uids = [] },
        { id = "stray", uid = "stray", name = "архив", member_uids = ["unlisted"] },
        { id = "board", uid = "board", name = "Совет", member_uids = null },
        { id = "nameless", uid = "nameless", name = null, member_uids = [] },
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

run "approved_members_pass" {
  command = plan

  variables {
    approved_group_members = { " БУХГАЛТЕРИЯ" = ["anna@EXAMPLE.com", "no-email"] }
  }

  assert {
    condition     = output.passed
    error_message = output.text
  }
}

run "member_with_no_email_is_found" {
  command = plan

  variables {
    approved_group_members = { "Бухгалтерия" = ["anna@example.com"] }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["unapproved_member no-email"]
    error_message = output.text
  }
}

run "members_known_to_one_side_only_are_found_in_every_namesake" {
  command = plan

  variables {
    approved_group_members = { "Архив" = [] }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["unapproved_member no-email", "unapproved_member unlisted"]
    error_message = output.text
  }
}

run "missing_group_is_unjudged" {
  command = plan

  variables {
    approved_group_members = { "Бухгалтеря" = [] }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["unapproved_member unjudged"]
    error_message = output.text
  }
}

run "withheld_members_are_unjudged" {
  command = plan

  variables {
    approved_group_members = { "Совет" = [] }
  }

  expect_failures = [check.findings]

  assert {
    condition     = [for f in output.findings : "${f.rule} ${coalesce(f.person_id, f.status)}"] == ["unapproved_member unjudged"]
    error_message = output.text
  }
}
