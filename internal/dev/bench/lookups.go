package main

import (
	"fmt"

	"terraform-provider-streamline/internal/dev/sltest"
)

// fewLookups have enough blocked people among them to cost every listing that a thousand do.
const fewLookups, manyLookups = 120, 1000

// lookupPlans tell what a lookup costs from what the listings cost, which a plan reads however few its lookups are.
type lookupPlans struct {
	server                           string
	manyInSmall, fewInBig, manyInBig *plan
}

func newLookupPlans(server string, config *sltest.Config) lookupPlans {
	lookups := func(blocks, people int) *plan {
		hcl := singular(blocks, "ignore_missing = true", "include_login_allowed = true")
		return &plan{name: fmt.Sprintf("%d seats' lookups, %s", blocks, server), people: people, trouble: config, hcl: hcl}
	}
	return lookupPlans{server, lookups(manyLookups, 5000), lookups(fewLookups, 50000), lookups(manyLookups, 50000)}
}

func (l lookupPlans) all() []*plan { return []*plan{l.manyInSmall, l.fewInBig, l.manyInBig} }

func (l lookupPlans) targets() []target {
	listingsAndLookups := median(l.fewInBig.seconds) + median(l.manyInSmall.seconds)
	return []target{
		{"lookups in 50,000 against its listings and lookups in 5,000, " + l.server, l.manyInBig.seconds, []float64{listingsAndLookups}, 1.1},
		{"memory of many lookups against few, " + l.server, l.manyInBig.peakMiB, l.fewInBig.peakMiB, 1.3},
	}
}

// filterPlan has blocks that each return the same ten people.
func filterPlan(blocks int) *plan {
	return &plan{name: fmt.Sprintf("%d blocks that filter by group and licence", blocks), people: 50000, hcl: fmt.Sprintf(`data "streamline_persons" "x" {
  count         = %d
  group_ids     = [%q]
  license_types = ["Administrator"]
}`, blocks, sltest.GroupUID(5))}
}

// groupsPlan reads the same thousand groups by name, however many there are.
func groupsPlan(groups int) *plan {
	return &plan{name: fmt.Sprintf("1000 streamline_group blocks among %d groups", groups), people: 5000, groups: groups, hcl: `data "streamline_group" "x" {
  count = 1000
  name  = "Отдел ${count.index + 2}"
}`}
}
