export CHECKPOINT_DISABLE = 1

TOOL = go tool -modfile=tools/go.mod
FUZZTIME ?= 2m
ROUNDS ?= 5
# Go gives a package ten minutes, and on two busy cores internal/provider has taken three quarters of that.
TEST_TIMEOUT = 60m

.PHONY: demo test quick race lint vuln docs docs-check install dist testacc bench fuzz

# KEEP=1 leaves the stand-in server running.
demo:
	@go run ./internal/dev/demo $(if $(KEEP),-keep)

# No cached results: Go cannot see that these tests build the provider and read the examples.
test:
	go test -count=1 -timeout $(TEST_TIMEOUT) ./...

# The packages that need no CLI, without the review's long walks through histories.
quick:
	go test -count=1 -short $$(go list ./internal/... | grep -Ev '/(provider|dist|testacc|demo)$$')

# The walks through every sequence start no goroutine that the other tests do not, and would take minutes here.
race:
	go test -count=1 -timeout $(TEST_TIMEOUT) -race -skip OnEvery ./internal/soap ./internal/slclient ./internal/directory ./internal/review ./internal/review/folder ./internal/review/report ./internal/review/signoff ./internal/dev/sltest

lint:
	go build ./...
	go vet ./...
	$(TOOL) golangci-lint run

# It asks vuln.go.dev, and so is not part of .ci/run.
vuln:
	go run golang.org/x/vuln/cmd/govulncheck@v1.10.0 .

docs:
	$(TOOL) tfplugindocs generate --provider-name streamline

docs-check:
	@fresh=.docs-check; trap 'rm -rf $$fresh' EXIT; \
	$(TOOL) tfplugindocs generate --provider-name streamline --rendered-website-dir $$fresh > /dev/null && \
	{ diff -ru docs $$fresh || { echo 'docs/ is out of date: run make docs'; exit 1; }; }

install:
	@go run ./internal/dist -install $(if $(VERSION),-version '$(VERSION)')

# For example: make dist VERSION=1.2.3 PLATFORMS='linux_amd64 windows_amd64' DIST=out
dist:
	@go run ./internal/dist $(if $(VERSION),-version '$(VERSION)') $(if $(PLATFORMS),-platforms '$(PLATFORMS)') $(if $(DIST),-out '$(DIST)')

# The only target that talks to a real server: the one in the STREAMLINE_* variables. ROLE is administrator or viewer.
testacc:
	@go run ./internal/dev/testacc -role '$(ROLE)'

bench:
	@go run ./internal/dev/bench -rounds $(ROUNDS)

# Left at a minute for each new input, minimising takes most of the time on long answers.
FUZZ = go test -run '^$$' -fuzztime $(FUZZTIME) -fuzzminimizetime 20x -fuzz
fuzz:
	$(FUZZ) FuzzParseEndpoint ./internal/soap
	$(FUZZ) FuzzReadResponse ./internal/soap
	$(FUZZ) FuzzScanner ./internal/soap
	$(FUZZ) FuzzFile ./internal/review/sheet
	$(FUZZ) FuzzStaffFile ./internal/review/staff
	$(FUZZ) FuzzReturnedWorkbook ./internal/review/signoff
