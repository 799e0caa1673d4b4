//go:build unix

// Command peak takes a provider's place in a mirror, runs it, and records its peak memory.
// Terraform starts providers itself, so nothing else can wait for one and read its usage.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
)

func main() {
	cmd := exec.CommandContext(context.Background(), os.Getenv("BENCH_PROVIDER")) //nolint:gosec // The benchmark built it.
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		log.Fatal(err)
	}
	bytes := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		bytes *= 1024
	}
	// A plan starts the provider several times, so each process has its own file.
	record := filepath.Join(os.Getenv("BENCH_PEAKS"), strconv.Itoa(os.Getpid()))
	if err := os.WriteFile(record, fmt.Append(nil, bytes), 0o600); err != nil {
		log.Fatal(err)
	}
}
