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
    - test -f pipeline/report/review.json # a read that Terraform puts off exits 0 and writes nothing
  artifacts:
    when: always
    expire_in: 1 year
    # access needs GitLab 16.11. On an older one, remove it and make the project's pipelines private:
    # public: false does nothing there until an administrator enables its feature flag.
    access: developer
    paths: [pipeline/report]
    reports:
      junit: pipeline/report/review.junit.xml
