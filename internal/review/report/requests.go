package report

import (
	"cmp"
	"slices"
	"time"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

var outcomeWords = map[rules.Outcome]struct {
	word phrase.Phrase
	tone tone
	rank int
}{
	rules.Open:    {phrase.New("not done", "не выполнено"), bad, 0},
	rules.Unknown: {phrase.New("not known", "неизвестно"), caution, 1},
	rules.Done:    {phrase.New("done", "выполнено"), good, 2},
}

var requestColumns = []column{
	{personName.header, nameColumn, 34},
	{signoff.EarlierDecisionHeader, textColumn, 22},
	{signoff.ReviewerHeader, textColumn, 24},
	{signoff.CommentHeader, textColumn, 34},
	{outcomeHeader, textColumn, 36},
	accountID,
}

var outcomeHeader = phrase.New("What became of it", "Исполнение")

// changeOutcomeWords say what was seen of a Change. Whether it is what the reviewer asked for, the review cannot see.
var changeOutcomeWords = map[rules.Outcome]phrase.Phrase{
	rules.Open: phrase.New("access not reduced", "доступ не сокращён"),
	rules.Done: phrase.New("access reduced", "доступ сокращён"),
}

func outcomeCell(request rules.Request) phrase.Phrase {
	word := outcomeWords[request.Outcome].word
	if request.Decision == signoff.Change {
		word = cmp.Or(changeOutcomeWords[request.Outcome], word)
	}
	return phrase.Text("%s — %s").With(word, request.Explanation)
}

func (r *Review) requestsTable() table {
	t := r.newTable(phrase.New("Changes and revocations", "Изменение и отзыв доступа"), requestColumns...)
	r.addRequests(&t, r.SignOff.Requests(), func(request rules.Request) phrase.Phrase { return request.Decision.Word() })
	if r.SignOff.Counts()[signoff.Change] > 0 {
		t.note(phrase.New(
			"For a Change, the review sees only that access was reduced and that the licence has not risen. Check what was taken against the comment.",
			"По решению «Изменить» проверка видит лишь то, что доступ сокращён, а лицензия не повышена. Сверьте изменения с комментарием."))
	}
	return t
}

// carriedTable lists the open requests of earlier rounds. It only counts those that are met, since years of them would bury the rest.
func (r *Review) carriedTable() table {
	t := r.newTable(phrase.New("Decisions of earlier rounds", "Решения прошлых раундов"), requestColumns...)
	all := r.SignOff.Carried
	if len(all) == 0 {
		return t
	}
	open := slices.DeleteFunc(slices.Clone(all), func(request rules.Request) bool { return request.Outcome == rules.Done })
	t.note(phrase.New(
		"Decisions that still stand: %s. Of those, with access revoked or reduced: %s. review.json lists them all.",
		"Действующих решений: %s, из них доступ отозван или сокращён: %s. Полный список приведён в файле review.json.",
	).With(phrase.Number(len(all)), phrase.Number(len(all)-len(open))))
	r.addRequests(&t, open, r.decisionWithRound)
	return t
}

// overruledTable shows what a Keep that was dragged down a column has ended.
func (r *Review) overruledTable() table {
	t := r.newTable(phrase.New("Requests that this round overruled", "Решения, отменённые в этом раунде"), requestColumns...)
	for _, row := range r.SignOff.Register {
		overruled := slices.DeleteFunc(slices.Clone(row.Replaced), func(request rules.Request) bool { return request.Decision <= row.Decision })
		r.addRequests(&t, overruled, func(request rules.Request) phrase.Phrase {
			later := describeDecision(row.Decision.Word(), row.Entries[0].Reviewer, row.Entries[0].Comment)
			return phrase.New("%s; now %s", "%s; теперь: %s").With(r.decisionWithRound(request), later)
		})
	}
	return t
}

func (r *Review) decisionWithRound(request rules.Request) phrase.Phrase {
	day := request.Round.In(r.Started.Location()).Format(time.DateOnly)
	return phrase.New("%s, in the round of %s", "%s, раунд от %s").With(request.Decision.Word(), phrase.Text(day))
}

// addRequests puts what is still open first.
func (r *Review) addRequests(t *table, requests []rules.Request, decisionCell func(rules.Request) phrase.Phrase) {
	slices.SortStableFunc(requests, func(a, b rules.Request) int { return outcomeWords[a.Outcome].rank - outcomeWords[b.Outcome].rank })
	for _, request := range requests {
		t.add(outcomeWords[request.Outcome].tone,
			phrase.Text(request.Account.Label()),
			decisionCell(request),
			cmp.Or(phrase.Text(request.Reviewer), notNamed),
			phrase.Text(request.Comment),
			outcomeCell(request),
			phrase.Text(request.Account.ID),
		).Profile = r.profileURL(request.Account.ID)
	}
}
