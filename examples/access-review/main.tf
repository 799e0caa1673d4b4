data "streamline_access_review" "this" {
  allowed_administrators        = var.allowed_administrators
  forbid_expired_logins         = var.forbid_expired_logins
  expiry_warning_days           = var.expiry_warning_days
  internal_email_domains        = var.internal_email_domains
  require_identity_link         = var.require_identity_link
  staff_emails                  = var.staff_emails
  forbid_shared_emails          = var.forbid_shared_emails
  forbid_shared_oidc_identities = var.forbid_shared_oidc_identities
  license_seat_caps             = var.license_seat_caps
  approved_group_members        = var.approved_group_members
  as_of                         = var.as_of
  csv_separator                 = var.csv_separator

  # The module's inputs must keep giving the same findings.
  include_blocked        = true
  forbid_shared_ad_links = false

  # The gate is on the output "passed".
  on_findings = "none"
}

locals {
  review = data.streamline_access_review.this
}

check "findings" {
  assert {
    condition     = var.enforce || local.review.passed
    error_message = local.review.text
  }
}
