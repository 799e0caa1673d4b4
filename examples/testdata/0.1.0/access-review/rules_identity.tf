locals {
  # A link that names no identity links to nothing.
  without_ad = [for p in local.may_log_in : p if p.link_to_ad == null]
  unlinked = [
    for p in local.without_ad : { who = p.who, detail = "may log in with no AD or OIDC link" }
    if p.links == null ? false : length([for link in p.links : link if link.name_identifier != null]) == 0
  ]

  staff = { for key in coalesce(var.staff_emails, []) : lower(trimspace(key)) => true... }
  not_on_staff = [
    for p in local.may_log_in : { who = p.who, detail = "may log in and is not on the staff list" }
    if !can(local.staff[p.email]) && !can(local.staff[p.id])
  ]

  shared_emails = flatten([
    for email, holders in { for p in local.people : p.email => p.who... if p.email != "" } :
    [for who in holders : { who = who, detail = "is one of ${length(holders)} accounts with this e-mail" }]
    if length(holders) > 1
  ])

  links = flatten([
    for p in local.people : [for link in p.links : { who = p.who, provider = link.authentication_type, subject = link.name_identifier }]
    if p.links != null
  ])
  # Keyed by person as well, since one account with the same link twice shares nothing.
  identity_holders = [
    for _, links in { for link in local.links : "${lower(link.provider)}\n${link.subject}" => link... if link.provider != null && link.subject != null } :
    { for link in links : link.who.person_id => link... }
    if length(links) > 1
  ]
  shared_oidc_identities = flatten([
    for holders in local.identity_holders :
    [for links in holders : { who = links[0].who, detail = "is one of ${length(holders)} accounts linked to ${links[0].subject} at ${links[0].provider}" }]
    if length(holders) > 1
  ])
}
