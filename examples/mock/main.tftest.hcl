mock_provider "streamline" {
  mock_data "streamline_persons" {
    defaults = {
      persons = [{
        id                   = "1"
        uid                  = "1"
        full_name            = "Sample Person"
        email                = "sample@example.com"
        url                  = null
        link_to_ad           = null
        changed_at           = null
        license_type         = "Executor"
        expire_date          = null
        expires_at           = null
        never_expires        = true
        questions_to_email   = null
        messages_to_email    = null
        notify_to_alt_email  = null
        group_ids            = ["g"]
        group_names          = null
        login_allowed        = null
        openid_connect_links = [{ authentication_type = "sso", name_identifier = "sample" }]
      }]
    }
  }

  mock_data "streamline_groups" {
    defaults = {
      groups = [{ id = "g", uid = "g", name = "Бухгалтерия", member_uids = ["1"] }]
    }
  }
}

run "linked_person_is_not_reported" {
  command = plan

  assert {
    condition     = length(output.without_sso) == 0 && one(output.group_names) == "Бухгалтерия"
    error_message = "A linked person was reported, or the group was lost."
  }

  assert {
    condition     = one(data.streamline_persons.all.persons).openid_connect_links[0].name_identifier == "sample"
    error_message = "The mocked person did not arrive."
  }
}
