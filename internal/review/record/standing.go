package record

import (
	"cmp"
	"errors"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

var errDecisionsLost = errors.New("is damaged in sign_off, where it keeps the decisions of earlier rounds")

// storedSignOff is the part of sign_off that the next round reads back.
type storedSignOff struct {
	signed             signoff.Run
	readSHA256         []string
	toChange, toRevoke int
	decisions, carried []jsonRequest
}

func readSignOff(in *jsonReader) storedSignOff {
	var s storedSignOff
	for name := range in.fields() {
		switch name {
		case "signed_review_started_at":
			readValue(in, &s.signed.Started)
		case "signed_review_endpoint":
			readValue(in, &s.signed.Endpoint)
		case "signed_review_id":
			readValue(in, &s.signed.ID)
		case "files":
			for file := range readItems[jsonSignedFile](in) {
				if file.Use.IsRead() {
					s.readSHA256 = append(s.readSHA256, orEmpty(file.SHA256))
				}
			}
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

// standing gives every Change and Revoke, done or not.
func (s storedSignOff) standing(snapshot directory.Snapshot) ([]rules.Request, error) {
	if len(s.decisions) != s.toChange+s.toRevoke {
		return nil, errDecisionsLost
	}
	var standing []rules.Request
	for _, stored := range slices.Concat(s.carried, s.decisions) {
		account, isWhole := stored.accountAsDecided(snapshot)
		request := rules.Request{
			Account:   account,
			Decision:  signoff.DecisionOf(stored.Decision),
			Reviewer:  orEmpty(stored.Reviewer),
			Comment:   orEmpty(stored.Comment),
			Places:    stored.Places,
			Round:     cmp.Or(stored.Round, s.signed.Started),
			Aftermath: rules.Aftermath{Outcome: stored.Outcome},
		}
		if !isWhole || request.Decision <= signoff.Keep || request.Round.IsZero() {
			return nil, errDecisionsLost
		}
		// A file of 0.3.0 lacks the account as it was before a Change that was done, so that Change cannot be checked again.
		isLostChange := stored.Account == nil && request.Decision == signoff.Change && stored.Outcome == rules.Done
		if !isLostChange {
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
	return rules.UnseenAccount(r.PersonID, orEmpty(r.FullName), ""), r.PersonID != ""
}
