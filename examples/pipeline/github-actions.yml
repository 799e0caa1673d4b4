# Save this as .github/workflows/access-review.yml on the default branch.
# Whoever can read the repository reads names and comments in the log, the summary and the reports.
name: Access review
on:
  schedule:
    - cron: "17 5 * * 1" # Mondays at 05:17 UTC; GitHub may drop a run at the start of an hour
  workflow_dispatch:
permissions:
  contents: read
jobs:
  review:
    runs-on: [self-hosted, linux] # a runner that can reach Streamline, with terraform on its PATH
    env:
      CHECKPOINT_DISABLE: "1"
    steps:
      - uses: actions/checkout@v5
      - run: rm -rf pipeline/report
      - run: terraform -chdir=pipeline init -input=false -plugin-dir=plugins -lockfile=readonly
      - run: terraform -chdir=pipeline plan -input=false
        env:
          STREAMLINE_ENDPOINT: ${{ vars.STREAMLINE_ENDPOINT }}
          STREAMLINE_USERNAME: ${{ vars.STREAMLINE_USERNAME }}
          STREAMLINE_PASSWORD: ${{ secrets.STREAMLINE_PASSWORD }}
          STREAMLINE_SERVER_TIME_ZONE: ${{ vars.STREAMLINE_SERVER_TIME_ZONE }}
          STREAMLINE_CA_CERT_FILE: ${{ vars.STREAMLINE_CA_CERT_FILE }} # a path on the runner
      - run: test -f pipeline/report/review.json # a read that Terraform puts off exits 0 and writes nothing
      - if: always()
        run: cat pipeline/report/review.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v6 # on GitHub Enterprise Server, use the newest v3
        with:
          name: access-review
          path: pipeline/report
          retention-days: 365 # cut to the repository's limit, which is 90 days until you raise it
          if-no-files-found: error
