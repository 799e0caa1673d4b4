// Command demo runs examples/demo through the real Terraform CLI against the stand-in server.
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

func main() {
	keep := flag.Bool("keep", false, "keep the stand-in running, and print the variables that point Terraform at it")
	flag.Parse()
	log.SetFlags(0)

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Stdout, "sample-report", *keep)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, out io.Writer, reportDir string, keep bool) error {
	fmt.Fprintln(out, "Building the provider and starting a stand-in server with sample data...")
	toolchain, err := tfcli.WithProvider(ctx)
	if err != nil {
		return err
	}
	defer toolchain.Close()
	server := sltest.Start(sltest.Config{})
	defer server.Close()

	fmt.Fprintf(out, "Running %s init and plan on examples/demo...\n", filepath.Base(toolchain.CLI))
	if reportDir, err = filepath.Abs(reportDir); err != nil {
		return err
	}
	workspace, err := toolchain.Example(ctx, "demo", append(server.Env(sltest.AdminLogin), "TF_VAR_report_dir="+reportDir))
	if err != nil {
		return err
	}
	if _, err := workspace.Succeed(ctx, "plan", "-no-color", "-out="+tfcli.PlanFile); err != nil {
		return err
	}
	planned, err := tfcli.Outputs[outputs](ctx, workspace)
	if err != nil {
		return err
	}
	if err := planned.print(out); err != nil {
		return err
	}
	fmt.Fprintf(out, "\nOpen review.html or review.xlsx in:\n  %s\n  %s\n", filepath.Join(reportDir, "en"), filepath.Join(reportDir, "ru"))

	if !keep {
		fmt.Fprintln(out, "\nTo try your own HCL against this server: make demo KEEP=1")
		return nil
	}
	fmt.Fprintf(out, "\nThe stand-in runs until Ctrl-C. In another shell, in a folder with your HCL:\n\n")
	for _, variable := range append(toolchain.Env(), server.Env(sltest.AdminLogin)...) {
		name, value, _ := strings.Cut(variable, "=")
		fmt.Fprintf(out, "export %s='%s'\n", name, value)
	}
	fmt.Fprintf(out, "\nThe HCL needs this block:\n\n%s\n", tfcli.RequiredProviders)
	fmt.Fprintln(out, "Afterwards, delete .terraform and .terraform.lock.hcl there: they point at this temporary build.")
	fmt.Fprintf(out, "The account %q has only View users, and %q has no right.\n", sltest.ViewerLogin, sltest.EmployeeLogin)
	<-ctx.Done()
	return nil
}
