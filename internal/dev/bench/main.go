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
	"slices"
	"strings"
	"text/tabwriter"

	"terraform-provider-streamline/internal/dev/sltest"
)

const everyone = `data "streamline_persons" "x" {}`

const someByEmail = `data "streamline_persons" "x" {
  emails         = split("\n", file("keys.txt"))
  ignore_missing = true
}`

func writeKeys(_ context.Context, p *plan) error {
	keys := make([]string, 5000)
	for i := range keys {
		keys[i] = fmt.Sprintf("User%d@example.com", i+1)
	}
	return os.WriteFile(p.pathOf("keys.txt"), []byte(strings.Join(keys, "\n")), 0o600)
}

func singular(blocks int, arguments ...string) string {
	return fmt.Sprintf(`data "streamline_person" "x" {
  count = %d
  uid   = format("aaaaaaaa-0000-4000-8000-%%012d", count.index + 1)
  %s
}`, blocks, strings.Join(arguments, "\n"))
}

const peopleBehindIIS, peopleWithHiccups = 300, 200

var (
	behindIIS   = &sltest.Config{Gateway: sltest.IISDefaults.Gateway}
	withHiccups = &sltest.Config{Intercept: sltest.StrayErrors()}
)

// forcedByHiccups is what the waits add, in seconds, if each costs only its own read: about 0.625 s, with ten reads at a time.
const forcedByHiccups = peopleWithHiccups / 10 * 0.625 / 10

// forcedByIIS is the least time, in seconds, in which IIS at its defaults lets that many reads through.
var forcedByIIS = peopleBehindIIS * sltest.IISDefaults.Period.Seconds() / float64(sltest.IISDefaults.PerPeriod)

// oneRow costs what any review must: the three listings.
const oneRow = `data "streamline_persons" "x" {
  emails                = ["user1@example.com"]
  include_login_allowed = true
  include_group_names   = true
}`

