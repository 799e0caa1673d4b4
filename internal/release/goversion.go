package release

import (
	"fmt"
	"go/version"
	"strings"
)

// oldestSoundGo is the first with no known advisory in its standard library, which the provider links.
// go.mod allows older ones, so that the demo and the tests run without a newer toolchain.
const oldestSoundGo = "go1.26.6"

// RequireSoundGo fails on an older one. It takes a version as runtime.Version gives it, where the name of an experiment may follow.
func RequireSoundGo(goVersion string) error {
	number, _, _ := strings.Cut(goVersion, " ")
	if version.Compare(number, oldestSoundGo) >= 0 {
		return nil
	}
	return fmt.Errorf("%s is older than %s, and its standard library has known advisories; install a newer Go, or set GOTOOLCHAIN=%[2]s", goVersion, oldestSoundGo)
}
