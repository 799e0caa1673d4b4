package record

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

var errDecisionsLost = errors.New("is damaged in sign_off, where it keeps the decisions of earlier rounds")

// storedSignOff is the part of sign_off that the next round reads back.
type storedSignOff struct {
	signedAt           time.Time
	toChange, toRevoke int
	decisions, carried []jsonRequest
}

func readSignOff(in *jsonReader) storedSignOff {
	var s storedSignOff
	for name := range in.fields() {
		switch name {
		case "signed_review_started_at":
			readValue(in, &s.signedAt)
		case "to_change":
			readValue(in, &s.toChange)
		case "to_revoke":
			readValue(in, &s.toRevoke)
		case "decisions":
			s.decisions = slices.Collect(readItems[jsonRequest](in))
		case "carried":
			s.carried = slices.Collect(readItems[jsonRequest](in))
		case "register":
			in.skipObjects()
		default:
			in.skipValue()
		}
	}
	return s
}

// standing gives every Revoke, and each Change that was not done.
func (s storedSignOff) standing(snapshot directory.Snapshot) ([]rules.Request, error) {
	if len(s.decisions) != s.toChange+s.toRevoke {
		return nil, errDecisionsLost
	}
	var standing []rules.Request
	for _, stored := range slices.Concat(s.carried, s.decisions) {
		account, isWhole := stored.accountAsDecided(snapshot)
		request := rules.Request{
			Account:  account,
			Decision: signoff.DecisionOf(stored.Decision),
			Reviewer: orEmpty(stored.Reviewer),
			Comment:  orEmpty(stored.Comment),
			Places:   convert(stored.Places, func(place jsonPlace) signoff.Place { return signoff.Place(place) }),
			Round:    cmp.Or(stored.Round, s.signedAt),
		}
		if !isWhole || request.Decision <= signoff.Keep || request.Round.IsZero() {
			return nil, errDecisionsLost
		}
		if request.Decision == signoff.Revoke || stored.Outcome != rules.Done {
			standing = append(standing, request)
		}
	}
	return standing, nil
}

// accountAsDecided falls back on the review's own accounts for a file of 0.3.0. That release took any difference for a Change that
// was done, so the account of one that was not done is still as the reviewer saw it.
func (r jsonRequest) accountAsDecided(snapshot directory.Snapshot) (account directory.Account, isWhole bool) {
	if r.Account != nil {
		account, isWhole = r.Account.account()
		return account, isWhole && account.ID == r.PersonID
	}
	if account, found := snapshot.Account(r.PersonID); found {
		return account, true
	}
	unseen := jsonAccount{ID: r.PersonID, FullName: r.FullName, LoginAllowed: new(true)}
	for _, hidden := range hiddenNames {
		unseen.Hidden = append(unseen.Hidden, hidden.name)
	}
	return unseen.account()
}
