package slclient

import (
	"context"
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/once"
)

const (
	// renewalInterval keeps a run of honest refusals, such as unknown uids, from becoming a run of logins.
	renewalInterval = 30 * time.Second
	// mostReplays lets a read catch up with other reads' renewals, and have its own.
	mostReplays = 4
)

// login is what came of logging in.
type login struct {
	sessionID string
	// failedRenewal is set if the session is the old one, because a new one could not be had. No login is tried after that.
	failedRenewal *failure.Error
}

// session holds the login that all reads share.
type session struct {
	// hasRead is set once any read has worked.
	hasRead atomic.Bool
	// lastProfile is the last GetPerson that worked. Its person is a witness, whom a working session gives again.
	lastProfile atomic.Pointer[request]

	mu        sync.Mutex
	login     *once.Value[login]
	renewedAt time.Time
	// outgoingID is the session that the current login is to replace.
	outgoingID string
	// refusedIn has the session in which a read of each operation was last refused for good.
	refusedIn map[operation]string
}

func (s *session) current() *once.Value[login] {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.login
}

func (s *session) outgoing() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.outgoingID
}

// moveOn reports whether there is a newer login to try than the one used, and makes one if it may.
func (s *session) moveOn(used *once.Value[login], sessionID string, hasEnded bool) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.login == used && (hasEnded || time.Since(s.renewedAt) >= renewalInterval) {
		s.login = new(once.Value[login])
		s.renewedAt = time.Now()
		s.outgoingID = sessionID
	}
	return s.login != used
}

// currentSession gives the session that reads now use, and logs in if there is none yet.
func (c *Client) currentSession(ctx context.Context) (string, error) {
	if c.config.SessionID != "" {
		return c.config.SessionID, nil
	}
	current, err := c.session.current().Get(ctx, c.logIn)
	return current.sessionID, err
}

// query runs a read in a session, and gives at least one row or an error.
func (c *Client) query(ctx context.Context, req request) (result, error) {
	if c.config.SessionID != "" {
		res, err := c.queryIn(ctx, c.config.SessionID, req)
		if refusal, ok := failure.AsMeaning(err, failure.EndedSession); ok {
			c.session.noteRefusal(req.op, c.config.SessionID)
			return result{}, refusal.
				Guessing(failure.MayBeExpired, refusal.Hint == failure.LimitAfterSuccess).
				Hinting(failure.SessionMayHaveExpired, true)
		}
		return res, err
	}
	for replays := 0; ; replays++ {
		shared := c.session.current()
		current, err := shared.Get(ctx, c.logIn)
		if err != nil {
			return result{}, err
		}
		req.hasNewerSession = func() bool { return c.session.current() != shared }
		res, err := c.queryIn(ctx, current.sessionID, req)
		refusal, isRefused := failure.AsMeaning(err, failure.EndedSession)
		if !isRefused {
			return res, err
		}
		if current.failedRenewal != nil || replays == mostReplays || !c.renew(ctx, shared, current.sessionID) {
			c.session.noteRefusal(req.op, current.sessionID)
			return result{}, c.explainRefusal(refusal, current.failedRenewal)
		}
	}
}

// renew reports whether there is a newer login to try. A session that refuses a profile which it has given has ended,
// and is replaced at once. That risks no lock-out, since the password has just worked, and a refused one is never sent again.
func (c *Client) renew(ctx context.Context, used *once.Value[login], sessionID string) bool {
	if c.session.moveOn(used, sessionID, false) {
		return true
	}
	hasEnded := false
	if last := c.session.lastProfile.Load(); last != nil && last.session == sessionID {
		_, err := c.queryIn(ctx, sessionID, question(last.uid, true))
		_, hasEnded = failure.AsMeaning(err, failure.EndedSession)
	}
	return c.session.moveOn(used, sessionID, hasEnded)
}

// explainRefusal is for a refusal that no further login can cure. failedRenewal may be nil.
func (c *Client) explainRefusal(refusal, failedRenewal *failure.Error) *failure.Error {
	if failedRenewal != nil {
		refusal.Cause = "A second login did not work: " + strings.TrimSuffix(failedRenewal.Error(), ".") + ". In the first session, " + refusal.Cause
		if refusal.Status != 0 && refusal.Status == failedRenewal.Status {
			// No right is needed to log in, and this password has just worked.
			refusal.Guess = 0
			return refusal.Hinting(failure.LimitAfterSuccess, true)
		}
	}
	hasRead, isRedirect := c.session.hasRead.Load(), refusal.Kind == failure.Redirect
	return refusal.
		Guessing(failure.MayLackRight, refusal.Hint == failure.LimitAfterSuccess).
		Hinting(failure.LoginGotNoAnswer, failedRenewal != nil && failedRenewal.Transient).
		Hinting(failure.StoppedServing, failedRenewal != nil && failedRenewal.Hint == failure.StoppedServing).
		Hinting(failure.RenewalWasRefused, failedRenewal != nil && !isRedirect).
		Hinting(failure.SentToSignIn, hasRead && isRedirect).
		Hinting(failure.OnlyLoginIsServed, isRedirect).
		Hinting(failure.SessionMayBeLost, hasRead)
}

func (c *Client) queryIn(ctx context.Context, sessionID string, req request) (result, error) {
	req.session = sessionID
	res, err := c.call(ctx, req)
	if err != nil {
		return result{}, err
	}
	if failed := res.checkRows(req); failed != nil {
		failed.Operation = req.op.name
		return result{}, failed
	}
	c.session.hasRead.Store(true)
	if req.op == opGetPerson {
		c.session.lastProfile.Store(&req)
	}
	return res, nil
}

// logIn opens a session. If a renewal fails, it keeps the old session, which may be alive: one refused profile is enough to start a renewal.
func (c *Client) logIn(ctx context.Context) (login, error) {
	sessionID, err := c.authenticate(ctx)
	failed, hasFailed := errors.AsType[*failure.Error](err)
	if outgoing := c.session.outgoing(); hasFailed && outgoing != "" {
		return login{sessionID: outgoing, failedRenewal: failed}, nil
	}
	return login{sessionID: sessionID}, err
}

// authenticate sends the password. A refused password is never sent twice: the server may lock the account.
func (c *Client) authenticate(ctx context.Context) (string, error) {
	req := request{op: opAuthenticate, login: c.config.Username, password: c.config.Password}
	res, err := c.call(ctx, req)
	if err == nil && res.session == "" {
		err = failure.New(failure.Refused, "%s gave neither a session nor a reason", req)
	}
	if refusal, ok := failure.AsMeaning(err, failure.Refusal); ok {
		refusal.Kind = failure.LoginRefused
		return "", refusal.
			Hinting(failure.PasswordHasLineBreak, strings.TrimRight(req.password, "\r\n") != req.password).
			Hinting(failure.LoginWasForbidden, refusal.Status != 0)
	}
	if err != nil {
		return "", err
	}
	c.soap.Protect(res.session)
	return res.session, nil
}
