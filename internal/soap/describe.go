package soap

import (
	"fmt"
	"net/http"
	"slices"

	"terraform-provider-streamline/internal/failure"
)

func (c *Client) noteSuccess(req Request) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.hasWorked[req.Service], c.hasWorked[req.Operation] = true, true
}

func (c *Client) successesLike(req Request) (anyCall, sameService, sameOperation bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	return len(c.hasWorked) > 0, c.hasWorked[req.Service], c.hasWorked[req.Operation]
}

// describe gives the last failure, with the call that met it and the cause that it points to.
func (x *exchange) describe() *failure.Error {
	c, failed := x.client, x.failed
	failed.Operation = x.req.Operation
	failed.Cause = fmt.Sprintf("%s at %s %s: %s", x.req.Label, x.address(), x.outcome(), failed.Cause)
	failed.HadFewRetries = x.wasTurnedAway() && !x.req.HasPassword && c.config.MaxRetries < len(refusalWaits)
	x.weighEarlierCalls()
	if x.wasHeldBack {
		failed.Cause = "The password is sent at most twice with no answer, since three wrong ones block the account. " + failed.Cause
	}
	return failed.
		Hinting(failure.LoginGotNoAnswer, x.wasHeldBack && failed.Kind != failure.ApplicationFailed).
		Hinting(failure.SkippedRoot, failed.Kind == failure.UnknownIssuer && c.config.ExtraRoots.skippedNegative)
}

func (x *exchange) outcome() string {
	switch {
	case x.attempts > 1:
		return fmt.Sprintf("failed after %d attempts", x.attempts)
	case x.attempts == 0 && x.failed.Transient:
		return "was not sent, because the server has stopped answering. For an earlier read"
	}
	return "failed"
}

// weighEarlierCalls drops the causes that a success has ruled out, and names the ones that it points to.
func (x *exchange) weighEarlierCalls() {
	failed := x.failed
	anyWorked, serviceWorked, operationWorked := x.client.successesLike(x.req)
	if !anyWorked {
		return
	}
	// The certificates are in order.
	failed.Guess = 0
	if failed.Hint == failure.CertificateWasAsked || failed.Hint == failure.CertificateWasAskedLate {
		failed.Hint = 0
	}
	// The front lets this client's cookies through.
	if failed.Kind == failure.CookieCheck && serviceWorked && x.client.config.MaxRetries > 0 {
		failed.Kind, failed.Hint = failure.Redirect, 0
	}
	isNotFound := failed.Status == http.StatusNotFound
	isForbidden := failed.Status == http.StatusUnauthorized || failed.Status == http.StatusForbidden
	isBusy := failed.Status == http.StatusServiceUnavailable || failed.Kind == failure.NoAnswer
	switch {
	case failed.Hint != 0:
	case isNotFound && serviceWorked, isForbidden && operationWorked:
		failed.Hint = failure.LimitAfterSuccess
	case isNotFound:
		failed.Hint = failure.OnlyLoginIsServed
	case isForbidden, isBusy && serviceWorked:
		failed.Guess = failure.MayBeLimit
	case x.pointsToWrongAddress():
		failed.Hint = failure.StoppedServing
		if !serviceWorked && x.resp != nil {
			failed.Guess = failure.MayServeOnlyLogin
		}
	}
}

// ofWrongAddress are the failures whose usual cause is in endpoint, or in the settings for reaching it.
var ofWrongAddress = []failure.Kind{
	failure.Lookup, failure.Unreachable, failure.ProxyFailed,
	failure.HandshakeCut, failure.HandshakeTimeout, failure.Handshake,
	failure.NotSOAP, failure.Limit,
}

// pointsToWrongAddress leaves out the redirect of a read, which a new login may cure.
func (x *exchange) pointsToWrongAddress() bool {
	return slices.Contains(ofWrongAddress, x.failed.Kind) || x.failed.Kind == failure.Redirect && x.req.HasPassword
}
