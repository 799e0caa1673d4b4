package soap

import (
	"context"

	"terraform-provider-streamline/internal/failure"
)

// refusalWaits are the waits of a probe after HTTP 401, 403 or 404, as multiples of Config.RetryWait.
// The first outlasts the period over which IIS counts by default. A real refusal waits for all of them twice, once in each session.
var refusalWaits = [...]float64{0.5, 1.5, 3}

// attemptInTurn makes one attempt as soon as the pace allows.
func (c *Client) attemptInTurn(ctx context.Context, x *exchange) error {
	inTurn := c.pace.besideOthers
	if x.req.GoesAlone {
		inTurn = c.pace.aloneWhenQuiet
	}
	return inTurn(ctx, func() error {
		x.probesBefore = c.pace.probesSoFar()
		if err := x.attempt(ctx); err != nil {
			return err
		}
		c.outage.observe(x)
		if x.wasTurnedAway() {
			c.pace.noteRefusal()
		} else if x.gotThrough() {
			c.pace.speedUp()
		}
		return nil
	})
}

// mayBeHiccup is false before a read's last retry, which is kept for a probe.
func (c *Client) mayBeHiccup(x *exchange) bool {
	return x.attempts == 1 && x.retriesLeft() > 1 && c.hasOtherReads() && !c.pace.areRefusalsFrequent() && !c.outage.explains(x)
}

// hasOtherReads is false for a client's first read, which cannot have brought a refusal on itself and holds nobody up.
func (c *Client) hasOtherReads() bool { return c.reads.Load() > 1 }

// probeOnce probes, unless another read has done so since this one was turned away. This one must then try again in its turn.
func (c *Client) probeOnce(ctx context.Context, x *exchange) (isSettled bool, err error) {
	isSettled = true
	err = c.pace.alone(ctx, func() error {
		// Every read that was under way has ended by now. If one got through, the outage is over.
		isExplained := c.outage.explains(x)
		hasOtherProbed := c.pace.probesSoFar() != x.probesBefore
		switch {
		case x.failed.MayMean(failure.EndedSession) && x.req.HasNewerSession != nil && x.req.HasNewerSession():
		case hasOtherProbed && x.retriesLeft() > 1:
			isSettled = false
		case hasOtherProbed || !isExplained:
			return c.probe(ctx, x)
		}
		return nil
	})
	return isSettled, err
}

// probe retries a read while all others wait. No limit on rate or concurrency turns away a lone request after a long enough silence,
// so a read that gets through now had met a limit, and one that does not is really refused.
func (c *Client) probe(ctx context.Context, x *exchange) error {
	defer c.pace.noteProbe()
	var previous *failure.Error
	for retries := 0; x.needsRetry() && x.retriesLeft() > 0 && (x.failed.Transient || retries < len(refusalWaits)); retries++ {
		previous = x.failed
		step := x.attempts - 1
		if retries == 0 && x.retriesLeft() > 1 {
			step = 0 // Every read waits, and the shortest silence is usually enough.
		}
		if err := sleep(ctx, x.waitBeforeRetry(step)); err != nil {
			return err
		}
		if err := x.attempt(ctx); err != nil {
			return err
		}
	}
	c.outage.observe(x)
	if x.needsRetry() && previous.MayMean(failure.EndedSession) && !x.failed.MayMean(failure.EndedSession) {
		x.failed = previous // A stray 404 or 503 must not have the last word after a refusal that a new login may cure.
	}
	if x.needsRetry() {
		c.outage.begin(x)
	} else if c.hasOtherReads() && c.pace.probesSoFar() == x.probesBefore {
		c.pace.slowDown()
	}
	return nil
}
