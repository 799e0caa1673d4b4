module "review" {
  source = "../access-review"

  allowed_administrators = ["anna.elkina@example.com"]
  internal_email_domains = ["example.com"]
  license_seat_caps      = { Director = 2, Executor = 50 }
  approved_group_members = { "Бухгалтерия" = ["testov@example.com"] }

  # One address a line, in UTF-8. Blank lines, CRLF and a byte-order mark do no harm.
  staff_emails = regexall("[^\\s\uFEFF][^\\r\\n]*", file("${path.module}/staff.txt"))
}

output "findings" {
  value = module.review.findings
}

output "markdown" {
  value = module.review.markdown
}

output "csv" {
  value = module.review.csv
}
