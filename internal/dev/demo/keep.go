package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strings"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

const howToBlock = "To block an account, type block (or unblock) and its name here, such as: block Ольга Макетова"

func printHowToConnect(out io.Writer, toolchain *tfcli.Toolchain, server *sltest.Server) {
	fmt.Fprintf(out, "\nA stand-in with the sample company runs until Ctrl-C. In another shell, in a folder with your HCL:\n\n")
	for _, variable := range append(toolchain.Env(), server.Env(sltest.AdminLogin)...) {
		name, value, _ := strings.Cut(variable, "=")
		fmt.Fprintf(out, "export %s='%s'\n", name, value)
	}
	fmt.Fprintf(out, "\nThe HCL needs this block:\n\n%s\n", tfcli.RequiredProviders)
	fmt.Fprintln(out, "Afterwards, delete .terraform and .terraform.lock.hcl there: they point at this temporary build.")
	fmt.Fprintf(out, "The account %q has only View users, and %q has no right.\n", sltest.ViewerLogin, sltest.EmployeeLogin)
	fmt.Fprintln(out, howToBlock)
}

// obey plays Streamline's own pages, in which an administrator would block an account. It outlasts the end of its input.
func obey(ctx context.Context, in io.Reader, out io.Writer, server *sltest.Server) {
	commands := make(chan string)
	go func() {
		for lines := bufio.NewScanner(in); lines.Scan(); {
			commands <- lines.Text()
		}
	}()
	for {
		select {
		case <-ctx.Done():
			return
		case command := <-commands:
			switch verb, name, _ := strings.Cut(strings.TrimSpace(command), " "); {
			case verb == "block" && server.Block(name):
				fmt.Fprintf(out, "%s is blocked.\n", name)
			case verb == "unblock" && server.Unblock(name):
				fmt.Fprintf(out, "%s may log in again.\n", name)
			default:
				fmt.Fprintf(out, "Nobody was blocked. %s\n", howToBlock)
			}
		}
	}
}
