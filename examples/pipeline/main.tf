data "streamline_access_review" "weekly" {
  allowed_administrators = ["anna.elkina@example.com"]
  internal_email_domains = ["example.com"]

  staff_file = {
    path = "staff.csv" # or the XLSX, as HR exports it

    # An old list excuses everyone who has left since, so the job fails until someone commits a new one.
    # Any copy or checkout resets the file's own time, so the day of the export is kept in a file beside it.
    exported_on  = trimspace(file("staff.date"))
    max_age_days = 35
  }

  reviewer_column = "Руководитель"
  report_dir      = "report"
  report_language = "ru"
}
