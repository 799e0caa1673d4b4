data "streamline_groups" "all" {}

output "empty_groups" {
  # length() fails on null, so a group whose members were withheld is not taken for empty.
  value = [for g in data.streamline_groups.all.groups : g.name if length(g.member_uids) == 0]
}
