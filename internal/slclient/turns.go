package slclient

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"terraform-provider-streamline/internal/failure"
)

// The places that a call takes among those that run at once.
const (
	besideOthers = 1
	alone        = math.MaxInt32
)

// turns lets a call run with no other. A gateway may answer HTTP 403 only because too many run at once.
type turns struct {
	places         *semaphore.Weighted
	started, ended atomic.Int64
}

// read sends a request that was forbidden in a crowd once more, alone.
func (c *Client) read(ctx context.Context, req request) (result, error) {
	endedBefore := c.turns.ended.Load()
	res, err := c.callInTurn(ctx, req, besideOthers)
	hadCompany := c.turns.started.Load()-endedBefore > 1
	refusal, isRefused := failure.AsRefusal(err)
	if isRefused && hadCompany && slices.Contains(refusal.Hints, failure.MayLimitRequests) {
		return c.callInTurn(ctx, req, alone)
	}
	return res, err
}

func (c *Client) callInTurn(ctx context.Context, req request, places int64) (result, error) {
	if err := c.turns.places.Acquire(ctx, places); err != nil {
		return result{}, err
	}
	defer c.turns.places.Release(places)
	c.turns.started.Add(1)
	defer c.turns.ended.Add(1)
	return c.call(ctx, req)
}
