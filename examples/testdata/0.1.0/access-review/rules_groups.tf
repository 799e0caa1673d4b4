locals {
  # Empty when the rule is off, which spares the walk over everyone's groups below.
  people_by_id = { for p in local.people : p.id => p if local.enabled.unapproved_member }
  groups       = try(data.streamline_groups.all[0].groups, [])

  # Every group of that name is checked, should there be several.
  reviewed_groups = [
    for name, keys in var.approved_group_members : {
      name     = name
      approved = { for key in keys : lower(trimspace(key)) => true... }
      matches  = [for g in local.groups : g if g.name == null ? false : lower(g.name) == lower(trimspace(name))]
    }
  ]

  # A group lists its members and a person their groups. Either is enough to count.
  members_by_group = {
    for pair in flatten([
      [for p in local.people_by_id : [for id in p.group_ids : { group = id, person = p.id }] if p.group_ids != null],
      [for r in local.reviewed_groups : [for g in r.matches : [for id in g.member_uids : { group = g.id, person = id }] if g.member_uids != null]],
    ]) : pair.group => pair.person...
  }

  unapproved_members = flatten([
    for r in local.reviewed_groups : [
      for g in r.matches : [
        for id, _ in { for id in try(local.members_by_group[g.id], []) : id => true... } : {
          who    = try(local.people_by_id[id].who, merge(local.nobody, { person_id = id }))
          detail = "is in the group ${g.name} without approval"
        } if !can(r.approved[local.people_by_id[id].email]) && !can(r.approved[id])
      ]
    ]
  ])
}
