// Package release says what the provider is called, which version it is, and how it is built.
package release

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

const (
	// Name is that of the Go module, the binary and the release files.
	Name = "terraform-provider-streamline"
	// Address is the provider's source. Its host is no public registry, so nobody else can claim it.
	Address = "terraform.local/streamline/streamline"
	// Version is not taken from a git tag, because a clone may have none.
	// A lock file pins the hash of a version, so changed code needs a new one.
	Version = "0.10.0"
	// Host is this machine's platform.
	Host = runtime.GOOS + "_" + runtime.GOARCH
)

// Build is one compilation. The demo, the tests and every release share it, and so share Go's build cache.
type Build struct {
	// Package is a main package's folder in the module; the provider when empty.
	Package           string
	Version, Platform string
}

// FolderIn gives the build's place in a filesystem mirror, beside any other version.
func (b Build) FolderIn(mirror string) string {
	return filepath.Join(mirror, Address, b.Version, b.Platform)
}

// Install builds into a filesystem mirror, and gives the binary's path.
func (b Build) Install(ctx context.Context, mirror string) (string, error) {
	return b.Into(ctx, b.FolderIn(mirror))
}

// Into builds into dir, under the name that Terraform looks for, and gives the binary's path.
func (b Build) Into(ctx context.Context, dir string) (string, error) {
	goos, goarch, ok := strings.Cut(b.Platform, "_")
	if !ok {
		return "", fmt.Errorf("the platform %q is not os_arch; give one such as linux_amd64", b.Platform)
	}
	binary := filepath.Join(dir, Name+"_v"+b.Version)
	if goos == "windows" {
		binary += ".exe"
	}
	// Terraform hashes the binary on every run, so a stripped one makes each faster.
	cmd := exec.CommandContext(ctx, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -X main.version="+b.Version,
		"-o", binary, strings.TrimSuffix(Name+"/"+b.Package, "/"))
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	if out, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building for %s: %w\n%s", b.Platform, err, out)
	}
	return binary, nil
}
