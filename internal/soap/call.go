package soap

import (
	"context"
	"fmt"
	"maps"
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

// Attempt is all that is logged of a request. It has no place for a body.
type Attempt struct {
	Operation string
	Number    int
	Status    int // 0 when no response came
	Duration  time.Duration
}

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
	if c.config.Stopped() {
		return context.Canceled
	}
	var (
		attempts, passwordsSent int
		started                 time.Time
		progress                *progress
	)
	address := c.config.Endpoint.serviceURL(req.Service)
	envelope, failed := req.envelope()
	if failed != nil {
		return c.describe(failed, req, address, attempts)
	}
	post, err := retryablehttp.NewRequestWithContext(ctx, http.MethodPost, address, envelope)
	if err != nil {
		return fmt.Errorf("preparing %s: %w", req.Label, err)
	}

	retrier := retryablehttp.Client{
		HTTPClient:   c.http,
		RetryMax:     c.config.MaxRetries,
		RetryWaitMin: c.config.RetryWait,
		RetryWaitMax: maxRetryWait,
		Backoff:      backoff,
		ErrorHandler: retryablehttp.PassthroughErrorHandler,
		RequestLogHook: func(_ retryablehttp.Logger, next *http.Request, _ int) {
			// A firewall that forgot one idle connection has forgotten the others too.
			if attempts > 0 {
				c.http.CloseIdleConnections()
			}
			attempts, started = attempts+1, time.Now()
			var followed context.Context
			followed, progress = follow(ctx, c.proxy)
			*next = *next.WithContext(followed)
			// The jar writes into the header, so a reused one would send an old cookie before the new.
			next.Header = c.header(req)
		},
		// The body is read here, inside the attempt, because only the body shows a fault or a cut.
		CheckRetry: func(ctx context.Context, resp *http.Response, err error) (bool, error) {
			attempt := Attempt{Operation: req.Operation, Number: attempts}
			if err != nil {
				failed = networkError(err, progress, c.proxy)
			} else {
				failed = read(resp)
				attempt.Status = resp.StatusCode
				_ = resp.Body.Close() // The verdict is in; a failed close cannot change it.
			}
			attempt.Duration = time.Since(started)
			c.config.Log(ctx, attempt)
			if req.HasPassword && mayHaveArrived(progress, attempt.Status) {
				passwordsSent++
			}
			return failed != nil && failed.Transient && passwordsSent < mostPasswordsSent, ctx.Err()
		},
	}
	_, _ = retrier.Do(post) //nolint:bodyclose // CheckRetry has closed the body and kept the outcome.

	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case failed != nil:
		wasHeldBack := failed.Transient && passwordsSent == mostPasswordsSent
		return c.describe(failed, req, address, attempts).Hinting(failure.PasswordWasHeldBack, wasHeldBack)
	}
	return nil
}

// mayHaveArrived is false only if no connection was made, or if the request was turned away unread.
func mayHaveArrived(p *progress, status int) bool {
	return p.reached() >= stageWait && status != http.StatusServiceUnavailable && status != http.StatusTooManyRequests
}

func (c *Client) header(req Request) http.Header {
	header := http.Header{}
	maps.Copy(header, c.config.Headers)
	header.Set("Content-Type", "text/xml; charset=utf-8")
	header.Set("SOAPAction", `"`+req.Namespace+req.Operation+`"`)
	header.Set("User-Agent", c.config.UserAgent)
	return header
}

func (c *Client) describe(failed *failure.Error, req Request, address string, attempts int) *failure.Error {
	outcome := "failed"
	if attempts > 1 {
		outcome = fmt.Sprintf("failed after %d attempts", attempts)
	}
	failed.Operation = req.Operation
	failed.Cause = fmt.Sprintf("%s at %s %s: %s", req.Label, address, outcome, failed.Cause)
	return c.secrets.clean(failed).Hinting(failure.SkippedRoot, failed.Kind == failure.UnknownIssuer && c.config.ExtraRoots.skippedNegative)
}

// backoff only ever adds jitter, so that a retry never comes before Retry-After asks.
func backoff(first, longest time.Duration, attempt int, resp *http.Response) time.Duration {
	wait := retryablehttp.DefaultBackoff(first, longest, attempt, resp)
	if wait < 0 || wait > longest { // An absurd Retry-After overflows.
		return longest
	}
	return min(wait+rand.N(wait/2+1), longest) //nolint:gosec // Jitter is no secret.
}
