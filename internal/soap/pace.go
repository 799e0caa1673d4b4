package soap

import (
	"context"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"

	"terraform-provider-streamline/internal/failure"
)

// The pace in reads a second. It halves when a limit is met and grows a little with each read that gets through, as TCP's does.
const (
	// firstPace is well under the default of IIS, which is 100.
	firstPace   rate.Limit = 64
	slowestPace rate.Limit = 0.5
	paceStep    rate.Limit = 0.5
)

const (
	allPlaces = math.MaxInt32
	// refusalLasts keeps a read that comes much later, in a long apply, from being judged by an old probe.
	refusalLasts = 30 * time.Second
)

// pace is how fast all the reads of a client may go. There is no limit until a front shows one.
// A slower pace also means fewer reads at once, so it serves for limits on concurrency too.
type pace struct {
	// places has one place taken for each request under way, or all of them by a request that runs alone.
	places *semaphore.Weighted
	// turnstile lets one read at a time wait for the limiter, so that a probe need not wait for a queue of them.
	turnstile *semaphore.Weighted
	limiter   *rate.Limiter
	reads     atomic.Int64

	mu     sync.Mutex
	probes int
	// refusals has each session's last probe, if it was in vain and that operation has not got through since.
	refusals map[string]refusal
}

// refusal is a probe that was in vain.
type refusal struct {
	operation string
	kind      failure.Kind
	at        time.Time
	// sparesOthers is set once another operation has got through.
	sparesOthers bool
}

func newPace() *pace {
	return &pace{
		places:    semaphore.NewWeighted(allPlaces),
		turnstile: semaphore.NewWeighted(1),
		limiter:   rate.NewLimiter(rate.Inf, 1),
		refusals:  map[string]refusal{},
	}
}

// besideOthers calls send as soon as the pace allows.
func (p *pace) besideOthers(ctx context.Context, send func() error) error {
	if err := p.turnstile.Acquire(ctx, 1); err != nil {
		return err
	}
	if err := p.places.Acquire(ctx, 1); err != nil {
		p.turnstile.Release(1)
		return err
	}
	defer p.places.Release(1)
	err := p.limiter.Wait(ctx)
	p.turnstile.Release(1)
	if err != nil {
		return err
	}
	return send()
}

// alone waits for the requests under way to end, and holds all others back while it calls send.
func (p *pace) alone(ctx context.Context, send func() error) error {
	if err := p.places.Acquire(ctx, allPlaces); err != nil {
		return err
	}
	defer p.places.Release(allPlaces)
	return send()
}

func (p *pace) probesSoFar() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.probes
}

// speedUp notes a read that got through.
func (p *pace) speedUp(req Request) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.narrowRefusal(req)
	if current := p.limiter.Limit(); current != rate.Inf {
		p.limiter.SetLimit(current + paceStep)
	}
}

// slowDown notes a probe that got through.
func (p *pace) slowDown(req Request) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.probes++
	p.narrowRefusal(req)
	p.limiter.SetLimit(max(slowestPace, min(firstPace, p.limiter.Limit()/2)))
}

func (p *pace) narrowRefusal(gotThrough Request) {
	last, isRefused := p.refusals[gotThrough.SessionID]
	if !isRefused || last.operation == gotThrough.Operation {
		delete(p.refusals, gotThrough.SessionID)
		return
	}
	last.sparesOthers = true
	p.refusals[gotThrough.SessionID] = last
}

// giveUp notes a probe that was in vain. It met no limit, so the pace stays.
func (p *pace) giveUp(req Request, kind failure.Kind) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.probes++
	p.refusals[req.SessionID] = refusal{operation: req.Operation, kind: kind, at: time.Now()}
}

// isRefusedForGood reports whether a probe has just met this kind of failure in vain, so that hundreds of reads need not each wait it out.
func (p *pace) isRefusedForGood(req Request, kind failure.Kind) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := p.refusals[req.SessionID]
	coversOperation := last.operation == req.Operation || !last.sparesOthers
	return last.kind == kind && coversOperation && time.Since(last.at) < refusalLasts
}
