// Command dist builds the release files, or installs the provider for this user.
// It is Go rather than shell so that it needs no zip tool and runs on Windows.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"

	"terraform-provider-streamline/internal/release"
)

var semver = regexp.MustCompile(`^\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`)

func main() {
	var (
		toHome    = flag.Bool("install", false, "install for this user instead of building zips")
		version   = flag.String("version", release.Version, "version to stamp")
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
		mirror, err = impliedMirror()
		if err == nil {
			err = install(context.Background(), version, mirror)
		}
	default:
		err = writeZips(context.Background(), runtime.Version(), version, strings.Fields(strings.NewReplacer(",", " ", "/", "_").Replace(*platforms)), *out)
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
	build := release.Build{Version: version, Platform: release.Host}
	files, err := buildPackage(ctx, build, build.FolderIn(mirror))
	if err != nil {
		return err
	}
	log.Printf("Installed %s", files.binary)
	if err := release.RequireRecentGo(runtime.Version()); err != nil {
		log.Printf("Warning: %v, and install again.", err)
	}
	if strings.Contains(version, "-") {
		log.Printf("Terraform takes a pre-release only when it is pinned: add version = %q beside source in required_providers.", version)
	}
	return nil
}
