package homepath

import (
	"testing"

	"terraform-provider-streamline/internal/dev/expect"
)

func TestOnlyALeadingTildeIsTheHomeFolder(t *testing.T) {
	t.Setenv("HOME", "/home/sample")
	for path, want := range map[string]string{
		"~":           "/home/sample",
		"~/audit":     "/home/sample/audit",
		"~staff.xlsx": "~staff.xlsx",
		"./~/audit":   "./~/audit",
		"":            "",
	} {
		got, err := Expand(path)
		expect.NoError(t, err)
		expect.Equal(t, got, want)
	}
}

func TestTildeThatCannotBeExpandedIsAnError(t *testing.T) {
	t.Setenv("HOME", "")
	for _, path := range []string{"~/audit", "~anna/audit"} {
		if got, err := Expand(path); err == nil {
			t.Errorf("%q became %q", path, got)
		}
	}
}
