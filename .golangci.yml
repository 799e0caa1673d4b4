version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - gosec
    - misspell
    - modernize
    - nilerr
    - noctx
    - nolintlint
    - revive
    - thelper
    - unconvert
    - unparam
    - usetesting
  settings:
    depguard:
      # Each package may import only those below it in CONTRIBUTING.md.
      rules:
        provider:
          files: ["**/internal/provider/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/review$
            - terraform-provider-streamline/internal/review/report
            - terraform-provider-streamline/internal/review/record
            - terraform-provider-streamline/internal/review/rules
            - terraform-provider-streamline/internal/review/staff
            - terraform-provider-streamline/internal/review/signoff
            - terraform-provider-streamline/internal/review/phrase
            - terraform-provider-streamline/internal/directory
            - terraform-provider-streamline/internal/slclient
            - terraform-provider-streamline/internal/soap
            - terraform-provider-streamline/internal/release
            - terraform-provider-streamline/internal/homepath
            - terraform-provider-streamline/internal/failure
            - terraform-provider-streamline/internal/key
            - terraform-provider-streamline/internal/once
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: net/http, desc: this belongs in soap }
            - { pkg: encoding/xml, desc: this belongs in soap }
            - { pkg: path/filepath, desc: the files of a review belong in review }
        review:
          files: ["**/internal/review/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/review/report
            - terraform-provider-streamline/internal/review/record
            - terraform-provider-streamline/internal/review/rules
            - terraform-provider-streamline/internal/review/staff
            - terraform-provider-streamline/internal/review/signoff
            - terraform-provider-streamline/internal/review/sheet
            - terraform-provider-streamline/internal/review/folder
            - terraform-provider-streamline/internal/review/phrase
            - terraform-provider-streamline/internal/directory
            - terraform-provider-streamline/internal/homepath
            - terraform-provider-streamline/internal/failure
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
            - { pkg: encoding/json, desc: review.json belongs in record }
            - { pkg: github.com/xuri/excelize, desc: workbooks belong in report }
            - { pkg: github.com/gofrs/flock, desc: locks belong in folder }
        folder:
          files: ["**/internal/review/folder/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/review/report
            - terraform-provider-streamline/internal/review/record
            - terraform-provider-streamline/internal/review/signoff
            - terraform-provider-streamline/internal/failure
            - terraform-provider-streamline/internal/review/convert
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: the folder knows nothing of the run's settings }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
        report:
          files: ["**/internal/review/report/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/review/record
            - terraform-provider-streamline/internal/review/rules
            - terraform-provider-streamline/internal/review/staff
            - terraform-provider-streamline/internal/review/signoff
            - terraform-provider-streamline/internal/review/phrase
            - terraform-provider-streamline/internal/directory
            - terraform-provider-streamline/internal/release
            - terraform-provider-streamline/internal/failure
            - terraform-provider-streamline/internal/key
            - terraform-provider-streamline/internal/review/convert
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
            - { pkg: os, desc: files belong in review and folder }
            - { pkg: encoding/json, desc: review.json belongs in record }
        record:
          files: ["**/internal/review/record/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/review/rules
            - terraform-provider-streamline/internal/review/staff
            - terraform-provider-streamline/internal/review/signoff
            - terraform-provider-streamline/internal/review/phrase
            - terraform-provider-streamline/internal/directory
            - terraform-provider-streamline/internal/slclient
            - terraform-provider-streamline/internal/review/convert
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
            - { pkg: os, desc: files belong in review and folder }
            - { pkg: html, desc: pages belong in report }
            - { pkg: github.com/xuri/excelize, desc: workbooks belong in report }
        rules:
          files: ["**/internal/review/rules/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/review/staff
            - terraform-provider-streamline/internal/review/signoff
            - terraform-provider-streamline/internal/review/phrase
            - terraform-provider-streamline/internal/directory
            - terraform-provider-streamline/internal/slclient
            - terraform-provider-streamline/internal/failure
            - terraform-provider-streamline/internal/key
            - terraform-provider-streamline/internal/review/convert
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
            - { pkg: os, desc: the rules are a pure function }
        tables:
          files: ["**/internal/review/staff/*.go", "**/internal/review/signoff/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/review/sheet
            - terraform-provider-streamline/internal/review/phrase
            - terraform-provider-streamline/internal/failure
            - terraform-provider-streamline/internal/key
            - terraform-provider-streamline/internal/review/convert
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
            - { pkg: archive/zip, desc: file formats belong in sheet }
            - { pkg: encoding/, desc: file formats belong in sheet }
            - { pkg: github.com/xuri/excelize, desc: file formats belong in sheet }
        sheet:
          files: ["**/internal/review/sheet/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/failure
            - terraform-provider-streamline/internal/key
            - terraform-provider-streamline/internal/review/convert
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
        directory:
          files: ["**/internal/directory/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/slclient
            - terraform-provider-streamline/internal/failure
            - terraform-provider-streamline/internal/key
            - terraform-provider-streamline/internal/once
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
            - { pkg: encoding/xml, desc: this belongs in soap }
        slclient:
          files: ["**/internal/slclient/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/soap
            - terraform-provider-streamline/internal/failure
            - terraform-provider-streamline/internal/key
            - terraform-provider-streamline/internal/once
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
            - { pkg: net/http, desc: this belongs in soap }
            - { pkg: crypto/tls, desc: this belongs in soap }
        soap:
          files: ["**/internal/soap/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-streamline/internal/failure
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
        bottom:
          files: ["**/internal/failure/*.go", "**/internal/homepath/*.go", "**/internal/key/*.go", "**/internal/once/*.go", "**/internal/review/phrase/*.go", "**/internal/review/convert/*.go", "**/internal/release/*.go", "!$test"]
          list-mode: lax
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: imports point down }
            - { pkg: github.com/hashicorp/terraform, desc: Terraform stays in provider }
        stand-in:
          files: ["**/internal/dev/sltest/*.go", "!$test"]
          deny:
            - { pkg: terraform-provider-streamline/internal/, desc: a shared wire type would let one misspelt element pass every test }
    nolintlint:
      require-explanation: true
      require-specific: true
    gosec:
      excludes:
        # Every path and command here comes from the user who runs it, never from a server.
        - G204
        - G304
        - G703
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt
    - goimports

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
