package review

import (
	"fmt"
	"slices"
)

// This is the sign-off guide's table of endings as a small model. It imports nothing of the product, and knows no file, hash or date:
// only who answered what, on which plan, into which round.

const (
	keep = iota + 1
	change
	revoke
)

const modelAccounts = 2

// history is all that a company has done. Plans, rounds and answers are known by their positions.
type history struct {
	accounts [modelAccounts]access
	plans    []pastPlan
	// rounds has the plan that each was copied from. The last is sign_off.dir.
	rounds  []int
	answers []pastAnswer
	// unfiled lie in report_dir, and belong to no round.
	unfiled []pastAnswer
}

type access struct{ isBlocked, isExecutor, isOutOfGroup, isWaived bool }

type pastPlan struct {
	accounts [modelAccounts]access
	// These are empty for a plan with no sign_off block. It took over what the plans in plansRead carried.
	read, ended, plansRead set
}

type pastAnswer struct {
	account, decision, plan, round int
	isUnsigned, isSpoiled          bool
	// isDeleted is true once its round has been copied afresh.
	isDeleted bool
}

func (h history) String() string {
	text := fmt.Sprintf("accounts now %+v\nrounds copied from the plans %v\n", h.accounts, h.rounds)
	for i, plan := range h.plans {
		text += fmt.Sprintf("plan %d: %+v, read %b, ended %b\n", i, plan.accounts, plan.read, plan.ended)
	}
	for i, a := range h.answers {
		text += fmt.Sprintf("answer %d: %+v\n", i, a)
	}
	return text + fmt.Sprintf("in report_dir: %+v\n", h.unfiled)
}

// set has a bit for each answer, or for each plan.
type set uint64

func (s set) has(position int) bool { return s&(1<<position) != 0 }

func (s *set) add(position int) { *s |= 1 << position }

// look is what a plan with the block makes of a history.
type look struct {
	history
	// readBefore and endedBefore are what the reviews of the rounds knew.
	readBefore, endedBefore set
	read, ended, plansRead  set
	alarms                  []string
}

func (h history) look() look {
	l := look{history: h}
	for round, plan := range h.rounds {
		if !h.isNewerThanSigned(round) {
			l.readBefore |= h.plans[plan].read
			l.plansRead |= h.plans[plan].plansRead
			l.plansRead.add(plan)
		}
	}
	for i := range h.answers {
		if l.readBefore.has(i) && h.carrierOf(i) < 0 {
			l.endedBefore.add(i)
		}
	}
	l.read, l.ended = l.readBefore, l.endedBefore
	for i, a := range h.answers {
		switch {
		case h.counts(a):
			l.read.add(i)
		case a.isDeleted:
		case h.isNewerThanSigned(a.round):
			l.raise("newer round", 0)
		default:
			l.raise("spoiled file", i)
		}
	}
	for i := range h.answers {
		if l.isRequest(i) {
			l.end(i)
		}
	}
	for _, a := range h.unfiled {
		if a.decision > keep && a.plan >= h.signedPlan() && !l.isFiledToo(a) {
			l.raise("not filed", a.account)
		}
	}
	slices.Sort(l.alarms)
	l.alarms = slices.Compact(l.alarms)
	return l
}

// end is the table.
func (l *look) end(i int) {
	a := l.answers[i]
	isNew := !l.readBefore.has(i)
	switch {
	case l.isOutweighed(i), l.isRepeated(i):
		l.ended.add(i)
	case l.isOverruled(i):
		l.ended.add(i)
		if isNew && (a.decision == revoke || !l.isDone(a)) {
			l.raise("overruled", a.account)
		}
	case l.isDone(a):
		if isNew && l.isDoneByItsRowAlone(a) {
			l.raise("measured from its row", a.account)
		}
	case l.accounts[a.account].isWaived:
		l.raise("waived", a.account)
		if isNew && (l.plans[l.signedPlan()].accounts[a.account].isWaived || l.followsAnotherRequest(a)) {
			l.raise("waiver for something else", a.account)
		}
	default:
		l.raise("finding", a.account)
	}
}

func (l *look) raise(alarm string, subject int) { l.alarms = append(l.alarms, alarmOn(alarm, subject)) }

func alarmOn(alarm string, subject int) string { return fmt.Sprint(alarm, " ", subject) }

func (h history) signedPlan() int { return h.rounds[len(h.rounds)-1] }

func (h history) isNewerThanSigned(round int) bool { return h.rounds[round] > h.signedPlan() }

func (h history) counts(a pastAnswer) bool {
	return !a.isDeleted && !a.isSpoiled && !h.isNewerThanSigned(a.round)
}

// answersItsRound is false for a workbook of a plan before the round that it lies in.
func (h history) answersItsRound(a pastAnswer) bool {
	return h.counts(a) && a.plan >= h.rounds[a.round]
}

func (h history) seen(a pastAnswer) access { return h.plans[a.plan].accounts[a.account] }

func (l *look) isRequest(i int) bool {
	return l.answers[i].decision > keep && l.read.has(i) && !l.endedBefore.has(i)
}

// anyOther asks about the other requests on the same account.
func (l *look) anyOther(i int, fits func(j int, b pastAnswer) bool) bool {
	for j, b := range l.answers {
		if j != i && b.account == l.answers[i].account && l.isRequest(j) && fits(j, b) {
			return true
		}
	}
	return false
}

func (l *look) isOutweighed(i int) bool { return l.speakerFor(i) != i }

