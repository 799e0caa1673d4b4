# The provider takes its endpoint and account from the STREAMLINE_* variables.

data "streamline_person" "anna" {
  email                 = "anna.elkina@example.com"
  include_group_names   = true
  include_login_allowed = true
}

module "review" {
  source = "../access-review"

  enforce                = false
  allowed_administrators = ["anna.elkina@example.com"]
  expiry_warning_days    = 30
  internal_email_domains = ["example.com", "пример.example"]
  require_identity_link  = true
  license_seat_caps      = { Executor = 3, Director = 0 }
  approved_group_members = { "Бухгалтерия" = ["testov@example.com"] }
  staff_emails = [
    "anna.elkina@example.com", "testov@example.com", "ops@example.com", "obraztsov@example.com",
    "пробный@пример.example", "john@contractor.example",
    "aaaaaaaa-0000-4000-8000-000000000009", # an account with no e-mail
  ]
}

output "person" {
  value = data.streamline_person.anna
}

output "findings" {
  value = module.review.findings
}
