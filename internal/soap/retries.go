package soap

import "context"

// sendRead sends a read, and retries the faults that no limit on clients causes: a timeout, a cut-off answer, HTTP 502 and the like.
// Only this read waits for them.
func (c *Client) sendRead(ctx context.Context, x *exchange) error {
	if remembered, isHopeless := c.outage.isHopeless(); isHopeless {
		x.failed = &remembered
		return nil
	}
	c.reads.Add(1)
	for retries := 0; ; retries++ {
		if err := c.sendPastFront(ctx, x); err != nil {
			return err
		}
		if !x.isTransient() || x.wasTurnedAway() {
			return nil
		}
		if retries == c.config.MaxRetries || c.outage.explains(x) {
			c.outage.begin(x)
			return nil
		}
		if err := sleep(ctx, backoff(c.config.RetryWait, retries, x.resp)); err != nil {
			return err
		}
	}
}
