package rules

import (
	"maps"
	"slices"

	"terraform-provider-streamline/internal/review/signoff"
)

// Every request that lies in a file ends in one of these ways, and endingOf says which. Nothing else may drop one.
type ending uint8

const (
	// endsOpen is a finding, also where it cannot be judged whether the request is done.
	endsOpen ending = iota
	endsDone
	endsWaived
	// endsRepeated leaves the rest to another request, which asks for as much.
	endsRepeated
	endsOverruled
	endsDropped
	endsNotFiled
)

func (r replay) endingOf(request *Request) ending {
	switch {
	case request.Outcome == Done && r.SurelyLacks(request.Account.ID):
		return endsDropped
	case request.repeatedBy != nil:
		return endsRepeated
	case request.origin == fromReportDir:
		return endsNotFiled
	case request.overruledBy != nil:
		return endsOverruled
	case request.Outcome == Done:
		return endsDone
	case request.own != Done && r.waiversInForce(request.Account.ID) != nil:
		return endsWaived
	}
	return endsOpen
}

// stands reports whether the request is checked again by later plans and rounds.
func (e ending) stands() bool { return e == endsOpen || e == endsDone || e == endsWaived }

// end gives every request its outcome and its ending. It takes the requests of each account, and gives them all, sorted by id.
func (r replay) end(byAccount map[string][]*Request) []*Request {
	var all []*Request
	for _, id := range slices.Sorted(maps.Keys(byAccount)) {
		requests := byAccount[id]
		for _, request := range requests {
			request.Aftermath = r.aftermathOf(request)
			request.overruledBy = r.overrulersOf(request)
		}
		for i, request := range requests {
			request.repeatedBy = repeaterOf(requests, i)
			request.followsAnother = slices.ContainsFunc(requests, request.isAfter)
			request.ending = r.endingOf(request)
		}
		all = append(all, requests...)
	}
	return all
}

// repeaterOf gives a request that covers the one at this position, or nil. Of two that cover each other, the first is left.
// The signed round's own is always left, since it is the result in the register.
func repeaterOf(requests []*Request, position int) *Request {
	request := requests[position]
	if request.origin == fromThisRound {
		return nil
	}
	for i, other := range requests {
		if i != position && other.covers(request) && (i < position || !request.covers(other)) {
			return other
		}
	}
	return nil
}

// covers reports whether this request asks for as much as another, on a plan that is no older.
// A later Change on a blocked account covers nothing, since it is measured from that block.
func (r *Request) covers(other *Request) bool {
	asksAsMuch := r.Decision >= other.Decision && len(r.comebacks) >= len(other.comebacks)
	isComparable := r.Decision == signoff.Revoke || r.Account.MayLogIn() || r.Plan.Equal(other.Plan)
	return r.origin != fromReportDir && asksAsMuch && isComparable && !r.Plan.Before(other.Plan)
}

// isAfter reports whether another request, or another row of this one, was made on an earlier plan and is not overruled.
func (r *Request) isAfter(other *Request) bool {
	return other.origin != fromReportDir && other.overruledBy == nil && other.firstPlan.Before(r.Plan)
}

// overruler is a decision that asks for less than a request did.
type overruler struct {
	signoff.Entry
	isOfThisRound bool
}

// overrulersOf gives the approvals of each round that began after the request's plan, and whose result asks for less.
// Within one round the weightier decision wins, so a Keep that is dragged down a reminder takes nothing back.
// A Keep does not overrule a request that a review went on carrying after it had read that Keep.
func (r replay) overrulersOf(request *Request) []overruler {
	var overrulers []overruler
	for _, f := range r.roundsAfter(request) {
		row := f.rowOf(f.round.asReviewed(request.Account.ID))
		if row.Decision >= request.Decision {
			continue
		}
		for _, e := range f.approvalsIn(row) {
			isReadByItsCarrier := request.origin == fromRecord && slices.Contains(request.review.HadRead, e.FileSHA256)
			if !isReadByItsCarrier {
				overrulers = append(overrulers, overruler{e, f.isSigned()})
			}
		}
	}
	return overrulers
}

// roundsAfter gives the rounds that began after the request's plan. It leaves out copies of the signed round, where a withdrawn Keep may linger.
func (r replay) roundsAfter(request *Request) []followUp {
	return slices.DeleteFunc(slices.Clone(r.rounds), func(f followUp) bool {
		return !f.round.Date().After(request.Plan) || !f.isSigned() && f.round.Is(r.Signed.Run)
	})
}

// approvalsIn gives the decisions that another person signed in a row that showed the account as able to log in.
// On a blocked account's row, a Keep may only have been dragged down the column.
func (f followUp) approvalsIn(row Row) []signoff.Entry {
	return slices.DeleteFunc(slices.Clone(row.Entries), func(e signoff.Entry) bool {
		return f.signatureOf(e, row) != ByAnother || !f.showedLogin(e, row)
	})
}

func (f followUp) showedLogin(e signoff.Entry, row Row) bool {
	switch {
	case e.Date.Equal(f.round.Date()):
		return row.Account.MayLogIn()
	case e.Login == signoff.LoginNotShown:
		// This is a guess, so it is made only where a caveat can say so.
		return f.isSigned() && row.IsActive
	}
	return e.Login == signoff.LoginAllowed
}
