version: 2
updates:
  - package-ecosystem: gomod
    directory: /
    schedule:
      interval: monthly
    groups:
      # Terraform's plugin libraries build only in matching versions.
      modules:
        patterns: ["*"]
  - package-ecosystem: gomod
    directory: /tools
    schedule:
      interval: monthly
    # Go marks a tool's module as indirect, and Dependabot passes over those unless they are allowed.
    allow:
      - dependency-name: github.com/golangci/golangci-lint/v2
        dependency-type: all
      - dependency-name: github.com/hashicorp/terraform-plugin-docs
        dependency-type: all
      - dependency-name: github.com/itchyny/gojq
        dependency-type: all
    groups:
      tools:
        patterns: ["*"]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: monthly
