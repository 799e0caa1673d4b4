// Command dist builds the release files, or installs the provider for this user.
// It is Go rather than shell so that it needs no zip tool and runs on Windows.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"terraform-provider-streamline/internal/dev/tfcli"
)

const (
	name = "terraform-provider-streamline"
	// currentVersion is not taken from a git tag, because a clone may have none.
	currentVersion = "0.1.0"
	host           = runtime.GOOS + "_" + runtime.GOARCH
)

var semver = regexp.MustCompile(`^\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`)

func main() {
	var (
		toHome    = flag.Bool("install", false, "install for this user instead of building zips")
		version   = flag.String("version", currentVersion, "version to stamp")
		out       = flag.String("out", "dist", "folder for the release files")
		platforms = flag.String("platforms", "linux_amd64 linux_arm64 darwin_amd64 darwin_arm64 windows_amd64 windows_arm64", "os_arch pairs")
	)
	flag.Parse()
	log.SetFlags(0)

	var err error
	switch version := strings.TrimPrefix(*version, "v"); {
	case !semver.MatchString(version):
		err = fmt.Errorf("the version %q is not one that Terraform accepts; give one such as 1.2.3", version)
	case *toHome:
		var mirror string
		if mirror, err = impliedMirror(); err == nil {
			err = install(context.Background(), version, mirror)
		}
	default:
		err = release(context.Background(), version, strings.Fields(strings.NewReplacer(",", " ", "/", "_").Replace(*platforms)), *out)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// impliedMirror is where Terraform looks for providers when it has no CLI configuration.
func impliedMirror() (string, error) {
	if runtime.GOOS == "windows" {
		appData, err := os.UserConfigDir()
		return filepath.Join(appData, "terraform.d", "plugins"), err
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".terraform.d", "plugins"), err
}

func install(ctx context.Context, version, mirror string) error {
	binary, err := build(ctx, version, host, filepath.Join(mirror, tfcli.ProviderFolder, version, host))
	if err == nil {
		log.Printf("Installed %s", binary)
	}
	return err
}

// build compiles the provider into dir and gives its path.
func build(ctx context.Context, version, platform, dir string) (string, error) {
	goos, goarch, ok := strings.Cut(platform, "_")
	if !ok {
		return "", fmt.Errorf("the platform %q is not os_arch; give one such as linux_amd64", platform)
	}
	binary := filepath.Join(dir, name+"_v"+version)
	if goos == "windows" {
		binary += ".exe"
	}
	cmd := exec.CommandContext(ctx, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -X main.version="+version, "-o", binary, name)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building for %s: %w\n%s", platform, err, out)
	}
	return binary, nil
}
