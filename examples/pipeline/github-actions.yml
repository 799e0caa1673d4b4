name: Access review
on:
  schedule:
    - cron: "0 5 * * 1"
permissions:
  contents: read
jobs:
  review:
    runs-on: self-hosted
    steps:
      - uses: actions/checkout@v4
      - run: sh review.sh
        working-directory: pipeline
        env:
          STREAMLINE_ENDPOINT: ${{ vars.STREAMLINE_ENDPOINT }}
          STREAMLINE_USERNAME: ${{ vars.STREAMLINE_USERNAME }}
          STREAMLINE_PASSWORD: ${{ secrets.STREAMLINE_PASSWORD }}
      - if: always()
        run: cat pipeline/review.md >> "$GITHUB_STEP_SUMMARY"
