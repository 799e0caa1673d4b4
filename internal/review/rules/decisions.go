package rules

import (
	"cmp"
	"fmt"
	"time"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// untilDue makes the findings warnings through the day by which reviewers and administrators must be done.
func (c check) untilDue() check {
	c.onlyWarns = c.today() <= c.Policy.SignOff.Due
	return c
}

func (c check) decisionsNotCarriedOut() {
	c = c.untilDue()
	for _, request := range c.result.SignOff.Requests {
		p := c.byID(request.Account.ID)
		if p.isStranger {
			p = newPerson(request.Account)
		}
		switch request.Outcome {
		case Open:
			c.find(p, phrase.New("%s, and %s", "%s, но %s").With(quoteDecision(request.Entry), request.Explanation))
		case Unknown:
			c.cannotJudgePerson(p, phrase.Text("%s; %s").With(quoteDecision(request.Entry), request.Explanation))
		case Done:
		}
	}
}

func quoteDecision(e signoff.Entry) phrase.Phrase {
	reviewer := cmp.Or(phrase.Text(fmt.Sprintf("%.200s", e.Reviewer)), phrase.New("an unnamed reviewer", "не указан"))
	quote := phrase.New("was marked %s by %s", "принято решение «%s» (проверяющий: %s)").With(e.Decision.Word(), reviewer)
	if e.Comment == "" {
		return quote
	}
	return phrase.New("%s with the comment %s", "%s с комментарием %s").With(quote, phrase.Quoted(fmt.Sprintf("%.1000s", e.Comment)))
}

func (c check) notSignedOff() {
	c.checkAgeOfSignedReview()
	c = c.untilDue()
	for _, p := range c.where(person.MayLogIn) {
		then, existed := c.Signed.Account(p.ID)
		entries := c.Signed.ByAccount[p.ID]
		switch {
		case c.Signed.IsStranger(p.ID):
			c.cannotJudgePerson(p, phrase.New(
				"the account existed at the signed review, which was not shown it; sign off a new review",
				"учётная запись уже существовала, но в подписанную проверку не попала; проведите согласование заново"))
		case !existed, !then.MayLogIn(), c.isSignedByAnother(then, entries):
		case len(entries) == 0:
			c.find(p, phrase.New("may log in, and no reviewer has decided on it", "вход разрешён, но решение по учётной записи не принято"))
		case !hasReviewer(entries):
			c.find(p, phrase.New("has a decision with no reviewer", "решение принято, но проверяющий не указан"))
		default:
			c.find(p, phrase.New("was reviewed only by its own holder", "решение принял только сам владелец учётной записи"))
		}
	}
}

// checkAgeOfSignedReview is not softened by the due date, which is that of the old review.
func (c check) checkAgeOfSignedReview() {
	limit := c.Policy.SignOff.MaxAgeDays
	day := c.Signed.Started.In(c.Now.Location()).Format(time.DateOnly)
	if limit != nil && c.isOlderThan(day, *limit) {
		c.findOverall(phrase.New(
			"the signed review is from %s, more than %s days ago; it is time for the next one",
			"подписанная проверка проведена %s, более %s дн. назад; пора провести следующую",
		).With(phrase.Text(day), phrase.Number(*limit)))
	}
}
