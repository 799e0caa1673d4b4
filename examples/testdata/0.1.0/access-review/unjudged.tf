# What keeps a rule from being judged. Each is a finding, so the review cannot pass on missing data.
locals {
  blind_spots = [
    { rule = "unapproved_administrator", value = "licence", people = [for p in local.possible_administrators : p.who if p.license == null] },
    { rule = "seats_over_cap", value = "licence", people = [for p in local.may_log_in : p.who if p.license == null] },
    { rule = "expired_login", value = "end date", people = [for p in local.may_log_in : p.who if p.never_expires == null] },
    { rule = "expiring_soon", value = "end date", people = [for p in local.people : p.who if p.never_expires == null] },
    { rule = "outsider_never_expires", value = "end date", people = [for p in local.undated_outsiders : p.who if p.never_expires == null] },
    { rule = "no_identity_link", value = "OIDC links", people = [for p in local.without_ad : p.who if p.links == null] },
    {
      rule  = "shared_oidc_identity"
      value = "OIDC links"
      people = [
        for who in {
          for who in concat([for p in local.people : p.who if p.links == null], [for link in local.links : link.who if link.provider == null || link.subject == null]) :
          who.person_id => who...
        } : who[0]
      ]
    },
  ]

  remedies = {
    "licence"    = "use an Administrator account and a server that sends licences"
    "end date"   = "use an Administrator account and a server that sends end dates"
    "OIDC links" = "use Streamline 3.29 or later, or switch the rule off"
  }

  unjudged = concat(
    [
      for spot in local.blind_spots : {
        rule = spot.rule
        why = format("the server did not show the %s of %s%s; %s",
          spot.value,
          join(", ", [for i, who in spot.people : coalesce(who.full_name, who.person_id) if i < 3]),
          length(spot.people) > 3 ? " and ${length(spot.people) - 3} more" : "",
          local.remedies[spot.value],
        )
      } if local.enabled[spot.rule] && length(spot.people) > 0
    ],
    [
      for license, _ in var.license_seat_caps : { rule = "seats_over_cap", why = "the licence ${license} is neither documented nor in use; check its spelling" }
      if !contains(local.known_licenses, lower(trimspace(license)))
    ],
    [
      for r in local.reviewed_groups : { rule = "unapproved_member", why = "no group is named ${r.name}; check it against streamline_groups" }
      if length(r.matches) == 0
    ],
    [
      for r in local.reviewed_groups : { rule = "unapproved_member", why = "the server did not list the members of ${r.name}; use an account that sees them" }
      if anytrue([for g in r.matches : g.member_uids == null])
    ],
  )
}
