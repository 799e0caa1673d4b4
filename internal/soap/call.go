package soap

import (
	"context"
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/hashicorp/go-retryablehttp"

	"terraform-provider-streamline/internal/failure"
)

const (
	defaultRetryWait = 500 * time.Millisecond
	maxRetryWait     = 30 * time.Second
	// mostPasswordsSent stays under the three wrong ones that block an account. A password that got no answer may be a wrong one.
	mostPasswordsSent = 2
)

// probeWaits are the silences before each retry of a read that got HTTP 401, 403 or 404, as multiples of Config.RetryWait.
// The first outlasts the period over which IIS counts by default. A real refusal waits for all of them twice, once in each session.
var probeWaits = [...]float64{0.5, 1.5, 3}

const retriesToOutwaitAFront = len(probeWaits)

// Call sends one request, with its retries. read is handed the <Operation>Result element and a fresh T
// in each attempt, so that nothing of a cut-off answer is kept.
func Call[T any](ctx context.Context, c *Client, req Request, read func(*T, *Reader)) (T, error) {
	var result, none T
	err := c.call(ctx, req, func(resp *http.Response) *failure.Error {
		result = none
		return readResponse(resp, req, func(r *Reader) { read(&result, r) })
	})
	if err != nil {
		return none, err
	}
	return result, nil
}

func (c *Client) call(ctx context.Context, req Request, read func(*http.Response) *failure.Error) error {
	x := &exchange{client: c, req: req, read: read}
	x.envelope, x.failed = req.envelope()
	if x.failed != nil {
		return x.describe()
	}
	send := c.sendRead
	if req.HasPassword {
		send = c.sendPassword
	}
	if err := send(ctx, x); err != nil {
		return err
	}
	if x.failed != nil {
		return x.describe()
	}
	return nil
}

// sendPassword sends a login while nothing else runs. A front's refusal looks like that of a wrong password, so it is never tried again.
func (c *Client) sendPassword(ctx context.Context, x *exchange) error {
	return c.pace.alone(ctx, func() error {
		if c.pace.probesSoFar() > 0 {
			if err := sleep(ctx, 2*c.config.RetryWait); err != nil {
				return err
			}
		}
		if err := x.attempt(ctx); err != nil {
			return err
		}
		return x.retryWhile(ctx, func() bool { return x.mayRetry() && x.passwordsSent < mostPasswordsSent })
	})
}

// sendRead sends a read beside the others. If the front turns it away, the read becomes the probe, or waits for the one that did.
func (c *Client) sendRead(ctx context.Context, x *exchange) error {
	c.pace.reads.Add(1)
	for {
		var probesBefore int
		err := c.pace.besideOthers(ctx, func() error {
			probesBefore = c.pace.probesSoFar()
			if err := x.attempt(ctx); err != nil {
				return err
			}
			err := x.retryWhile(ctx, func() bool { return x.mayRetry() && !x.wasTurnedAway() })
			if err == nil && x.gotThrough() {
				c.pace.speedUp(x.req)
			}
			return err
		})
		if err != nil || !x.wasTurnedAway() {
			return err
		}
		isOutdated := false
		err = c.pace.alone(ctx, func() error {
			isOutdated = c.pace.probesSoFar() > probesBefore
			if isOutdated || c.pace.isRefusedForGood(x.req, x.failed.Kind) {
				return nil
			}
			return c.probe(ctx, x)
		})
		if err != nil || !isOutdated {
			return err
		}
	}
}

// probe retries a read while all others wait. No limit on rate or concurrency turns away a lone request after a long enough silence,
// so a read that gets through now had met a limit, and one that does not is really refused.
func (c *Client) probe(ctx context.Context, x *exchange) error {
	// Only a client that has sent other reads can have brought a 429, a 503 or a closed connection on itself.
	mayBeOurFault := !x.failed.Transient || c.pace.reads.Load() > 1
	err := x.retryWhile(ctx, func() bool {
		return x.mayRetry() || mayBeOurFault && x.wasTurnedAway() && x.retries < retriesToOutwaitAFront
	})
	switch {
	case err != nil:
		return err
	case x.gotThrough():
		c.pace.slowDown(x.req)
	default:
		c.pace.giveUp(x.req, x.failed.Kind)
	}
	return nil
}

// backoff only ever adds jitter, so that a retry never comes before Retry-After asks.
func backoff(first, longest time.Duration, attempt int, resp *http.Response) time.Duration {
	wait := retryablehttp.DefaultBackoff(first, longest, attempt, resp)
	if wait < 0 || wait > longest { // An absurd Retry-After overflows.
		return longest
	}
	return min(wait+rand.N(wait/2+1), longest) //nolint:gosec // Jitter is no secret.
}

func sleep(ctx context.Context, wait time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(wait):
		return nil
	}
}
