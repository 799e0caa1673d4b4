package rules

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// Signed is an earlier review with the decisions on it. Its snapshot, and never a workbook, says who had to be reviewed and what they had.
type Signed struct {
	Earlier
	signoff.Folder
}

// SignOff is what became of the decisions.
type SignOff struct {
	// Counts has the accounts to review by their decision. Those are the ones that could log in, and any other with a Change or a Revoke.
	// A Keep that no other person signed counts as Undecided.
	Counts map[signoff.Decision]int
	// Requests are the Changes and Revokes, sorted by id.
	Requests []Request
	// Newcomers were created or unblocked since, and belong to the next review.
	Newcomers []Change
}

// ToReview is the sum of the counts.
func (s SignOff) ToReview() int {
	total := 0
	for _, n := range s.Counts {
		total += n
	}
	return total
}

// Request is a Change or a Revoke.
type Request struct {
	// Account is as the signed review has it.
	Account directory.Account
	// The Entry joins the reviewers and the comments of every workbook that asks for it.
	signoff.Entry
	Outcome Outcome
	// Explanation says what has changed, or what cannot be told.
	Explanation phrase.Phrase
}

// Outcome is what became of a request. The values are part of review.json.
type Outcome string

// The outcomes.
const (
	Done    Outcome = "done"
	Open    Outcome = "open"
	Unknown Outcome = "unknown"
)

func (j *judge) followUp() *SignOff {
	result := &SignOff{Counts: map[signoff.Decision]int{}, Newcomers: j.newcomers()}
	for _, then := range j.Signed.Accounts {
		entries := j.Signed.ByAccount[then.ID]
		decision := weightiest(entries)
		switch {
		case decision.Decision > signoff.Keep:
			request := Request{Account: then, Entry: decision}
			request.Outcome, request.Explanation = j.outcomeOf(then, decision.Decision)
			result.Requests = append(result.Requests, request)
			result.Counts[decision.Decision]++
		case !then.MayLogIn():
		case j.isSignedByAnother(then, entries):
			result.Counts[signoff.Keep]++
		default:
			result.Counts[signoff.Undecided]++
		}
	}
	return result
}

// weightiest gives the decision that outweighs the others, with all who made it and all that they wrote.
func weightiest(entries []signoff.Entry) signoff.Entry {
	decision := signoff.Undecided
	for _, e := range entries {
		decision = max(decision, e.Decision)
	}
	var reviewers, comments []string
	for _, e := range entries {
		if e.Decision == decision {
			reviewers = appendNew(reviewers, e.Reviewer)
			comments = appendNew(comments, e.Comment)
		}
	}
	return signoff.Entry{Decision: decision, Reviewer: strings.Join(reviewers, "; "), Comment: strings.Join(comments, "; ")}
}

func appendNew(texts []string, text string) []string {
	const most = 20
	if text == "" || len(texts) == most || slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

func (j *judge) outcomeOf(then directory.Account, decision signoff.Decision) (Outcome, phrase.Phrase) {
	now, exists := j.Account(then.ID)
	switch {
	case !exists && j.MayLack(then.ID):
		return Unknown, phrase.New(
			"the account is missing from a list of people that may be short",
			"учётной записи нет в списке пользователей, но он может быть неполным")
	case !exists:
		return Done, phrase.New("the account is removed", "учётная запись удалена")
	case !now.MayLogIn():
		return Done, phrase.New("the account is blocked", "вход заблокирован")
	case decision == signoff.Revoke:
		return Open, phrase.New("may still log in", "вход по-прежнему разрешён")
	}

	d := differenceOf(j.Signed.Snapshot, j.Snapshot, then, now)
	// A new e-mail changes nobody's access, and being unblocked is no change that a reviewer asks for.
	changes := slices.DeleteFunc(d.changes, func(c Change) bool { return c.Kind == newEmail || c.Kind == unblocked })
	hidden := slices.DeleteFunc(d.notCompared, func(field hiddenField) bool { return field == emailField })
	switch {
	case len(changes) > 0:
		return Done, describeChanges(changes)
	case len(hidden) > 0:
		var names []phrase.Phrase
		for _, field := range hidden {
			names = append(names, field.name)
		}
		return Unknown, phrase.New(
			"nothing that was shown differs, but one of the two runs was not shown the %s",
			"различий не видно, но в одной из проверок сервер не передал данные: %s",
		).With(phrase.Join(", ", names...))
	}
	return Open, phrase.New(
		"may still log in with the same licence, end date, groups and links",
		"вход по-прежнему разрешён, лицензия, срок действия, группы и привязки не изменились")
}

func describeChanges(changes []Change) phrase.Phrase {
	nothing := phrase.Text("—")
	var descriptions []phrase.Phrase
	for _, c := range changes {
		values := phrase.Text("%s → %s").With(cmp.Or(c.Before, nothing), cmp.Or(c.After, nothing))
		if c.Kind == groupJoined || c.Kind == groupLeft {
			values = cmp.Or(c.Before, c.After)
		}
		descriptions = append(descriptions, phrase.Text("%s: %s").With(c.Kind.Title, values))
	}
	return phrase.Join("; ", descriptions...)
}

func (j *judge) newcomers() []Change {
	var newcomers []Change
	for _, now := range j.Accounts {
		switch then, existed := j.Signed.Account(now.ID); {
		case !existed && !j.Signed.IsStranger(now.ID):
			newcomers = append(newcomers, Change{Account: now, Kind: added})
		case existed && !then.MayLogIn() && now.MayLogIn():
			newcomers = append(newcomers, Change{Account: now, Kind: unblocked})
		}
	}
	return newcomers
}
