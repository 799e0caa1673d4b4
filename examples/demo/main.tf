# The provider takes its endpoint and account from the STREAMLINE_* variables.

variable "report_dir" {
  type    = string
  default = "report"
}

# The demo sets this for its second plan, once sample reviewers have filled in the first one's workbooks.
variable "signed_dir" {
  type    = string
  default = null
}

data "streamline_person" "anna" {
  email                 = "anna.elkina@example.com"
  include_group_names   = true
  include_login_allowed = true
}

data "streamline_access_review" "sample" {
  for_each = toset(["en", "ru"])

  on_findings     = "none"
  report_dir      = "${var.report_dir}/${each.key}"
  report_language = each.key
  reviewer_column = "Руководитель"

  allowed_administrators = ["anna.elkina@example.com", "former.admin@example.com"]
  internal_email_domains = ["example.com", "пример.example"]
  require_identity_link  = true
  license_seat_caps      = { Executor = 3, Director = 0 }
  approved_group_members = { "Бухгалтерия" = ["testov@example.com"] }
  exclusive_groups       = [["Бухгалтерия", "Разработка"]]
  staff_file             = { path = "staff.csv" }
  staff_emails = [
    "john@contractor.example",
    "aaaaaaaa-0000-4000-8000-000000000009", # an account with no e-mail
  ]

  expiry_warning_days = 30
  warn_only           = ["expiring_soon"]
  waivers             = [{ rule = "no_identity_link", person = "john@contractor.example", reason = "Sample contract 17", until = "2099-03-31" }]

  dynamic "sign_off" {
    for_each = var.signed_dir[*]
    content {
      # The folders beside a round are taken for earlier rounds, so each language has its own parent.
      dir = "${sign_off.value}/${each.key}/first-round"
    }
  }
}

output "person" {
  value = data.streamline_person.anna
}

output "findings" {
  value = data.streamline_access_review.sample["en"].findings
}
