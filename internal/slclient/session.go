package slclient

import (
	"context"
	"sync"
	"time"
)

// renewalInterval keeps a run of honest refusals, such as unknown uids, from becoming a run of logins.
const renewalInterval = 30 * time.Second

// session holds the login that all reads share.
type session struct {
	mu        sync.Mutex
	login     *shared[string]
	renewedAt time.Time
}

func (s *session) current() *shared[string] {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.login
}

// moveOn reports whether there is a newer login to try than the one used, and makes one if it may.
func (s *session) moveOn(used *shared[string]) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.login == used && time.Since(s.renewedAt) >= renewalInterval {
		s.login, s.renewedAt = new(shared[string]), time.Now()
	}
	return s.login != used
}

// query runs a read in a session, and gives at least one row or an error.
func (c *Client) query(ctx context.Context, req request) (result, error) {
	if c.config.SessionID != "" {
		res, err := c.queryIn(ctx, c.config.SessionID, req)
		if refusal, ok := asRefusal(err); ok {
			refusal.SessionMayHaveExpired = true
		}
		return res, err
	}
	// One replay to catch up with another read's renewal, and one after this read's own.
	const maxReplays = 2
	for replays := 0; ; replays++ {
		login := c.session.current()
		id, err := login.get(ctx, c.authenticate)
		if err != nil {
			return result{}, err
		}
		res, err := c.queryIn(ctx, id, req)
		if _, refused := asRefusal(err); !refused || replays == maxReplays || !c.session.moveOn(login) {
			return res, err
		}
	}
}

func (c *Client) queryIn(ctx context.Context, sessionID string, req request) (result, error) {
	req.session = sessionID
	res, err := c.call(ctx, req)
	if err != nil {
		return result{}, err
	}
	if failure := res.checkRows(req); failure != nil {
		return result{}, failure
	}
	return res, nil
}

// asRefusal covers every way that a server may report a dead session or a missing right.
// Its wording is undocumented and may be Russian, so the two cannot be told apart.
func asRefusal(err error) (*Error, bool) {
	return asKind(err, KindRefused, KindEmpty)
}

// authenticate runs once per shared login. A refused password is never sent twice: the server may lock the account.
func (c *Client) authenticate(ctx context.Context) (string, error) {
	req := request{op: opAuthenticate, login: c.config.Username, password: c.config.Password}
	res, err := c.call(ctx, req)
	if refusal, ok := asRefusal(err); ok {
		refusal.Kind = KindLoginRefused
	}
	if err != nil {
		return "", err
	}
	if res.session == "" {
		return "", errorf(KindLoginRefused, "%s gave neither a session nor a reason", req)
	}
	c.secrets.add(res.session)
	return res.session, nil
}
