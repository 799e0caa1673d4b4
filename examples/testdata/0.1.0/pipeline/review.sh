#!/bin/sh
# Plans, writes the reports even when the review fails, and exits as the plan did.
set -eu
terraform="${TERRAFORM:-terraform}"
trap 'rm -f review.tfplan plan.json' EXIT
rm -f findings.json review.md review.csv

"$terraform" init -input=false
status=0
"$terraform" plan -input=false -out=review.tfplan || status=$?

"$terraform" show -json review.tfplan > plan.json
# With -e, jq fails on a plan that never got as far as the findings.
jq -e '.output_changes.findings.after' plan.json > /dev/null
jq '.output_changes.findings.after' plan.json > findings.json
jq -j '.output_changes.markdown.after' plan.json > review.md
jq -j '.output_changes.csv.after' plan.json > review.csv
exit "$status"