// target bounds the ratio of two medians.
type target struct {
	name        string
	over, under []float64
	most        float64
}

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
		reviewed    = reviewPlan(5000)
		byName      = byNamePlan(5000)
		signed      = signOffPlan(5000)
		divided     = reviewersPlan(5000)
		returned    = reviewersFollowUpPlan(5000, 1)
		ninthRound  = reviewersFollowUpPlan(5000, 8)
		blocks      = &plan{name: "500 streamline_person blocks", people: 5000, hcl: singular(500)}
		limited     = &plan{name: "a block each, behind IIS's limits", people: peopleBehindIIS, hcl: singular(peopleBehindIIS), trouble: behindIIS}
		hiccups     = &plan{name: "a block each, one in ten gets a 503", people: peopleWithHiccups, hcl: singular(peopleWithHiccups), trouble: withHiccups}
		noHiccups   = &plan{name: "a block each", people: peopleWithHiccups, hcl: singular(peopleWithHiccups)}
		bigBaseline = &plan{name: "baseline", people: 50000, hcl: everyone, baseline: true}
		bigRead     = &plan{name: "read everyone", people: 50000, hcl: everyone}
		selected    = &plan{name: "select 5,000 by e-mail", people: 50000, hcl: someByEmail, setUp: writeKeys}
		fetched     = &plan{name: "fetch the listings, return one row", people: 50000, hcl: oneRow}
		bigReviewed = reviewPlan(50000)
		bigByName   = byNamePlan(50000)
		bigSigned   = signOffPlan(50000)
		bigDivided  = reviewersPlan(50000)
		bigReturned = reviewersFollowUpPlan(50000, 1)
		wideFile    = largeFilePlan("a workbook of 50,000 rows and 30 columns", "staff.xlsx", writeWideWorkbook)
		shortCells  = largeFilePlan("a CSV file of 19 million cells", "staff.csv", writeShortCells)
		listed      = newLookupPlans("the blocked are listed", nil)
		leftOut     = newLookupPlans("the blocked are left out", &sltest.Config{LeavesBlockedOut: true})
		oneFilter   = filterPlan(1)
		manyFilters = filterPlan(300)
		fewGroups   = groupsPlan(2000)
		manyGroups  = groupsPlan(20000)
		plans       = []*plan{
			baseline, read, reviewed, byName, signed, divided, returned, ninthRound, blocks, limited, hiccups, noHiccups,
			bigBaseline, bigRead, selected, fetched, bigReviewed, bigByName, bigSigned, bigDivided, bigReturned,
			wideFile, shortCells, oneFilter, manyFilters, fewGroups, manyGroups,
		}
	)
	plans = slices.Concat(plans, listed.all(), leftOut.all())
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
	targets := []target{
		{"time against the baseline", read.seconds, baseline.seconds, 1.2},
		{"memory against the baseline", read.peakMiB, baseline.peakMiB, 1.5},
		{"time from 5,000 to 50,000", bigRead.seconds, read.seconds, 12},
		{"memory from 5,000 to 50,000", bigRead.peakMiB, read.peakMiB, 12},
		{"time behind IIS against what its limit forces", limited.seconds, []float64{forcedByIIS}, 2},
		{"time with stray 503s against what their retries force", hiccups.seconds, []float64{median(noHiccups.seconds) + forcedByHiccups}, 1.5},
		{"selecting against reading everyone", selected.seconds, bigRead.seconds, 1},
		{"review's time against reading everyone", bigReviewed.seconds, bigRead.seconds, 0.5},
		{"review's memory against reading everyone", bigReviewed.peakMiB, bigRead.peakMiB, 0.6},
		{"review's time from 5,000 to 50,000", bigReviewed.seconds, reviewed.seconds, 12},
		{"review's memory from 5,000 to 50,000", bigReviewed.peakMiB, reviewed.peakMiB, 12},
		{"matching by name from 5,000 to 50,000", bigByName.seconds, byName.seconds, 12},
		{"sign-off's time against reading everyone", bigSigned.seconds, bigRead.seconds, 0.45},
		{"sign-off's time from 5,000 to 50,000", bigSigned.seconds, signed.seconds, 12},
		{"sign-off's memory from 5,000 to 50,000", bigSigned.peakMiB, signed.peakMiB, 12},
		{"reviewers' workbooks against reading everyone", bigDivided.seconds, bigRead.seconds, 0.4},
		{"reviewers' workbooks, time from 5,000 to 50,000", bigDivided.seconds, divided.seconds, 12},
		{"reviewers' workbooks, memory from 5,000 to 50,000", bigDivided.peakMiB, divided.peakMiB, 12},
		{"their follow-up against reading everyone", bigReturned.seconds, bigRead.seconds, 0.55},
		{"their follow-up, time from 5,000 to 50,000", bigReturned.seconds, returned.seconds, 12},
		{"their follow-up, memory from 5,000 to 50,000", bigReturned.peakMiB, returned.peakMiB, 12},
		{"their follow-up with eight old rounds against one", ninthRound.seconds, returned.seconds, 1.25},
		{"the wide workbook's memory against 150 MiB", wideFile.peakMiB, []float64{150}, 1},
		{"the CSV file's memory against 768 MiB", shortCells.peakMiB, []float64{768}, 1},
		{"memory of many filters against one", manyFilters.peakMiB, oneFilter.peakMiB, 1.3},
		{"time of group blocks among 20,000 groups against 2,000", manyGroups.seconds, fewGroups.seconds, 1.3},
	}
	for _, target := range slices.Concat(targets, listed.targets(), leftOut.targets()) {
		ratio := median(target.over) / median(target.under)
		fmt.Fprintf(table, "%s\t%.2f\t%g\n", target.name, ratio, target.most)
		if ratio > target.most {
			missed = errors.Join(missed, fmt.Errorf("missed: %s", target.name))
		}
	}
	return errors.Join(table.Flush(), missed)
}
