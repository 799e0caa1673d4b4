data "streamline_access_review" "weekly" {
  allowed_administrators = ["anna.elkina@example.com"]
  internal_email_domains = ["example.com"]
  staff_file             = { path = "staff.csv" } # or the XLSX, as HR exports it

  report_dir      = "report"
  report_language = "ru"
}
