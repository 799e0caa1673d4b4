# Set STREAMLINE_ENDPOINT, STREAMLINE_USERNAME and a masked STREAMLINE_PASSWORD as CI/CD variables,
# and STREAMLINE_CA_CERT_FILE as a variable of type File.
access-review:
  tags: [streamline]
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  script:
    - cd pipeline && sh review.sh
  artifacts:
    when: always
    access: developer
    expire_in: 1 week
    paths: [pipeline/findings.json, pipeline/review.md, pipeline/review.csv]
