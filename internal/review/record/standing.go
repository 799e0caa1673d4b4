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
	signedStarted      time.Time
	followedSHA256     string
	hadRead            []string
	toChange, toRevoke int
	decisions, carried []jsonRequest
}

func readSignOff(in *jsonReader) storedSignOff {
	var s storedSignOff
	for name := range in.fields() {
		switch name {
		case "signed_review_started_at":
			readValue(in, &s.signedStarted)
		// Before release 0.6.0, these two lists are all that says what was read.
		case "files":
			s.noteFiles(slices.Collect(readItems[jsonSignedFile](in)))
		case "rounds_before":
			for round := range readItems[jsonRoundBefore](in) {
				s.noteFiles(round.Files)
			}
		case "read_sha256":
			s.hadRead = slices.AppendSeq(s.hadRead, readItems[string](in))
		case "to_change":
			readValue(in, &s.toChange)
		case "to_revoke":
			readValue(in, &s.toRevoke)
		case "decisions":
			s.decisions = slices.Collect(readItems[jsonRequest](in))
		case "carried":
			s.carried = slices.Collect(readItems[jsonRequest](in))
			// Release 0.3.0 has no such list, and took over nothing from the review that it followed.
			s.hadRead = append(s.hadRead, s.followedSHA256)
		case "register":
			in.skipObjects()
		default:
			in.skipValue()
		}
	}
	return s
}

func (s *storedSignOff) noteFiles(files []jsonSignedFile) {
	for _, file := range files {
		switch {
		case file.Use == signoff.SignedReview:
			s.followedSHA256 = orEmpty(file.SHA256)
		case file.Use.IsRead():
			s.hadRead = append(s.hadRead, orEmpty(file.SHA256))
		}
	}
}

// standing gives every Change and Revoke, done or not.
func (s storedSignOff) standing(snapshot directory.Snapshot, run signoff.Run) ([]rules.Request, error) {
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
			Places:   stored.Places,
			Round:    cmp.Or(stored.Round, s.signedStarted),
			Plan:     stored.Plan,
			WasDone:  stored.Outcome == rules.Done,
			Suspects: rules.Suspects{IDs: stored.SuspectIDs, IsAnyAccount: stored.SuspectIDs == nil && stored.Outcome != rules.Done},
		}
		// Before release 0.6.0, only the round's second is known. The plan is no older than that round, and older than this review.
		if request.Plan.IsZero() {
			request.Plan = slices.MinFunc([]time.Time{request.Round.Add(time.Second), run.Date()}, time.Time.Compare).Add(-time.Microsecond)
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

// accountAsDecided gives the account as its reviewer saw it. A file of 0.3.0 lacks that, and the review's own account is used: that release
// took any difference for a Change that was done, so the account of one that was not done is unchanged.
func (r jsonRequest) accountAsDecided(snapshot directory.Snapshot) (account directory.Account, isWhole bool) {
	if r.Account != nil {
		account, isWhole = r.Account.account()
		return account, isWhole && account.ID == r.PersonID
	}
	if account, found := snapshot.Account(r.PersonID); found {
		return account, true
	}
	return directory.UnseenAccount(r.PersonID, orEmpty(r.FullName), ""), r.PersonID != ""
}
