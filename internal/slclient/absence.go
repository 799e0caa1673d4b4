package slclient

import (
	"context"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

// PersonIfAny puts a uid that the listings lack to GetPerson, once. Any answer without that person gives nil,
// and is neither retried nor a cause to log in. Only a call that got no answer is sent again.
func (c *Client) PersonIfAny(ctx context.Context, uid string) (*Person, error) {
	sessionID, err := c.currentSession(ctx)
	if err != nil {
		return nil, err
	}
	p, err := c.ask(ctx, sessionID, uid, false)
	if _, isDenied := failure.AsMeaning(err, failure.NoEntry); isDenied {
		return nil, nil
	}
	return p, err
}

const (
	// denialsToBelieve is more than one, since a stray error can look like the answer for an unknown uid.
	denialsToBelieve = 2
	mostQuestions    = 8
)

// PersonIfAnyBeside is PersonIfAny for when the listings prove nothing, so that the answer must.
// An ended session and a front's refusal can look like the answer for an unknown uid, but they would hit someone who exists too.
// So a denial counts only if GetPerson gives the witness right after it.
func (c *Client) PersonIfAnyBeside(ctx context.Context, uid, witnessUID string) (*Person, error) {
	denials, goesAlone := 0, false
	for range mostQuestions {
		sessionID, err := c.currentSession(ctx)
		if err != nil {
			return nil, err
		}
		p, err := c.ask(ctx, sessionID, uid, goesAlone)
		denial, isDenied := failure.AsMeaning(err, failure.NoEntry)
		if !isDenied {
			return p, err
		}
		if denial.MayMean(failure.FrontLimit) && !goesAlone {
			goesAlone = true
			continue
		}
		witness := request{op: opGetPerson, uid: witnessUID, takesAnyAnswer: true, goesAlone: goesAlone}
		if _, err := c.queryIn(ctx, sessionID, witness); err == nil {
			denials++
		} else if _, err := c.query(ctx, request{op: opGetPerson, uid: witnessUID}); err != nil {
			// The usual read renews a session and waits out a front, so its failure is the one to show.
			return nil, err
		}
		if denials == denialsToBelieve {
			return nil, nil
		}
	}
	return nil, failure.New(failure.Unavailable, "GetPerson refuses people who exist too often to show that nobody has the uid %q", uid)
}

func (c *Client) ask(ctx context.Context, sessionID, uid string, goesAlone bool) (*Person, error) {
	res, err := c.queryIn(ctx, sessionID, request{op: opGetPerson, uid: key.UID(uid), takesAnyAnswer: true, goesAlone: goesAlone})
	if err != nil {
		return nil, err
	}
	p, err := c.pickPerson(res, uid)
	if err != nil {
		return nil, err
	}
	return &p, nil
}
