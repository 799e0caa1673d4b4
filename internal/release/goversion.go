package release

import (
	"fmt"
	"go/version"
	"strings"
)

// oldestReleaseGo mends dozens of advisories in the standard library, which the provider links. Later patches mend more.
// go.mod allows older ones, so that the demo and the tests run without a newer toolchain.
const oldestReleaseGo = "go1.26.6"

// RequireRecentGo fails on an older one. It takes a version as runtime.Version gives it, where the name of an experiment may follow.
func RequireRecentGo(goVersion string) error {
	number, _, _ := strings.Cut(goVersion, " ")
	if version.Compare(number, oldestReleaseGo) >= 0 {
		return nil
	}
	return fmt.Errorf("%s is older than %s, and its standard library has many known advisories; install the newest patch release of Go", goVersion, oldestReleaseGo)
}
