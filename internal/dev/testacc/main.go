// Command testacc checks the provider's assumptions against the server in the STREAMLINE_* variables.
// It only reads, and never sends a wrong password of its own.
package main

import (
	"context"
	"errors"
	"flag"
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

func main() {
	role := flag.String("role", "", "what the account is: administrator, or viewer for View users alone")
	flag.Parse()
	log.SetFlags(0)
	if os.Getenv("STREAMLINE_ENDPOINT") == "" {
		log.Fatal("STREAMLINE_ENDPOINT is not set. Set it with STREAMLINE_USERNAME and STREAMLINE_PASSWORD; see docs/guides/compatibility.md.")
	}
	env := slices.DeleteFunc(os.Environ(), func(variable string) bool { return !strings.HasPrefix(variable, "STREAMLINE_") })
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, *role, env, os.Stdout)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, role string, env []string, out io.Writer) error {
	if !slices.Contains([]string{"", "administrator", "viewer"}, strings.ToLower(role)) {
		return fmt.Errorf("the role %q is not known; use ROLE=administrator or ROLE=viewer", role)
	}
	env, err := checkEnv(role, env)
	if err != nil {
		return err
	}
	toolchain, err := tfcli.WithProvider(ctx)
	if err != nil {
		return err
	}
	defer toolchain.Close()

	failed := 0
	for i, c := range checks {
		result, note, err := c.run(ctx, toolchain, env)
		if err != nil {
			return err
		}
		if result == broken {
			failed++
		}
		fmt.Fprintf(out, "%s %s\n     %s\n", result, c.claim, strings.ReplaceAll(strings.TrimSpace(note), "\n", "\n     "))
		if result == broken && i == 0 {
			// Each further check would send the same password again.
			return errors.New("the other checks need this one to hold")
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d checks failed", failed, len(checks))
	}
	return nil
}

// checkEnv adds the variables that the checks declare.
func checkEnv(role string, env []string) ([]string, error) {
	added := []string{"TF_VAR_role=" + strings.ToLower(role), "TF_VAR_username="}
	for _, variable := range env {
		switch name, value, _ := strings.Cut(variable, "="); {
		case name == "STREAMLINE_USERNAME":
			added = append(added, "TF_VAR_username="+value)
		case name == "STREAMLINE_CA_CERT_FILE" && value != "":
			// The checks run in temporary folders, where a relative path would mean something else.
			absolute, err := filepath.Abs(value)
			if err != nil {
				return nil, err
			}
			added = append(added, name+"="+absolute)
		}
	}
	return slices.Concat(env, added), nil
}
