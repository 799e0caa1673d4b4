package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"terraform-provider-streamline/internal/dev/sltest"
	"terraform-provider-streamline/internal/dev/tfcli"
)

// plan is one configuration at one size, and what its runs measured.
type plan struct {
	name   string
	people int
	// groups, when set, is more than the generated directory has, on a server of the plan's own.
	groups int
	// company, when set, changes the generated directory on a server of the plan's own.
	company func(sltest.Directory)
	// trouble, when set, is a front or a fault, on a server of the plan's own.
	trouble  *sltest.Config
	hcl      string
	baseline bool
	// setUp writes the inputs once, and check looks at the result of each run. Either may be nil.
	setUp func(context.Context, *plan) error
	check func(*plan) error

	server           *sltest.Server
	workspace        *tfcli.Workspace
	seconds, peakMiB []float64
}

// bench is what the plans share.
type bench struct {
	*tfcli.Toolchain
	provider, baseline, peaks string
}

// measure runs the plans in turn, so that a slow minute of the machine falls on all alike.
func measure(ctx context.Context, plans []*plan, rounds int) error {
	toolchain, err := tfcli.New(ctx)
	if err != nil {
		return err
	}
	defer toolchain.Close()
	scratch := filepath.Dir(toolchain.Mirror)
	provider, providerErr := tfcli.Build("").Into(ctx, filepath.Join(scratch, "provider"))
	baseline, baselineErr := tfcli.Build("internal/dev/bench/baseline").Into(ctx, filepath.Join(scratch, "baseline"))
	_, peakErr := tfcli.Build("internal/dev/bench/peak").Install(ctx, toolchain.Mirror)
	b := bench{toolchain, provider, baseline, filepath.Join(scratch, "peaks")}
	if err := errors.Join(providerErr, baselineErr, peakErr, os.Mkdir(b.peaks, 0o700)); err != nil {
		return err
	}
	shared := map[int]*sltest.Server{}
	for _, p := range plans {
		p.server = shared[p.people]
		hasOwnServer := p.company != nil || p.trouble != nil || p.groups > 0
		if p.server == nil || hasOwnServer {
			p.server = p.startServer()
			defer p.server.Close()
		}
		if !hasOwnServer {
			shared[p.people] = p.server
		}
		if err := b.prepare(ctx, p); err != nil {
			return err
		}
	}
	if err := b.checkBaseline(ctx, plans[0]); err != nil {
		return err
	}
	for round := range rounds {
		log.Printf("round %d of %d", round+1, rounds)
		for _, p := range plans {
			if err := b.time(ctx, p); err != nil {
				return fmt.Errorf("%s: %w", p.name, err)
			}
		}
	}
	return nil
}

func (p *plan) startServer() *sltest.Server {
	var config sltest.Config
	if p.trouble != nil {
		config = *p.trouble
	}
	config.Directory = sltest.Generate(p.people).WithGroups(p.groups)
	if p.company != nil {
		p.company(config.Directory)
	}
	return sltest.Start(config)
}

func (b bench) prepare(ctx context.Context, p *plan) (err error) {
	binary := b.provider
	if p.baseline {
		binary = b.baseline
	}
	env := append(p.server.Env(sltest.AdminLogin), "BENCH_PROVIDER="+binary, "BENCH_PEAKS="+b.peaks, "BENCH_PEOPLE="+strconv.Itoa(p.people))
	p.workspace, err = b.Inline(ctx, p.hcl, env)
	if err != nil {
		return err
	}
	if p.setUp == nil {
		return nil
	}
	return p.setUp(ctx, p)
}

// checkBaseline makes sure that the two providers are timed on the same values.
func (b bench) checkBaseline(ctx context.Context, like *plan) error {
	var shown []string
	for _, baseline := range []bool{false, true} {
		p := &plan{people: like.people, server: like.server, baseline: baseline, hcl: everyone + "\n" + `output "x" { value = sha256(jsonencode(data.streamline_persons.x)) }`}
		if err := b.prepare(ctx, p); err != nil {
			return err
		}
		if _, err := p.workspace.Succeed(ctx, "plan", "-out="+tfcli.PlanFile); err != nil {
			return err
		}
		outputs, err := tfcli.Outputs[map[string]string](ctx, p.workspace)
		if err != nil {
			return err
		}
		shown = append(shown, outputs["x"])
	}
	if shown[0] != shown[1] {
		return errors.New("the baseline's values differ from the provider's; update internal/dev/bench/baseline")
	}
	return nil
}

func (b bench) time(ctx context.Context, p *plan) error {
	if err := errors.Join(os.RemoveAll(b.peaks), os.Mkdir(b.peaks, 0o700)); err != nil {
		return err
	}
	start := time.Now()
	if _, err := p.workspace.Succeed(ctx, "plan", "-no-color"); err != nil {
		return err
	}
	p.seconds = append(p.seconds, time.Since(start).Seconds())
	if p.check != nil {
		if err := p.check(p); err != nil {
			return err
		}
	}

	records, err := os.ReadDir(b.peaks)
	if err != nil || len(records) == 0 {
		return errors.Join(errors.New("no peak memory was recorded"), err)
	}
	peak := 0.0
	for _, record := range records {
		text, readErr := os.ReadFile(filepath.Join(b.peaks, record.Name()))
		bytes, parseErr := strconv.ParseFloat(string(text), 64)
		if err := errors.Join(readErr, parseErr); err != nil {
			return err
		}
		peak = max(peak, bytes/(1<<20))
	}
	p.peakMiB = append(p.peakMiB, peak)
	return nil
}

func median(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