// speakerFor gives the new request that speaks for this one in its round: Revoke outweighs Change, and then the latest plan counts.
func (l *look) speakerFor(i int) int {
	isWeighed := func(k int) bool { return l.answersItsRound(l.answers[k]) && !l.readBefore.has(k) }
	weight := func(k int) []int { return []int{l.answers[k].decision, l.answers[k].plan, k} }
	speaker := i
	for j, b := range l.answers {
		isBeside := b.account == l.answers[i].account && b.round == l.answers[i].round
		if isBeside && isWeighed(i) && isWeighed(j) && slices.Compare(weight(j), weight(speaker)) > 0 {
			speaker = j
		}
	}
	return speaker
}

// isRepeated holds when another request asks for as much on a plan that is no older. The current round's own stays in its register.
func (l *look) isRepeated(i int) bool {
	a := l.answers[i]
	return !l.isOfThisRound(a) && l.anyOther(i, func(j int, b pastAnswer) bool {
		if l.isOutweighed(j) || b.decision < a.decision || b.plan < a.plan {
			return false
		}
		if b.decision == a.decision && b.plan == a.plan {
			return l.speaksBefore(j, i)
		}
		return b.decision == revoke || !l.seen(b).isBlocked
	})
}

// isFiledToo holds when a request in some round asks for as much as one in report_dir, on a plan that is no older.
func (l *look) isFiledToo(a pastAnswer) bool {
	for j, b := range l.answers {
		asksAsMuch := b.account == a.account && b.decision >= a.decision && b.plan >= a.plan
		isComparable := b.decision == revoke || !l.seen(b).isBlocked || b.plan == a.plan
		if asksAsMuch && isComparable && l.isRequest(j) && !l.isOutweighed(j) {
			return true
		}
	}
	return false
}

// speaksBefore chooses among equal requests: this round's, then one that is carried, then the one in the newest folder.
func (l *look) speaksBefore(j, i int) bool {
	rank := func(k int) []int {
		a := l.answers[k]
		switch {
		case l.isOfThisRound(a):
			return []int{2, k}
		case l.readBefore.has(k):
			return []int{1, k}
		}
		return []int{0, l.rounds[a.round], a.round, k}
	}
	return slices.Compare(rank(j), rank(i)) > 0
}

func (h history) isOfThisRound(a pastAnswer) bool {
	return a.round == len(h.rounds)-1 && h.answersItsRound(a)
}

// isOverruled holds when a round that began after the request's plan asks for less, and another person signed a row that could log in.
func (h history) isOverruled(i int) bool {
	a := h.answers[i]
	for round, plan := range h.rounds {
		isCopyOfSigned := plan == h.signedPlan() && round != len(h.rounds)-1
		weightiest, isSigned := 0, false
		for j, b := range h.answers {
			if b.round == round && b.account == a.account && h.answersItsRound(b) {
				weightiest = max(weightiest, b.decision)
				isSigned = isSigned || !b.isUnsigned && !h.seen(b).isBlocked && !h.wereWeighed(i, j)
			}
		}
		if plan > a.plan && !isCopyOfSigned && isSigned && weightiest < a.decision {
			return true
		}
	}
	return false
}

// carrierOf gives the newest plan among the rounds that carries an answer and that no other has taken over, or -1.
func (h history) carrierOf(answer int) int {
	carrier := -1
	for _, plan := range h.rounds {
		tookItOver := func(other int) bool {
			return other > plan && other <= h.signedPlan() && h.plans[other].plansRead.has(plan)
		}
		carries := h.plans[plan].read.has(answer) && !h.plans[plan].ended.has(answer)
		if carries && plan <= h.signedPlan() && !slices.ContainsFunc(h.rounds, tookItOver) {
			carrier = max(carrier, plan)
		}
	}
	return carrier
}

// wereWeighed holds when the plan that carries a request had read the other answer too.
func (h history) wereWeighed(request, other int) bool {
	carrier := h.carrierOf(request)
	return carrier >= 0 && h.plans[carrier].read.has(other)
}

func (h history) isDone(a pastAnswer) bool {
	seen, now := h.seen(a), h.accounts[a.account]
	if a.decision == revoke {
		return now.isBlocked
	}
	lostSomething := now.isBlocked && !seen.isBlocked || now.isExecutor && !seen.isExecutor || now.isOutOfGroup && !seen.isOutOfGroup
	licenseRose := seen.isExecutor && !now.isExecutor
	return lostSomething && !licenseRose
}

func (h history) isDoneByItsRowAlone(a pastAnswer) bool {
	review := h.plans[min(h.rounds[a.round], h.signedPlan())]
	if a.plan >= h.signedPlan() {
		review = h.plans[h.signedPlan()]
	}
	seen, reviewed := h.seen(a), review.accounts[a.account]
	rowDiffers := seen.isExecutor != reviewed.isExecutor || seen.isBlocked != reviewed.isBlocked || seen.isOutOfGroup != reviewed.isOutOfGroup
	isDoneByABlock := h.accounts[a.account].isBlocked && !seen.isBlocked
	return a.decision == change && rowDiffers && !isDoneByABlock
}

func (l *look) followsAnotherRequest(a pastAnswer) bool {
	for j, b := range l.answers {
		isEarlier := b.account == a.account && b.plan < a.plan
		if isEarlier && l.isRequest(j) && !l.isOverruled(l.speakerFor(j)) {
			return true
		}
	}
	return false
}
