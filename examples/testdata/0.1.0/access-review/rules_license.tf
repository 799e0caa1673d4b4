locals {
  allowed_administrators = { for key in coalesce(var.allowed_administrators, []) : lower(trimspace(key)) => true... }
  # Null compares as false, so the people with a hidden licence are picked up in unjudged.tf.
  possible_administrators = [
    for p in [for p in local.people : p if p.license == "Administrator" || p.license == null] : p
    if !can(local.allowed_administrators[p.email]) && !can(local.allowed_administrators[p.id])
  ]
  unapproved_administrators = [
    for p in local.possible_administrators : { who = p.who, detail = "is an Administrator and not on the allow-list" }
    if p.license != null
  ]

  seats = { for p in local.may_log_in : lower(p.license) => true... if p.license != null }
  known_licenses = concat(
    ["administrator", "director", "supervisor", "executor", "resource", "not_set"],
    keys({ for p in local.people : lower(p.license) => true... if p.license != null }),
  )
  seat_use = [for license, cap in var.license_seat_caps : { license = license, cap = cap, used = length(try(local.seats[lower(trimspace(license))], [])) }]
  seats_over_cap = [
    for seat in local.seat_use : { who = local.nobody, detail = "${seat.license} seats in use: ${seat.used}, over the cap of ${seat.cap}" }
    if seat.used > seat.cap
  ]
}
