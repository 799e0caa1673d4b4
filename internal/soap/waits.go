package soap

import (
	"context"
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

const (
	defaultRetryWait = 500 * time.Millisecond
	maxRetryWait     = 30 * time.Second
)

// backoff gives the wait before a retry, which doubles each time. Retry-After and jitter can only lengthen it:
// a gateway that rounds its period down asks for no wait at all.
func backoff(first time.Duration, retriesSoFar int, resp *http.Response) time.Duration {
	usual := retryablehttp.DefaultBackoff(first, maxRetryWait, retriesSoFar, nil)
	asked := retryablehttp.DefaultBackoff(first, maxRetryWait, retriesSoFar, resp)
	if asked < 0 || asked > maxRetryWait { // An absurd Retry-After overflows.
		return maxRetryWait
	}
	wait := max(usual, asked)
	return min(wait+rand.N(wait/2+1), maxRetryWait) //nolint:gosec // Jitter is no secret.
}

func sleep(ctx context.Context, wait time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(wait):
		return nil
	}
}
