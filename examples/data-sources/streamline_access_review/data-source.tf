data "streamline_access_review" "weekly" {
  allowed_administrators = ["anna.elkina@example.com"]
  internal_email_domains = ["example.com", "пример.example"]
  outsider_max_days      = 180
  require_identity_link  = true
  staff_file             = { path = "staff.csv" }
  license_seat_caps      = { Director = 2, Executor = 50 }
  approved_group_members = { "Бухгалтерия" = ["testov@example.com"] }
  exclusive_groups       = [["Бухгалтерия", "Разработка"]]

  expiry_warning_days = 30
  warn_only           = ["expiring_soon"]

  waivers = [{
    rule   = "no_identity_link"
    person = "john@contractor.example"
    reason = "Contract 17: no corporate account"
    until  = "2099-03-31"
  }]

  report_dir = "report"
}
