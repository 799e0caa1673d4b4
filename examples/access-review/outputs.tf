output "findings" {
  description = "One object a finding: rule, status (violation or unjudged), person_id, full_name, email and detail."
  value       = local.review.findings
}

output "text" {
  description = "The findings as plain text, one a line."
  value       = local.review.text
}

output "markdown" {
  description = "The findings as a Markdown report, for a job summary."
  value       = local.review.markdown
}

output "csv" {
  description = "The findings as CSV for Excel."
  value       = local.review.csv
}

# The gate is a precondition, because a failed check leaves the plan at exit 0.
# It has an output of its own so that a failed plan still holds the reports.
output "passed" {
  description = "True when there is no finding."
  value       = local.review.passed

  precondition {
    condition     = !var.enforce || local.review.passed
    error_message = local.review.text
  }
}
