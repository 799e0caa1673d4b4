locals {
  now     = var.as_of != null ? var.as_of : plantimestamp()
  horizon = timeadd(local.now, "${coalesce(var.expiry_warning_days, 0) * 24}h")
  dated   = [for p in local.people : p if p.expires_at != null && (local.enabled.expired_login || local.enabled.expiring_soon)]

  # It is not known whether an account still works on its end date, so that day counts as past.
  expired_logins = [
    for p in local.dated : { who = p.who, detail = "ended on ${p.expire_date} and may still log in" }
    if p.login_allowed && timecmp(p.expires_at, local.now) <= 0
  ]

  expiring_soon = [
    for p in local.dated : { who = p.who, detail = "ends on ${p.expire_date}" }
    if timecmp(p.expires_at, local.now) > 0 && timecmp(p.expires_at, local.horizon) <= 0
  ]

  internal_domains = { for domain in coalesce(var.internal_email_domains, []) : lower(trimspace(domain)) => true... }
  undated_outsiders = [
    for p in local.people : p
    if p.never_expires != false && !can(local.internal_domains[regex("^[^@]+@([^@]+)$", p.email)[0]])
  ]
  outsiders_without_end_date = [
    for p in local.undated_outsiders : { who = p.who, detail = p.email == "" ? "has no e-mail and no end date" : "has an outside e-mail and no end date" }
    if p.never_expires == true
  ]
}
