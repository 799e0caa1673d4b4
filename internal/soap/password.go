package soap

import (
	"context"

	"terraform-provider-streamline/internal/failure"
)

// mostPasswordsSent stays under the three wrong ones that block an account. A password that got no answer may be a wrong one.
const mostPasswordsSent = 2

// sendPassword sends a login. A front's refusal looks like that of a wrong password and is never tried again,
// so the login goes alone, after a pause in which a front forgets the reads before it.
func (c *Client) sendPassword(ctx context.Context, x *exchange) error {
	return c.pace.aloneWhenQuiet(ctx, func() error {
		if c.pace.hasMetRefusals() {
			if err := sleep(ctx, 2*c.config.RetryWait); err != nil {
				return err
			}
		}
		return c.retryPassword(ctx, x)
	})
}

func (c *Client) retryPassword(ctx context.Context, x *exchange) error {
	passwordsSent := 0
	for {
		if err := x.attempt(ctx); err != nil {
			return err
		}
		if x.gotThrough() {
			c.outage.end()
		}
		if !x.isTransient() {
			return nil
		}
		if x.mayHaveArrived() {
			passwordsSent++
		}
		x.wasHeldBack = passwordsSent == mostPasswordsSent
		if x.wasHeldBack || x.retriesLeft() == 0 {
			return nil
		}
		if err := sleep(ctx, x.waitBeforeRetry(x.attempts-1)); err != nil {
			return err
		}
	}
}

// mayHaveArrived is false only if no connection was made, or if the answer says that the request was not read.
// A gateway can give such an answer after it has passed the request on, but without these retries no login would outlast a restart.
func (x *exchange) mayHaveArrived() bool {
	return x.reached >= stageWait && !x.failed.MayMean(failure.NotRead)
}
