package slclient

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

const (
	defaultRetryWait = 500 * time.Millisecond
	maxRetryWait     = 30 * time.Second
)

// Attempt is all that is logged of a request. It has no place for a body.
type Attempt struct {
	Operation string
	Number    int
	Status    int // 0 when no response came
	Duration  time.Duration
}

// call sends one request, with its retries.
func (c *Client) call(ctx context.Context, req request) (result, error) {
	if c.config.Stopped() {
		return result{}, context.Canceled
	}
	var (
		res      result
		attempts int
		started  time.Time
	)
	address := c.config.Endpoint.serviceURL(req.op.service)
	envelope, failure := req.envelope()
	if failure != nil {
		return result{}, c.describe(failure, req, address, attempts)
	}
	post, err := retryablehttp.NewRequestWithContext(ctx, http.MethodPost, address, envelope)
	if err != nil {
		return result{}, fmt.Errorf("preparing %s: %w", req, err)
	}
	post.Header.Set("Content-Type", "text/xml; charset=utf-8")
	post.Header.Set("SOAPAction", `"`+streamlineNS+req.op.name+`"`)
	post.Header.Set("User-Agent", c.config.UserAgent)

	retrier := retryablehttp.Client{
		HTTPClient:   c.http,
		RetryMax:     c.config.MaxRetries,
		RetryWaitMin: c.firstRetryWait,
		RetryWaitMax: maxRetryWait,
		Backoff:      backoff,
		ErrorHandler: retryablehttp.PassthroughErrorHandler,
		RequestLogHook: func(retryablehttp.Logger, *http.Request, int) {
			attempts, started = attempts+1, time.Now()
		},
		// The body is read here, inside the attempt, because only the body shows a fault or a cut.
		CheckRetry: func(ctx context.Context, resp *http.Response, err error) (bool, error) {
			attempt := Attempt{Operation: req.op.name, Number: attempts}
			if err != nil {
				failure = networkError(err)
			} else {
				res, failure = readResponse(resp, req)
				attempt.Status = resp.StatusCode
				_ = resp.Body.Close() // The verdict is in; a failed close cannot change it.
			}
			attempt.Duration = time.Since(started)
			c.config.Log(ctx, attempt)
			return failure != nil && isTransient(failure), ctx.Err()
		},
	}
	_, _ = retrier.Do(post) //nolint:bodyclose // CheckRetry has closed the body and kept the outcome.

	switch {
	case ctx.Err() != nil:
		return result{}, ctx.Err()
	case failure != nil:
		return result{}, c.describe(failure, req, address, attempts)
	}
	return res, nil
}

func (c *Client) describe(failure *Error, req request, address string, attempts int) *Error {
	outcome := "failed"
	if attempts > 1 {
		outcome = fmt.Sprintf("failed after %d attempts", attempts)
	}
	failure.cause = fmt.Sprintf("%s at %s %s: %s", req, address, outcome, failure.cause)
	return c.secrets.clean(failure)
}

func isTransient(err error) bool {
	_, transient := asKind(err, KindConnection, KindTimeout, KindUnavailable)
	return transient
}

// backoff only ever adds jitter, so that a retry never comes before Retry-After asks.
func backoff(first, longest time.Duration, attempt int, resp *http.Response) time.Duration {
	wait := retryablehttp.DefaultBackoff(first, longest, attempt, resp)
	if wait < 0 || wait > longest { // An absurd Retry-After overflows.
		return longest
	}
	return min(wait+rand.N(wait/2+1), longest) //nolint:gosec // Jitter is no secret.
}
