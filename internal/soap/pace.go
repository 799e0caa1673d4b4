package soap

import (
	"context"
	"math"
	"math/bits"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"
)

// The pace in reads a second. It halves when a limit is met and grows a little with each read that gets through, as TCP's does.
const (
	// firstPace is well under the default of IIS, which is 100.
	firstPace   rate.Limit = 80
	slowestPace rate.Limit = 0.5
	paceStep    rate.Limit = 0.25
)

const (
	allPlaces = math.MaxInt32
	// recentCalls is how far the pace looks back. It is half of what IIS allows in a period by default.
	recentCalls = 10
)

// pace is how fast all the reads of a client may go. There is no limit until a front shows one.
// A slower pace also means fewer reads at once, so it serves for limits on concurrency too.
type pace struct {
	// places has one place taken for each request under way, or all of them by a request that runs alone.
	places *semaphore.Weighted
	// turnstile lets one read at a time wait for the limiter, so that a probe need not wait for a queue of them.
	turnstile *semaphore.Weighted
	limiter   *rate.Limiter
	// quietPeriod outlasts the period over which IIS counts by default.
	quietPeriod time.Duration

	mu     sync.Mutex
	probes int
	// recentRefusals has a bit for each of the recent reads, which is set if it was turned away.
	recentRefusals uint
	anyRefusal     bool
	// recentEnds are the moments at which the recent calls ended, oldest first.
	recentEnds [recentCalls]time.Time
}

func newPace(quietPeriod time.Duration) *pace {
	return &pace{
		places:      semaphore.NewWeighted(allPlaces),
		turnstile:   semaphore.NewWeighted(1),
		limiter:     rate.NewLimiter(rate.Inf, 1),
		quietPeriod: quietPeriod,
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

// aloneWhenQuiet calls send alone, at a moment when neither the default limits of IIS nor a limit that was met can turn it away.
func (p *pace) aloneWhenQuiet(ctx context.Context, send func() error) error {
	return p.alone(ctx, func() error {
		if err := sleep(ctx, p.untilQuiet()); err != nil {
			return err
		}
		if err := p.limiter.Wait(ctx); err != nil {
			return err
		}
		return send()
	})
}

func (p *pace) untilQuiet() time.Duration {
	p.mu.Lock()
	defer p.mu.Unlock()
	return time.Until(p.recentEnds[0].Add(p.quietPeriod))
}

func (p *pace) noteEndOfCall() {
	p.mu.Lock()
	defer p.mu.Unlock()
	copy(p.recentEnds[:], p.recentEnds[1:])
	p.recentEnds[recentCalls-1] = time.Now()
}

func (p *pace) noteRefusal() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.recentRefusals = p.recentRefusals<<1 | 1
	p.anyRefusal = true
}

func (p *pace) hasMetRefusals() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.anyRefusal
}

// areRefusalsFrequent reports whether half of the recent reads were turned away, which stray errors hardly ever bring about.
func (p *pace) areRefusalsFrequent() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	const recent = 1<<recentCalls - 1
	return bits.OnesCount(p.recentRefusals&recent) >= recentCalls/2
}

// noteProbe also forgets the refusals before the probe, which it has dealt with.
func (p *pace) noteProbe() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.probes++
	p.recentRefusals = 0
}

func (p *pace) probesSoFar() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.probes
}

// speedUp notes a read that got through.
func (p *pace) speedUp() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.recentRefusals <<= 1
	if current := p.limiter.Limit(); current != rate.Inf {
		p.limiter.SetLimit(current + paceStep)
	}
}

// slowDown notes a probe that got through. No read is under way then.
func (p *pace) slowDown() {
	p.limiter.SetLimit(max(slowestPace, min(firstPace, p.limiter.Limit()/2)))
}
