// Package tfcli runs the real Terraform CLI on a freshly built provider, for tests, the demo and benchmarks.
// It works in temporary folders, and neither reads nor changes the user's Terraform configuration.
package tfcli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/hashicorp/go-version"
	"github.com/hashicorp/hc-install/product"
	"github.com/hashicorp/hc-install/releases"

	"terraform-provider-streamline/internal/release"
)

const (
	// PathVariable names a terraform or tofu binary to use. terraform-plugin-testing reads it too.
	PathVariable = "TF_ACC_TERRAFORM_PATH"

	downloadedVersion = "1.11.4"
)

// Toolchain is a CLI and a private provider mirror.
type Toolchain struct {
	// Root is the checkout.
	Root string
	// CLI is the path of terraform or tofu.
	CLI string
	// Mirror is the only place from which the CLI installs providers.
	Mirror string

	temp string
}

// New gives a toolchain with an empty mirror. Close removes everything it made.
func New(ctx context.Context) (*Toolchain, error) {
	goMod, err := exec.CommandContext(ctx, "go", "env", "GOMOD").Output()
	if err != nil {
		return nil, fmt.Errorf("finding the checkout with go env: %w", err)
	}
	temp, err := os.MkdirTemp("", "streamline-")
	if err != nil {
		return nil, err
	}
	t := &Toolchain{Root: filepath.Dir(strings.TrimSpace(string(goMod))), Mirror: filepath.Join(temp, "mirror"), temp: temp}
	config := fmt.Sprintf("provider_installation {\n  filesystem_mirror {\n    path = %q\n  }\n}\n", t.Mirror)
	t.CLI, err = findCLI(ctx, temp)
	err = errors.Join(err, os.WriteFile(t.configFile(), []byte(config), 0o600))
	if err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// WithProvider gives a toolchain whose mirror holds the provider, built from the checkout.
func WithProvider(ctx context.Context) (*Toolchain, error) {
	t, err := New(ctx)
	if err != nil {
		return nil, err
	}
	if _, err := Build("").Install(ctx, t.Mirror); err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// Build is the current version's recipe for this machine, applied to a package of the module.
func Build(pkg string) release.Build {
	return release.Build{Package: pkg, Version: release.Version, Platform: release.Host}
}

// Env points a CLI at the mirror, and keeps it from calling home.
func (t *Toolchain) Env() []string {
	return []string{"TF_CLI_CONFIG_FILE=" + t.configFile(), "CHECKPOINT_DISABLE=1"}
}

// Close removes the mirror and all workspaces.
func (t *Toolchain) Close() {
	_ = os.RemoveAll(t.temp) // What stays is in the system's temporary folder.
}

func (t *Toolchain) configFile() string { return filepath.Join(t.temp, "terraform.rc") }

func findCLI(ctx context.Context, downloadTo string) (string, error) {
	if chosen := os.Getenv(PathVariable); chosen != "" {
		return exec.LookPath(chosen)
	}
	for _, name := range []string{"terraform", "tofu"} {
		if found, err := exec.LookPath(name); err == nil {
			return found, nil
		}
	}
	download := releases.ExactVersion{
		Product: product.Terraform, Version: version.Must(version.NewVersion(downloadedVersion)), InstallDir: downloadTo,
		Timeout: 15 * time.Minute, // The default of 30 seconds is too little on a slow line.
	}
	found, err := download.Install(ctx)
	if err != nil {
		return "", fmt.Errorf("neither terraform nor tofu is on PATH, and Terraform could not be downloaded; install one of them: %w", err)
	}
	return found, nil
}
