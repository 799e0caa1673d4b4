package tfcli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/release"
)

// RequiredProviders is the block that every configuration needs.
const RequiredProviders = `terraform {
  required_providers {
    streamline = { source = "` + release.Address + `" }
  }
}
`

// Workspace is an initialised temporary folder.
type Workspace struct {
	Dir string
	// Env is added to the CLI's environment, which inherits no TF_* or STREAMLINE_* variable.
	Env []string

	toolchain *Toolchain
}

// Output is how a run of the CLI ended.
type Output struct {
	ExitCode       int
	Stdout, Stderr string
}

// Inline makes a workspace of one configuration, to which it adds RequiredProviders.
func (t *Toolchain) Inline(ctx context.Context, hcl string, env []string) (*Workspace, error) {
	dir, err := os.MkdirTemp(t.temp, "inline-")
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(dir, "main.tf"), []byte(RequiredProviders+hcl), 0o600); err != nil {
		return nil, err
	}
	return t.initialise(ctx, dir, env)
}

// Example makes a workspace of a folder in examples/. It copies them all, since one may use another as a module.
func (t *Toolchain) Example(ctx context.Context, name string, env []string) (*Workspace, error) {
	copied, err := os.MkdirTemp(t.temp, "examples-")
	if err != nil {
		return nil, err
	}
	if err := os.CopyFS(copied, sources{os.DirFS(filepath.Join(t.Root, "examples"))}); err != nil {
		return nil, err
	}
	return t.initialise(ctx, filepath.Join(copied, name), env)
}

// sources hides what a user's own run left in an example: its reports, and a lock file that pins another build of the provider.
type sources struct{ fs.FS }

func (s sources) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(s.FS, name)
	return slices.DeleteFunc(entries, func(entry fs.DirEntry) bool {
		return strings.HasPrefix(entry.Name(), ".terraform") || strings.HasPrefix(entry.Name(), "terraform.tf") || entry.Name() == "report"
	}), err
}

func (t *Toolchain) initialise(ctx context.Context, dir string, env []string) (*Workspace, error) {
	w := &Workspace{Dir: dir, Env: env, toolchain: t}
	_, err := w.Succeed(ctx, "init", "-no-color")
	return w, err
}

// Command prepares a program, the CLI or a script that calls it, to run in the workspace.
func (w *Workspace) Command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = w.Dir
	inherited := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "TF_") || strings.HasPrefix(variable, "STREAMLINE_")
	})
	cmd.Env = slices.Concat(inherited, w.toolchain.Env(), []string{"TF_INPUT=0"}, w.Env)
	return cmd
}

// Run runs the CLI. A non-zero exit code is a result, not an error.
func (w *Workspace) Run(ctx context.Context, args ...string) (Output, error) {
	var stdout, stderr bytes.Buffer
	cmd := w.Command(ctx, w.toolchain.CLI, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); exited {
		err = ctx.Err()
	}
	return Output{ExitCode: cmd.ProcessState.ExitCode(), Stdout: stdout.String(), Stderr: stderr.String()}, err
}

// Succeed runs the CLI and gives its output. A non-zero exit code is an error.
func (w *Workspace) Succeed(ctx context.Context, args ...string) (string, error) {
	out, err := w.Run(ctx, args...)
	if err == nil && out.ExitCode != 0 {
		err = fmt.Errorf("%s exited with %d:\n%s%s", strings.Join(args, " "), out.ExitCode, out.Stdout, out.Stderr)
	}
	return out.Stdout, err
}
