package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
)

// outputs are those of examples/demo. Terraform's own rendering of them runs to several screens.
type outputs struct {
	Person   map[string]json.RawMessage `json:"person"`
	Findings []struct {
		Rule   string `json:"rule"`
		Status string `json:"status"`
		Name   string `json:"full_name"`
		Detail string `json:"detail"`
	} `json:"findings"`
}

func (o outputs) print(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\ndata.streamline_person.anna")
	for _, name := range slices.Sorted(maps.Keys(o.Person)) {
		if name != "uid" && !strings.HasPrefix(name, "include_") {
			fmt.Fprintf(table, "  %s\t%s\n", name, o.Person[name])
		}
	}
	fmt.Fprintf(table, "\nAccess review: %d findings\n", len(o.Findings))
	for _, finding := range o.Findings {
		fmt.Fprintf(table, "  %s\t%s\t%s\t%s\n", finding.Status, finding.Rule, cmp.Or(finding.Name, "-"), finding.Detail)
	}
	return table.Flush()
}

func (o outputs) printSignOff(out io.Writer) {
	fmt.Fprintln(out, "\nThe next plan finds what is still open:")
	for _, finding := range o.Findings {
		if finding.Rule == "decision_not_carried_out" || finding.Rule == "not_signed_off" {
			fmt.Fprintf(out, "  %s  %s %s\n", finding.Rule, finding.Name, finding.Detail)
		}
	}
}

func printProgress(out io.Writer, recordPath string) error {
	content, err := os.ReadFile(recordPath)
	if err != nil {
		return err
	}
	var record struct {
		SignOff struct {
			Reviewers []struct {
				Name              string
				Assigned, Waiting int
			}
		} `json:"sign_off"`
	}
	if err := json.Unmarshal(content, &record); err != nil {
		return err
	}
	fmt.Fprintln(out, "\nWho has not answered:")
	for _, reviewer := range record.SignOff.Reviewers {
		if reviewer.Waiting > 0 {
			fmt.Fprintf(out, "  %s: %d of %d accounts are waiting\n", reviewer.Name, reviewer.Waiting, reviewer.Assigned)
		}
	}
	return nil
}
