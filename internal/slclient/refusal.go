package slclient

import (
	"context"

	"terraform-provider-streamline/internal/failure"
)

// An ended session is refused in the same ways as a missing right. It never comes back to life,
// so a refusal is one of a right only if the same session gives something afterwards.

// ConfirmRefusedPersons gives nil if the session that has refused GetPersons still gives GetGroups, which must have worked before.
func (c *Client) ConfirmRefusedPersons(ctx context.Context) error {
	_, err := c.queryIn(ctx, c.session.thatRefused(opGetPersons), request{op: opGetGroups})
	return err
}

// ConfirmRefusedGroups gives nil if the session that has refused GetGroups still gives people. GetPersons must have listed this one.
func (c *Client) ConfirmRefusedGroups(ctx context.Context, listedUID string) error {
	sessionID := c.session.thatRefused(opGetGroups)
	// One profile costs far less than the listing, but the account may not see it.
	_, err := c.queryIn(ctx, sessionID, question(listedUID, false))
	if _, isDenied := failure.AsMeaning(err, failure.NoEntry); isDenied {
		_, err = c.queryIn(ctx, sessionID, request{op: opGetPersons})
	}
	return err
}

func (s *session) noteRefusal(op operation, sessionID string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.refusedIn[op] = sessionID
}

func (s *session) thatRefused(op operation) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.refusedIn[op]
}
