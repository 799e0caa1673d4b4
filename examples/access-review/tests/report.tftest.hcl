mock_provider "streamline" {
  mock_data "streamline_persons" {
    defaults = {
      persons = [
        { id = "1", full_name = "=1+1", email = "@a", login_allowed = true },
        { id = "2", full_name = "a|b <b> [x](y) \\ &amp;", email = null, login_allowed = true },
        { id = "3", full_name = "Ёж \"Е\",-2\r\n\u001b[2J", email = null, login_allowed = true },
      ]
    }
  }
}

variables {
  enforce                       = false
  forbid_expired_logins         = false
  forbid_shared_emails          = false
  forbid_shared_oidc_identities = false
  staff_emails                  = []
}

run "names_stay_text" {
  command         = plan
  expect_failures = [check.findings]

  assert {
    condition = output.csv == join("\r\n", [
      "\uFEFF\"rule\";\"status\";\"full_name\";\"email\";\"person_id\";\"detail\"",
      "\"not_on_staff\";\"violation\";\"'=1+1\";\"'@a\";\"1\";\"may log in and is not on the staff list\"",
      "\"not_on_staff\";\"violation\";\"a|b <b> [x](y) \\ &amp;\";\"\";\"2\";\"may log in and is not on the staff list\"",
      "\"not_on_staff\";\"violation\";\"Ёж \"\"Е\"\",'-2   [2J\";\"\";\"3\";\"may log in and is not on the staff list\"",
      "",
    ])
    error_message = output.csv
  }

  assert {
    condition = endswith(output.markdown, <<-EOT

      | Rule | Name | E-mail | Id | Finding |
      | --- | --- | --- | --- | --- |
      | `not_on_staff` | =1+1 | \@a | 1 | may log in and is not on the staff list |
      | `not_on_staff` | a\|b &lt;b&gt; \[x\](y) \\ &amp;amp; |  | 2 | may log in and is not on the staff list |
      | `not_on_staff` | Ёж "Е",-2   \[2J |  | 3 | may log in and is not on the staff list |
    EOT
    )
    error_message = output.markdown
  }

  assert {
    condition     = output.findings[0].full_name == "=1+1" && !strcontains(output.text, "\u001b")
    error_message = output.text
  }
}

run "clean_report_says_which_rules_ran" {
  command = plan

  variables {
    staff_emails  = ["1", "2", "3"]
    csv_separator = ","
  }

  assert {
    condition     = startswith(output.markdown, "## Access review of 3 accounts: no findings\n\nRules on: `not_on_staff`.\n\nRules off: `expired_login`, ")
    error_message = output.markdown
  }

  assert {
    condition     = output.csv == "\uFEFF\"rule\",\"status\",\"full_name\",\"email\",\"person_id\",\"detail\"\r\n"
    error_message = output.csv
  }
}

run "enforcing_fails_the_plan" {
  command         = plan
  expect_failures = [output.passed]

  variables {
    enforce = true
  }
}

run "review_with_no_rule_fails" {
  command         = plan
  expect_failures = [output.passed]

  variables {
    staff_emails = null
  }
}

run "bad_settings_are_rejected" {
  command = plan

  variables {
    allowed_administrators = [null]
    expiry_warning_days    = 1.5
    internal_email_domains = ["@example.com"]
    staff_emails           = [" "]
    license_seat_caps      = { Director = -1 }
    approved_group_members = { "Архив" = null }
    as_of                  = "2030-01-01"
    csv_separator          = "|"
  }

  expect_failures = [
    var.allowed_administrators, var.expiry_warning_days, var.internal_email_domains, var.staff_emails,
    var.license_seat_caps, var.approved_group_members, var.as_of, var.csv_separator,
  ]
}
