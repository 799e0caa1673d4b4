// Command terraform-provider-streamline is a read-only Terraform provider for Streamline (ADVANTA).
package main

import (
	"flag"
	"log"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"

	"terraform-provider-streamline/internal/provider"
	"terraform-provider-streamline/internal/release"
)

// version is stamped by the linker in release.Build.
var version = "dev"

func main() {
	debug := flag.Bool("debug", false, "run for a debugger, and print how Terraform can attach")
	flag.Parse()

	var options []tf6server.ServeOpt
	if *debug {
		options = append(options, tf6server.WithManagedDebug())
	}
	factory := func() tfprotov6.ProviderServer { return provider.NewServer(version) }
	if err := tf6server.Serve(release.Address, factory, options...); err != nil {
		log.Fatal(err)
	}
}
