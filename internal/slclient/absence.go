package slclient

import (
	"context"
	"slices"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/key"
)

const mostQuestions = 8

// PersonIfAny puts a uid that the listings lack to GetPerson, and gives nil once it has been denied so many times.
// An ended session and a front's refusal can look like the answer for an unknown uid, but they would hit someone who exists too.
// So a denial counts only if GetPerson gives a witness right after it: whoever it gave last, or else one of listedUIDs.
// Whoever shows the person must heed their BadValue.
func (c *Client) PersonIfAny(ctx context.Context, uid string, denialsToBelieve int, listedUIDs []string) (*Person, error) {
	denials, goesAlone := 0, false
	for range mostQuestions {
		sessionID, err := c.currentSession(ctx)
		if err != nil {
			return nil, err
		}
		p, err := c.ask(ctx, sessionID, uid, goesAlone)
		denial, isDenied := failure.AsMeaning(err, failure.NoEntry)
		if !isDenied {
			return &p, err
		}
		if denial.MayMean(failure.FrontLimit) && !goesAlone {
			goesAlone = true
			continue
		}
		witness, fallbacks := c.witnesses(listedUIDs)
		if _, err := c.queryIn(ctx, sessionID, question(witness, goesAlone)); err == nil {
			denials++
		} else if err := c.readAny(ctx, fallbacks); err != nil {
			return nil, err
		}
		if denials == denialsToBelieve {
			return nil, nil
		}
	}
	return nil, failure.New(failure.Unavailable, "GetPerson refuses people who exist too often to show that nobody has the uid %q", uid)
}

// witnesses gives the one to ask first, and whom to read if that is refused.
// A profile that the account may not see costs a login, so one that has been given leads, and one that has only been refused comes last.
func (c *Client) witnesses(listedUIDs []string) (first string, fallbacks []string) {
	if last := c.session.lastProfile.Load(); last != nil {
		return last.uid, slices.Concat([]string{last.uid}, listedUIDs)
	}
	return listedUIDs[0], slices.Concat(listedUIDs[1:], listedUIDs[:1])
}

// readAny reads people until one is given, since the account may not see every profile.
// It does so as any read does, and thereby renews a session and waits out a front.
func (c *Client) readAny(ctx context.Context, uids []string) (err error) {
	for _, uid := range uids {
		_, err = c.query(ctx, request{op: opGetPerson, uid: uid})
		if _, isDenied := failure.AsMeaning(err, failure.NoEntry); !isDenied {
			break
		}
	}
	return err
}

// question gives a GetPerson whose denial is neither retried nor a cause to log in.
func question(uid string, goesAlone bool) request {
	return request{op: opGetPerson, uid: key.UID(uid), takesAnyAnswer: true, goesAlone: goesAlone}
}

func (c *Client) ask(ctx context.Context, sessionID, uid string, goesAlone bool) (Person, error) {
	res, err := c.queryIn(ctx, sessionID, question(uid, goesAlone))
	if err != nil {
		return Person{}, err
	}
	return c.pickPerson(res, uid)
}
