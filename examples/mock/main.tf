data "streamline_persons" "all" {}

data "streamline_groups" "all" {}

output "without_sso" {
  value = [for p in data.streamline_persons.all.persons : p.email if length(p.openid_connect_links) == 0]
}

output "group_names" {
  value = data.streamline_groups.all.groups[*].name
}
