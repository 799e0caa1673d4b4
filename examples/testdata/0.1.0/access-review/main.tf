# The review must stay linear in the number of people, which rules some HCL out. A function call walks
# all of its arguments, so lookup() or contains() on a large collection inside a loop is quadratic:
# index a map under can() instead. Turning a large tuple into a list is quadratic too, and alltrue(),
# join(), toset() and conditionals all do it: filter with "if", and join with a template.

data "streamline_persons" "all" {
  include_login_allowed = true
}

data "streamline_groups" "all" {
  count = local.enabled.unapproved_member ? 1 : 0
}

locals {
  enabled = {
    unapproved_administrator = var.allowed_administrators != null
    expired_login            = var.forbid_expired_logins
    expiring_soon            = var.expiry_warning_days != null
    outsider_never_expires   = var.internal_email_domains != null
    no_identity_link         = var.require_identity_link
    not_on_staff             = var.staff_emails != null
    shared_email             = var.forbid_shared_emails
    shared_oidc_identity     = var.forbid_shared_oidc_identities
    seats_over_cap           = length(var.license_seat_caps) > 0
    unapproved_member        = length(var.approved_group_members) > 0
  }

  # "who" is what a finding says of a person. No list may hold "", so an account with no e-mail is on none by accident.
  people = [
    for p in data.streamline_persons.all.persons : {
      who   = { person_id = p.id, full_name = p.full_name, email = p.email }
      id    = p.id
      email = p.email == null ? "" : lower(p.email)

      login_allowed = p.login_allowed
      license       = p.license_type
      never_expires = p.never_expires
      expire_date   = p.expire_date
      expires_at    = p.expires_at
      link_to_ad    = p.link_to_ad
      links         = p.openid_connect_links
      group_ids     = p.group_ids
    }
  ]
  may_log_in = [for p in local.people : p if p.login_allowed]
  nobody     = { person_id = null, full_name = null, email = null }

  violations = {
    unapproved_administrator = local.unapproved_administrators
    expired_login            = local.expired_logins
    expiring_soon            = local.expiring_soon
    outsider_never_expires   = local.outsiders_without_end_date
    no_identity_link         = local.unlinked
    not_on_staff             = local.not_on_staff
    shared_email             = local.shared_emails
    shared_oidc_identity     = local.shared_oidc_identities
    seats_over_cap           = local.seats_over_cap
    unapproved_member        = local.unapproved_members
  }

  findings = [
    for f in concat(
      [for u in local.unjudged : { rule = u.rule, status = "unjudged", who = local.nobody, detail = "cannot be judged: ${u.why}" }],
      [for rule, found in local.violations : [for v in found : { rule = rule, status = "violation", who = v.who, detail = v.detail }] if local.enabled[rule]]...
    ) : { rule = f.rule, status = f.status, person_id = f.who.person_id, full_name = f.who.full_name, email = f.who.email, detail = f.detail }
  ]
  passed = length(local.findings) == 0
}

check "findings" {
  assert {
    condition     = var.enforce || local.passed
    error_message = local.text
  }
}
