module "review" {
  source = "../access-review"

  allowed_administrators = ["anna.elkina@example.com"]
  internal_email_domains = ["example.com"]
  license_seat_caps      = { Director = 2, Executor = 50 }
  approved_group_members = { "Бухгалтерия" = ["testov@example.com"] }

  # Takes the addresses out of a UTF-8 file, whatever its line ends or byte-order mark.
  staff_emails = regexall("[^\\s,;\"\uFEFF]+@[^\\s,;\"]+", file("${path.module}/staff.txt"))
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
