# Save this as .gitlab-ci.yml at the top of the repository. It runs only from a pipeline schedule.
access-review:
  tags: [streamline] # a runner that can reach Streamline
  image: # for a Docker or Kubernetes runner; a shell runner ignores it, and needs terraform on its PATH
    name: hashicorp/terraform:1.11.4
    entrypoint: [""]
  variables:
    CHECKPOINT_DISABLE: "1"
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  before_script:
    - rm -rf pipeline/report
  script:
    - terraform -chdir=pipeline init -input=false -plugin-dir=plugins -lockfile=readonly
    - terraform -chdir=pipeline plan -input=false
    - test -f pipeline/report/review.json # a read that Terraform puts off exits 0 and writes nothing
  artifacts:
    when: always
    expire_in: 1 year
    # This limits only the download, and needs GitLab 16.11. Whoever can see the pipeline still reads names and
    # comments in the log and the test tab, so restrict the project and its pipelines to those who may.
    access: developer
    paths: [pipeline/report]
    reports:
      junit: pipeline/report/review.junit.xml
