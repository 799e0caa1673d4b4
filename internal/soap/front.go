package soap

import (
	"context"
	"time"

	"terraform-provider-streamline/internal/failure"
)

// refusalWaits are the waits before each retry of a read that got HTTP 401, 403 or 404, as multiples of Config.RetryWait.
// The first outlasts the period over which IIS counts by default. A real refusal waits for all of them twice, once in each session.
var refusalWaits = [...]float64{0.5, 1.5, 3}

const retriesToOutwaitAFront = len(refusalWaits)

// sendPastFront sends a read until it is no longer turned away, or its refusal is known to be real.
// A first refusal may be a hiccup, and costs only this read a wait. A second one, or one among many, is evidence of a limit, and is probed.
func (c *Client) sendPastFront(ctx context.Context, x *exchange) error {
	for {
		probesBefore, err := c.attemptInTurn(ctx, x)
		if err != nil || !x.wasTurnedAway() {
			return err
		}
		if c.mayBeHiccup(x) {
			if err := sleep(ctx, c.waitAfterRefusal(x, 0)); err != nil {
				return err
			}
			continue
		}
		isSettled, err := c.probeOnce(ctx, x, probesBefore)
		if err != nil || isSettled {
			return err
		}
	}
}

// attemptInTurn makes one attempt as soon as the pace allows, and gives the number of probes before it.
func (c *Client) attemptInTurn(ctx context.Context, x *exchange) (probesBefore int, err error) {
	inTurn := c.pace.besideOthers
	if x.req.GoesAlone {
		inTurn = c.pace.aloneWhenQuiet
	}
	err = inTurn(ctx, func() error {
		probesBefore = c.pace.probesSoFar()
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
	return probesBefore, err
}

func (c *Client) mayBeHiccup(x *exchange) bool {
	return x.attempts == 1 && c.hasOtherReads() && !c.pace.areRefusalsFrequent() && !c.outage.explains(x)
}

// hasOtherReads is false for a client's first read, which cannot have brought a refusal on itself and holds nobody up.
func (c *Client) hasOtherReads() bool { return c.reads.Load() > 1 }

// probeOnce probes, unless another read has done so since this one was turned away. This one must then try again in its turn.
func (c *Client) probeOnce(ctx context.Context, x *exchange, probesBefore int) (isSettled bool, err error) {
	err = c.pace.alone(ctx, func() error {
		if x.failed.MayMean(failure.EndedSession) && x.req.HasNewerSession != nil && x.req.HasNewerSession() {
			isSettled = true
			return nil
		}
		isSettled = c.pace.probesSoFar() == probesBefore
		// Every read that was under way has ended by now. If one got through, the outage is over.
		if !isSettled || c.outage.explains(x) {
			return nil
		}
		return c.probe(ctx, x)
	})
	return isSettled, err
}

// probe retries a read while all others wait. No limit on rate or concurrency turns away a lone request after a long enough silence,
// so a read that gets through now had met a limit, and one that does not is really refused.
func (c *Client) probe(ctx context.Context, x *exchange) error {
	defer c.pace.noteProbe()
	previous := x.failed.Kind
	for retries := 0; x.wasTurnedAway() && retries < c.retriesAfterRefusal(x, previous); retries++ {
		previous = x.failed.Kind
		if err := sleep(ctx, c.waitAfterRefusal(x, retries)); err != nil {
			return err
		}
		if err := x.attempt(ctx); err != nil {
			return err
		}
	}
	c.outage.observe(x)
	if x.wasTurnedAway() {
		c.outage.begin(x)
	} else if c.hasOtherReads() {
		c.pace.slowDown()
	}
	return nil
}

func (c *Client) retriesAfterRefusal(x *exchange, previous failure.Kind) int {
	switch {
	case previous == failure.Refused && x.failed.Kind != previous:
		// A stray 503 must not have the last word after refusals that may tell of an ended session.
		return max(retriesToOutwaitAFront+1, c.config.MaxRetries)
	case !x.isTransient():
		return retriesToOutwaitAFront
	case c.hasOtherReads():
		return max(retriesToOutwaitAFront, c.config.MaxRetries)
	}
	return c.config.MaxRetries
}

func (c *Client) waitAfterRefusal(x *exchange, retriesSoFar int) time.Duration {
	if x.isTransient() {
		return backoff(c.config.RetryWait, retriesSoFar, x.resp)
	}
	return time.Duration(refusalWaits[min(retriesSoFar, len(refusalWaits)-1)] * float64(c.config.RetryWait))
}
