package examples_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2/hclparse"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"terraform-provider-streamline/internal/dev/expect"
)

// These go through every example there is, so that a new one cannot escape the promise.

func configurationFiles(t *testing.T) []string {
	t.Helper()
	var paths []string
	expect.NoError(t, fs.WalkDir(os.DirFS("."), ".", func(path string, entry fs.DirEntry, err error) error {
		if path == "testdata" || entry.Name() == ".terraform" {
			return fs.SkipDir
		}
		if strings.HasSuffix(path, ".tf") || strings.HasSuffix(path, ".tf.json") {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

var grantsOrGates = regexp.MustCompile(`(?m)^\W*(resource|module|check|precondition|postcondition)\b|streamline_access_review`)

func TestEveryExampleThatGivesAccessOrGatesIsHeldToThePromise(t *testing.T) {
	t.Parallel()
	found := map[string]bool{}
	for _, path := range configurationFiles(t) {
		if grantsOrGates.MatchString(readText(t, path)) {
			found[filepath.Dir(path)] = true
		}
	}
	want := map[string]bool{
		"after-a-change": true, // Its resources block an account, and give no access.
		"demo":           true, // Its review only reports, with on_findings = "none".
	}
	for folder := range promisers {
		want[folder] = true
	}
	expect.Equal(t, found, want)
}

func TestNoVariableHasPeopleOrAGroupAsItsDefault(t *testing.T) {
	t.Parallel()
	textsThatNameNobody := []string{";", "report"}
	for _, path := range configurationFiles(t) {
		file, diags := hclparse.NewParser().ParseHCLFile(path)
		expect.Equal(t, diags.HasErrors(), false)
		for _, block := range file.Body.(*hclsyntax.Body).Blocks {
			fallback := block.Body.Attributes["default"]
			if block.Type != "variable" || fallback == nil {
				continue
			}
			value, _ := fallback.Expr.Value(nil)
			hasItems := value.CanIterateElements() && value.LengthInt() > 0
			if hasItems || value.Type() == cty.String && !slices.Contains(textsThatNameNobody, value.AsString()) {
				t.Errorf("%s: move the default of %q to sample.tfvars", path, block.Labels[0])
			}
		}
	}
}

func TestExampleWithASampleFailsWithoutItsVariables(t *testing.T) {
	t.Parallel()
	samples, err := filepath.Glob("*/sample.tfvars")
	expect.NoError(t, err)
	expect.Equal(t, slices.Contains(samples, "seats/sample.tfvars"), true)
	for _, sample := range samples {
		t.Run(sample, func(t *testing.T) {
			t.Parallel()
			wantRun(t, example(t, filepath.Dir(sample), asAdmin(t)), 1, "No value for required variable", "plan")
		})
	}
}
