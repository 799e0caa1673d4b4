package examples_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

// pages gives the text of both READMEs and of every page of the manual, by path.
func pages(t *testing.T) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range []string{"../*.md", "../docs/*.md", "../docs/*/*.md"} {
		paths, err := filepath.Glob(pattern)
		expect.NoError(t, err)
		for _, path := range paths {
			texts[path] = readText(t, path)
		}
	}
	return texts
}

var (
	hclBlock       = regexp.MustCompile("(?ms)^```(?:hcl|terraform)\n(.*?)^```$")
	reviewArgument = regexp.MustCompile(`^\s*(\w+ +=|sign_off \{)`)
)

// Other tests follow most pages against the server. This one leaves no block out.
func TestEveryBlockOfTheManualIsValidAsCopied(t *testing.T) {
	t.Parallel()
	for path, text := range pages(t) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			w := inline(t, "", nil)
			save := func(name, content string) {
				saveFile(t, w, name, content)
			}
			save("client.pem", "")
			save("staff.date", "2026-01-01")
			expect.NoError(t, os.Rename(filepath.Join(w.Dir, "main.tf"), filepath.Join(w.Dir, "versions.tf")))
			for _, match := range hclBlock.FindAllStringSubmatch(text, -1) {
				switch block := match[1]; {
				case strings.HasPrefix(block, "mock_provider"):
					// The page must show what the test refers to.
					expect.Phrases(t, text, readText(t, testedBy(t, block)))
					continue
				case strings.HasPrefix(block, "provider_installation"):
					save("terraform.rc", block)
					w.Env = []string{"TF_CLI_CONFIG_FILE=terraform.rc"}
					out, err := w.Run(t.Context(), "version")
					expect.NoError(t, err)
					expect.Equal(t, out.Stderr, "")
					w.Env = nil
					continue
				case strings.HasPrefix(block, "terraform {"):
					save("versions.tf", block)
					save("main.tf", "")
				case reviewArgument.MatchString(block):
					save("main.tf", "data \"streamline_access_review\" \"x\" {\n"+block+"}\n")
				default:
					save("main.tf", block)
				}
				succeed(t, w, "validate")
			}
		})
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	expect.NoError(t, err)
	return string(text)
}

// testedBy gives the configuration beside the example that has this test.
func testedBy(t *testing.T, test string) string {
	t.Helper()
	paths, err := filepath.Glob("*/main.tftest.hcl")
	expect.NoError(t, err)
	for _, path := range paths {
		if readText(t, path) == test {
			return filepath.Join(filepath.Dir(path), "main.tf")
		}
	}
	t.Fatalf("no example has this test:\n%s", test)
	return ""
}

var variablesBlock = regexp.MustCompile("(?ms)^```tfvars\n(.*?)^```$")

func TestVariablesOfThePeopleGuideWorkInOneFile(t *testing.T) {
	t.Parallel()
	var variables strings.Builder
	for _, match := range variablesBlock.FindAllStringSubmatch(readText(t, "../docs/guides/people.md"), -1) {
		variables.WriteString(match[1])
	}
	w := example(t, "seats", asAdmin(t))
	saveFile(t, w, "terraform.tfvars", variables.String())
	applyChanges(t, w, map[string]string{
		"anna.elkina@example.com": seat("create", true, "elkina"),
		"testov@example.com":      "[create] map[enabled:false subjects:<nil>]",
		"john@contractor.example": seat("create", true, ""),
	}, "No subject")
}

var (
	link       = regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]+))?\)`)
	heading    = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInASlug = regexp.MustCompile(`[^\pL\pN _-]`)
)

func TestEveryLinkOfTheManualLeadsSomewhere(t *testing.T) {
	t.Parallel()
	all := pages(t)
	for path, text := range all {
		for _, match := range link.FindAllStringSubmatch(text, -1) {
			target := path
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(path), match[1])
			}
			if _, err := os.Stat(target); err != nil || match[2] != "" && !hasAnchor(all[target], match[2]) {
				t.Errorf("%s has %s", path, match[0])
			}
		}
	}
}

func hasAnchor(page, anchor string) bool {
	for _, match := range heading.FindAllStringSubmatch(page, -1) {
		if strings.ReplaceAll(notInASlug.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return strings.Contains(page, `<a id="`+anchor+`">`)
}
