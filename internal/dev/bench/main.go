// Command bench times terraform plan against the stand-in server, and fails if a target is missed.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime"
	"text/tabwriter"
)

const everyone = `data "streamline_persons" "x" {}`

// keys.txt holds the e-mails of the first plan.keys people.
const someByEmail = `data "streamline_persons" "x" {
  emails         = split("\n", file("keys.txt"))
  ignore_missing = true
}`

const singular = `data "streamline_person" "x" {
  count = 500
  uid   = format("aaaaaaaa-0000-4000-8000-%012d", count.index + 1)
}`

// oneRow costs what any review must: the three listings.
const oneRow = `data "streamline_persons" "x" {
  emails                = ["user1@example.com"]
  include_login_allowed = true
  include_group_names   = true
}`

func main() {
	rounds := flag.Int("rounds", 5, "runs of each plan; the median counts")
	flag.Parse()
	log.SetFlags(0)

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, max(*rounds, 1))
	stop()
	if err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, rounds int) error {
	var (
		baseline    = &plan{name: "baseline", people: 5000, hcl: everyone, baseline: true}
		read        = &plan{name: "read everyone", people: 5000, hcl: everyone}
		reviewed    = &plan{name: "access review", people: 5000, hcl: review}
		blocks      = &plan{name: "500 streamline_person blocks", people: 5000, hcl: singular}
		bigBaseline = &plan{name: "baseline", people: 50000, hcl: everyone, baseline: true}
		bigRead     = &plan{name: "read everyone", people: 50000, hcl: everyone}
		selected    = &plan{name: "select 5,000 by e-mail", people: 50000, keys: 5000, hcl: someByEmail}
		fetched     = &plan{name: "fetch the listings, return one row", people: 50000, hcl: oneRow}
		bigReviewed = &plan{name: "access review", people: 50000, hcl: review}
		plans       = []*plan{baseline, read, reviewed, blocks, bigBaseline, bigRead, selected, fetched, bigReviewed}
	)
	if err := measure(ctx, plans, rounds); err != nil {
		return err
	}

	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s/%s, %d cores, %s, median of %d\n\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), rounds)
	fmt.Fprintln(table, "plan\tpeople\tseconds\tprovider's peak MiB")
	for _, p := range plans {
		fmt.Fprintf(table, "%s\t%d\t%.2f\t%.0f\n", p.name, p.people, median(p.seconds), median(p.peakMiB))
	}

	var missed error
	fmt.Fprintln(table, "\nratio\tmeasured\tat most")
	for _, target := range []struct {
		name        string
		over, under []float64
		most        float64
	}{
		{"time against the baseline", read.seconds, baseline.seconds, 1.2},
		{"memory against the baseline", read.peakMiB, baseline.peakMiB, 1.5},
		{"time from 5,000 to 50,000", bigRead.seconds, read.seconds, 12},
		{"memory from 5,000 to 50,000", bigRead.peakMiB, read.peakMiB, 12},
		{"selecting against reading everyone", selected.seconds, bigRead.seconds, 1},
		{"review's time against reading everyone", bigReviewed.seconds, bigRead.seconds, 0.5},
		{"review's memory against reading everyone", bigReviewed.peakMiB, bigRead.peakMiB, 0.6},
		{"review's time from 5,000 to 50,000", bigReviewed.seconds, reviewed.seconds, 12},
		{"review's memory from 5,000 to 50,000", bigReviewed.peakMiB, reviewed.peakMiB, 12},
	} {
		ratio := median(target.over) / median(target.under)
		fmt.Fprintf(table, "%s\t%.2f\t%g\n", target.name, ratio, target.most)
		if ratio > target.most {
			missed = errors.Join(missed, fmt.Errorf("missed: %s", target.name))
		}
	}
	return errors.Join(table.Flush(), missed)
}
