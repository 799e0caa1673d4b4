package rules

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/signoff"
)

// Request is a Change or a Revoke.
type Request struct {
	// Account is as the reviewer saw it.
	Account  directory.Account
	Decision signoff.Decision
	// Reviewer and Comment join those of every workbook that asks for it.
	Reviewer, Comment string
	Places            []signoff.Place
	// Round is when the review began on which it was decided, and Plan when the latest plan did that wrote one of its rows.
	Round, Plan time.Time
	// Suspects are the accounts that its review already had, and that may be the revoked person's.
	Suspects Suspects
	// WasDone is true if the review.json that carries it has it as done.
	WasDone bool
	Aftermath

	origin origin
	// review is the one that it was decided on, or that carried it.
	review    *Round
	firstPlan time.Time
	// isMeasuredFromRow is true of a Change whose row shows other access than the review.
	isMeasuredFromRow bool

	// The replay sets these.
	ending         ending
	repeatedBy     *Request
	overruledBy    []overruler
	followsAnother bool
}

// origin is where a request was found.
type origin uint8

const (
	// fromThisRound is an answer in sign_off.dir to the signed review or to a later plan.
	fromThisRound origin = iota
	// fromRecord was carried by a review.json.
	fromRecord
	// fromLateAnswer is in a workbook that no round's review has read: in an old round's folder, or of an earlier plan.
	fromLateAnswer
	fromReportDir
)

// gather gives the requests of each account in the order of the origins, and those of the newest round first.
func (r replay) gather(register []Row) map[string][]*Request {
	byAccount := map[string][]*Request{}
	add := func(requests ...*Request) {
		for _, request := range requests {
			byAccount[request.Account.ID] = append(byAccount[request.Account.ID], request)
		}
	}
	for _, row := range register {
		if row.Request != nil {
			add(row.Request)
		}
	}
	for _, round := range r.carriers {
		for _, request := range round.Standing {
			request.origin = fromRecord
			request.review = round
			request.firstPlan = request.Plan
			add(&request)
		}
	}
	for _, f := range r.rounds {
		add(r.lateRequestsIn(f)...)
	}
	inReportDir := &Round{Earlier: r.Signed.Earlier, Folder: r.Signed.InReportDir}
	add(r.requestOfEach(inReportDir, inReportDir.ByAccount, fromReportDir)...)
	return byAccount
}

func (r replay) lateRequestsIn(f followUp) []*Request {
	var requests []*Request
	if !f.isSigned() {
		for id, entries := range f.round.ByAccount {
			if unread := r.unreadRequestsAmong(entries); len(unread) > 0 {
				requests = append(requests, r.requestOf(f.round, id, unread, fromLateAnswer))
			}
		}
	}
	return append(requests, r.requestOfEach(f.round, f.round.OnEarlierPlans, fromLateAnswer)...)
}

// requestOfEach gives a request for each unread row. It serves rows that lie outside their own round, where none outweighs another.
func (r replay) requestOfEach(in *Round, byAccount map[string][]signoff.Entry, origin origin) []*Request {
	var requests []*Request
	for id, entries := range byAccount {
		for _, e := range r.unreadRequestsAmong(entries) {
			requests = append(requests, r.requestOf(in, id, []signoff.Entry{e}, origin))
		}
	}
	return requests
}

// unreadRequestsAmong gives the Changes and Revokes that no review has read. A review that read one carries it, or saw it end.
func (r replay) unreadRequestsAmong(entries []signoff.Entry) []signoff.Entry {
	return slices.DeleteFunc(slices.Clone(entries), func(e signoff.Entry) bool {
		return e.Decision == signoff.Keep || r.read[e.FileSHA256]
	})
}

// requestOf joins the rows on one account in a round's folder into one request, with all who made the weightiest decision and all that they wrote.
func (r replay) requestOf(in *Round, id string, entries []signoff.Entry, origin origin) *Request {
	const mostPlaces = 20
	last := slices.MaxFunc(entries, func(a, b signoff.Entry) int {
		return cmp.Or(cmp.Compare(a.Decision, b.Decision), a.Date.Compare(b.Date))
	})
	request := &Request{Account: in.asReviewed(id), Decision: last.Decision, Plan: last.Date, origin: origin, review: in, firstPlan: last.Date}
	// An answer to this round may have been put into an old one's folder.
	if !last.Date.Before(r.Signed.Date()) && r.Signed.HasAccount(id) {
		request.review = &r.Signed.Round
		request.Account = request.review.asReviewed(id)
	}
	request.Round = request.review.Started
	isOnEarlierPlan := last.Date.Before(request.review.Date())
	if isOnEarlierPlan {
		request.Round = last.Date.Truncate(time.Second)
	}
	// An id that is nowhere may have been typed over, and the account with the row's e-mail may be the one that was meant.
	request.Suspects.IsAnyAccount = isOnEarlierPlan || !request.review.HasAccount(id) && !r.HasAccount(id)
	if last.Decision == signoff.Change && !last.Date.Equal(request.review.Date()) {
		request.Account, request.isMeasuredFromRow = r.asShown(request.review, request.Account, last)
	}

	var reviewers, comments []string
	for _, e := range entries {
		if e.Decision == last.Decision && len(request.Places) < mostPlaces {
			reviewers = appendNew(reviewers, e.Reviewer)
			comments = appendNew(comments, e.Comment)
			request.Places = append(request.Places, e.Place)
		}
		if e.Decision > signoff.Keep && e.Date.Before(request.firstPlan) {
			request.firstPlan = e.Date
		}
	}
	request.Reviewer = strings.Join(reviewers, "; ")
	request.Comment = strings.Join(comments, "; ")
	return request
}

func appendNew(texts []string, text string) []string {
	if text == "" || slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}
