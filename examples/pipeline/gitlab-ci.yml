# Set STREAMLINE_ENDPOINT, STREAMLINE_USERNAME and a masked STREAMLINE_PASSWORD as CI/CD variables,
# and STREAMLINE_CA_CERT_FILE as a variable of type File.
access-review:
  tags: [streamline]
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  before_script:
    - rm -rf pipeline/report
  script:
    - terraform -chdir=pipeline init -input=false
    - terraform -chdir=pipeline plan -input=false
  artifacts:
    when: always
    expire_in: 1 year
    access: developer # needs GitLab 16.11; on an older one, write public: false
    paths: [pipeline/report]
    reports:
      junit: pipeline/report/review.junit.xml
