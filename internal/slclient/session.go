package slclient

import (
	"context"
	"strings"
	"sync"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/once"
)

// renewalInterval keeps a run of honest refusals, such as unknown uids, from becoming a run of logins.
const renewalInterval = 30 * time.Second

// session holds the login that all reads share.
type session struct {
	mu        sync.Mutex
	login     *once.Value[string]
	renewedAt time.Time
}

func (s *session) current() *once.Value[string] {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.login
}

// isRenewal reports whether a login has worked already, since only then is there a session to renew.
func (s *session) isRenewal() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return !s.renewedAt.IsZero()
}

// moveOn reports whether there is a newer login to try than the one used, and makes one if it may.
func (s *session) moveOn(used *once.Value[string]) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.login == used && time.Since(s.renewedAt) >= renewalInterval {
		s.login, s.renewedAt = new(once.Value[string]), time.Now()
	}
	return s.login != used
}

// query runs a read in a session, and gives at least one row or an error.
func (c *Client) query(ctx context.Context, req request) (result, error) {
	if c.config.SessionID != "" {
		res, err := c.queryIn(ctx, c.config.SessionID, req)
		if refusal, ok := asDeadSession(err); ok {
			refusal.Hints = append(refusal.Hints, failure.SessionMayHaveExpired)
		}
		return res, err
	}
	// One replay to catch up with another read's renewal, and one after this read's own.
	const maxReplays = 2
	for replays := 0; ; replays++ {
		login := c.session.current()
		id, err := login.Get(ctx, c.authenticate)
		if err != nil {
			return result{}, err
		}
		res, err := c.queryIn(ctx, id, req)
		refusal, isRefused := asDeadSession(err)
		if !isRefused || req.expectsRefusal {
			return res, err
		}
		if replays == maxReplays || !c.session.moveOn(login) {
			return result{}, refusal.Hinting(failure.SessionMayBeLost, true)
		}
	}
}

// asDeadSession also takes a redirect, which may lead to the sign-in page.
func asDeadSession(err error) (*failure.Error, bool) {
	return failure.As(err, failure.Refused, failure.Empty, failure.Redirect)
}

func (c *Client) queryIn(ctx context.Context, sessionID string, req request) (result, error) {
	req.session = sessionID
	res, err := c.read(ctx, req)
	if err != nil {
		return result{}, err
	}
	if failed := res.checkRows(req); failed != nil {
		failed.Operation = req.op.name
		return result{}, failed
	}
	return res, nil
}

// authenticate logs in, once for all who share the login. A refused password is never sent twice: the server may lock the account.
func (c *Client) authenticate(ctx context.Context) (string, error) {
	req := request{op: opAuthenticate, login: c.config.Username, password: c.config.Password}
	res, err := c.callInTurn(ctx, req, alone)
	if err == nil && res.session == "" {
		err = failure.New(failure.Refused, "%s gave neither a session nor a reason", req)
	}
	if refusal, ok := failure.AsRefusal(err); ok {
		if c.session.isRenewal() {
			refusal.Kind = failure.RenewalRefused
			return "", refusal
		}
		refusal.Kind = failure.LoginRefused
		return "", refusal.Hinting(failure.PasswordHasLineBreak, strings.TrimRight(req.password, "\r\n") != req.password)
	}
	if err != nil {
		return "", err
	}
	c.soap.Protect(res.session)
	return res.session, nil
}
