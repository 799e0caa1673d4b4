mock_provider "streamline" {
  mock_data "streamline_persons" {
    defaults = {
      persons = [
        { id = "1", email = "a@example.com", openid_connect_links = [{ authentication_type = "sso", name_identifier = "a" }] },
        { id = "2", email = "b@example.com", openid_connect_links = [] },
      ]
    }
  }

  mock_data "streamline_groups" {
    defaults = {
      groups = [{ id = "g", uid = "g", name = "Бухгалтерия", member_uids = ["1"] }]
    }
  }
}

run "rows_arrive" {
  command = plan

  assert {
    condition = (
      join(" ", data.streamline_persons.x.persons[*].email) == "a@example.com b@example.com" &&
      data.streamline_persons.x.persons[0].openid_connect_links[0].name_identifier == "a" &&
      data.streamline_groups.x.groups[0].name == "Бухгалтерия"
    )
    error_message = "The mocked rows did not arrive."
  }
}
