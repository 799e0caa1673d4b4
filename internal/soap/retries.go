package soap

import (
	"context"
	"math"
	"math/rand/v2"
	"net/http"
	"strconv"
	"time"

	"terraform-provider-streamline/internal/failure"
)

const (
	defaultRetryWait = 500 * time.Millisecond
	maxRetryWait     = 30 * time.Second
)

// sendRead sends a read until it gets through, its failure is known to be real, or its retries are used up.
// A fault or a hiccup costs only this read a wait. A second refusal, or one among many, is evidence of a limit, and is probed.
func (c *Client) sendRead(ctx context.Context, x *exchange) error {
	if remembered, isHopeless := c.outage.isHopeless(); isHopeless {
		x.failed = &remembered
		return nil
	}
	c.reads.Add(1)
	for {
		if err := c.attemptInTurn(ctx, x); err != nil || !x.needsRetry() {
			return err
		}
		if x.retriesLeft() == 0 || !x.wasTurnedAway() && c.outage.explains(x) {
			c.outage.begin(x)
			return nil
		}
		if x.wasTurnedAway() && !c.mayBeHiccup(x) {
			if isSettled, err := c.probeOnce(ctx, x); err != nil || isSettled {
				return err
			}
		} else if err := sleep(ctx, x.waitBeforeRetry(x.attempts-1)); err != nil {
			return err
		}
	}
}

// retriesLeft is what remains of the call's one budget, whatever mix of failures it has met.
func (x *exchange) retriesLeft() int { return x.client.config.MaxRetries + 1 - x.attempts }

// waitBeforeRetry gives a wait that grows with the step, which counts from 0.
func (x *exchange) waitBeforeRetry(step int) time.Duration {
	first := x.client.config.RetryWait
	switch {
	case x.failed.Kind == failure.CookieCheck:
		return 0
	case x.failed.Transient:
		return backoff(first, step, x.resp)
	}
	return time.Duration(refusalWaits[min(step, len(refusalWaits)-1)] * float64(first))
}

// backoff gives the wait before a retry, which doubles each time. Retry-After and jitter can only lengthen it:
// a gateway that rounds its period down asks for no wait at all.
func backoff(first time.Duration, retriesSoFar int, resp *http.Response) time.Duration {
	usual := min(float64(first)*math.Exp2(float64(retriesSoFar)), float64(maxRetryWait))
	wait := min(max(time.Duration(usual), retryAfter(resp)), maxRetryWait)
	return min(wait+rand.N(wait/2+1), maxRetryWait) //nolint:gosec // Jitter is no secret.
}

// retryAfter reads that header, which has seconds or a date. It gives no wait for anything else.
func retryAfter(resp *http.Response) time.Duration {
	if resp == nil {
		return 0
	}
	header := resp.Header.Get("Retry-After")
	if moment, err := http.ParseTime(header); err == nil {
		return time.Until(moment)
	}
	seconds, _ := strconv.ParseUint(header, 10, 16) // Too large a number gives the largest.
	return time.Duration(seconds) * time.Second
}

func sleep(ctx context.Context, wait time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(wait):
		return nil
	}
}
