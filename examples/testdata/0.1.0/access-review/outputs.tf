output "findings" {
  description = "One object a finding: rule, status (violation or unjudged), person_id, full_name, email and detail."
  value       = local.findings
}

output "text" {
  description = "The findings as plain text, one a line."
  value       = local.text
}

output "markdown" {
  description = "The findings as a Markdown report, for a job summary."
  value       = local.markdown
}

output "csv" {
  description = "The findings as CSV for Excel."
  value       = local.csv
}

# The gate is a precondition, because a failed check leaves the plan at exit 0.
# It has an output of its own so that a failed plan still holds the reports.
output "passed" {
  description = "True when there is no finding."
  value       = local.passed

  precondition {
    condition     = !var.enforce || local.passed
    error_message = local.text
  }

  precondition {
    condition     = length(local.rules_on) > 0
    error_message = "Every rule is switched off, so the review could never fail. Switch at least one on."
  }
}
