// Command demo runs examples/demo through the real Terraform CLI against the stand-in server: a review, its sign-off and the follow-up.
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
	"syscall"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

func main() {
	keep := flag.Bool("keep", false, "keep a stand-in running, and print the variables that point Terraform at it")
	flag.Parse()
	log.SetFlags(0)

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Stdin, os.Stdout, "sample-report", *keep)
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, in io.Reader, out io.Writer, reportDir string, keep bool) error {
	reportDir, err := filepath.Abs(reportDir)
	if err != nil {
		return err
	}
	fmt.Fprintln(out, "Building the provider and starting a stand-in server with sample data...")
	toolchain, err := tfcli.WithProvider(ctx)
	if err != nil {
		return err
	}
	defer toolchain.Close()

	if err := showCycle(ctx, toolchain, out, reportDir); err != nil {
		return err
	}
	if !keep {
		fmt.Fprintln(out, "\nTo try your own HCL against a stand-in server: make demo KEEP=1")
		return nil
	}
	server := sltest.Start(sltest.Config{})
	defer server.Close()
	printHowToConnect(out, toolchain, server)
	obey(ctx, in, out, server)
	return nil
}
