package soap

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"net/http"
	"time"

	"terraform-provider-streamline/internal/failure"
)

// Attempt is all that is logged of a request. It has no place for a body.
type Attempt struct {
	Operation string
	Number    int
	Status    int // 0 when no response came
	Duration  time.Duration
}

// exchange is the attempts of one call. Its methods return only errors that end the call at once, such as a cancellation.
type exchange struct {
	client   *Client
	req      Request
	envelope []byte
	read     func(*http.Response) *failure.Error

	attempts    int
	wasHeldBack bool

	// The rest is of the last attempt. failed and resp are nil if it had none.
	sentAt       time.Time
	probesBefore int
	reached      stage
	failed       *failure.Error
	resp         *http.Response
}

func (x *exchange) address() string { return x.client.config.Endpoint.serviceURL(x.req.Service) }

// attempt sends the request once, and reads the whole answer, since only the body shows a fault or a cut.
func (x *exchange) attempt(ctx context.Context) error {
	c := x.client
	if c.config.Stopped() {
		return context.Canceled
	}
	followed, progress := follow(ctx, c.proxy)
	post, err := x.newPost(followed)
	if err != nil {
		return fmt.Errorf("preparing %s: %w", x.req.Label, err)
	}
	// A firewall that forgot one idle connection has forgotten the others too.
	if x.isTransient() {
		c.http.CloseIdleConnections()
	}
	x.attempts++
	logged := Attempt{Operation: x.req.Operation, Number: x.attempts}
	x.sentAt = time.Now()
	resp, ownCookies, err := c.send(post)
	x.resp = resp
	if err != nil {
		x.failed = networkError(err, progress, c.proxy)
	} else {
		x.failed = x.read(resp)
		logged.Status = resp.StatusCode
		_ = resp.Body.Close() // The verdict is in; a failed close cannot change it.
	}
	x.reached = progress.reached()
	logged.Duration = time.Since(x.sentAt)
	c.config.Log(ctx, logged)
	c.pace.noteEndOfCall()
	if x.failed == nil {
		c.noteSuccess(x.req)
	} else {
		// At once, since other reads may repeat this failure, and do not know its cookies.
		c.clean(x.failed, ownCookies)
	}
	return ctx.Err()
}

func (x *exchange) newPost(ctx context.Context) (*http.Request, error) {
	post, err := http.NewRequestWithContext(ctx, http.MethodPost, x.address(), bytes.NewReader(x.envelope))
	if err != nil {
		return nil, err
	}
	// Given a way to rewind the body, net/http resends a request with an Idempotency-Key by itself, and no count of ours would see it.
	post.GetBody = nil
	maps.Copy(post.Header, x.client.config.Headers)
	post.Header.Set("Content-Type", "text/xml; charset=utf-8")
	post.Header.Set("SOAPAction", `"`+x.req.Namespace+x.req.Operation+`"`)
	post.Header.Set("User-Agent", x.client.config.UserAgent)
	return post, nil
}

func (x *exchange) isTransient() bool {
	return x.failed != nil && x.failed.Transient && !x.hasItsAnswer()
}

func (x *exchange) needsRetry() bool { return x.isTransient() || x.wasTurnedAway() }

// wasTurnedAway reports whether the last attempt ended as it would at a front that limits its clients.
func (x *exchange) wasTurnedAway() bool {
	return x.failed.MayMean(failure.FrontLimit) && !x.hasItsAnswer()
}

// gotThrough reports whether the last attempt reached Streamline, whatever Streamline then said.
func (x *exchange) gotThrough() bool {
	return x.failed == nil || !x.failed.Transient && !x.failed.MayMean(failure.FrontLimit)
}

// hasItsAnswer reports whether the last attempt failed in a way that this request takes for an answer. A cookie is sent back first.
func (x *exchange) hasItsAnswer() bool {
	return x.req.TakesAnyAnswer && x.failed.MayMean(failure.NoEntry) && x.failed.Kind != failure.CookieCheck
}
