// Command testacc checks the provider's assumptions against the server in the STREAMLINE_* variables.
// It only reads, and never sends a wrong password of its own.
package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/dev/tfcli"
)

//go:embed checks/*.tf
var files embed.FS

type check struct {
	file, claim string
	// refused is set when the right outcome is a refusal, whose form is the thing to learn.
	refused bool
}

var checks = []check{
	{file: "listing", claim: "the account can log in and list people"},
	{file: "licenses", claim: "licences are shown to an Administrator only"},
	{file: "profiles", claim: "GetPersons says all that GetPerson does"},
	{file: "groups", claim: "GetGroups agrees with people's groups"},
	{file: "times", claim: "no change time is in the future in the configured zone"},
	{file: "unknown_uid", claim: "an unknown uid is refused", refused: true},
	{file: "dead_session", claim: "a dead session is refused in a way that starts a new login", refused: true},
}

var refusals = []string{"Streamline refused the request", "Streamline person not found", "Streamline listing is empty"}

func main() {
	log.SetFlags(0)
	if os.Getenv("STREAMLINE_ENDPOINT") == "" {
		log.Fatal("STREAMLINE_ENDPOINT is not set. Set it with STREAMLINE_USERNAME and STREAMLINE_PASSWORD; see docs/guides/compatibility.md.")
	}
	env := slices.DeleteFunc(os.Environ(), func(variable string) bool { return !strings.HasPrefix(variable, "STREAMLINE_") })
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, env, os.Stdout)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, env []string, out io.Writer) error {
	// The checks run in temporary folders, where a relative path would mean something else.
	for i, variable := range env {
		if file, _ := strings.CutPrefix(variable, "STREAMLINE_CA_CERT_FILE="); file != variable && file != "" {
			absolute, err := filepath.Abs(file)
			if err != nil {
				return err
			}
			env[i] = "STREAMLINE_CA_CERT_FILE=" + absolute
		}
	}
	toolchain, err := tfcli.WithProvider(ctx)
	if err != nil {
		return err
	}
	defer toolchain.Close()

	failed := 0
	for i, c := range checks {
		holds, note, err := c.run(ctx, toolchain, env)
		if err != nil {
			return err
		}
		verdict := "ok  "
		if !holds {
			verdict, failed = "FAIL", failed+1
		}
		fmt.Fprintf(out, "%s %s\n     %s\n", verdict, c.claim, strings.ReplaceAll(strings.TrimSpace(note), "\n", "\n     "))
		if !holds && i == 0 {
			// Each further check would send the same password again.
			return errors.New("the other checks need this one to hold")
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d checks failed", failed, len(checks))
	}
	return nil
}

func (c check) run(ctx context.Context, toolchain *tfcli.Toolchain, env []string) (holds bool, note string, err error) {
	hcl, err := files.ReadFile("checks/" + c.file + ".tf")
	if err != nil {
		return false, "", err
	}
	workspace, err := toolchain.Inline(ctx, string(hcl), env)
	if err != nil {
		return false, "", err
	}
	plan, err := workspace.Plan(ctx)
	if err != nil {
		return false, "", err
	}
	if c.refused {
		for _, d := range plan.Diagnostics {
			if cause, _, _ := strings.Cut(d.Detail, "\n"); slices.Contains(refusals, d.Summary) {
				return true, cause, nil
			}
		}
		return false, "It was not refused.\n" + plan.String(), nil
	}
	if plan.ExitCode != 0 {
		return false, plan.String(), nil
	}
	outputs, err := tfcli.Outputs[map[string]string](ctx, workspace)
	return true, outputs["note"], err
}
