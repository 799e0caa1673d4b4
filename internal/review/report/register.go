package report

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

var resultWords = map[signoff.Decision]phrase.Phrase{
	signoff.Undecided: undecidedWords,
	signoff.Keep:      keptWords,
	signoff.Change:    toChangeWords,
	signoff.Revoke:    toRevokeWords,
}

// registerTable has one row for each account, so that a filter on Result gives the counts. Its header is not that of the
// Accounts sheet, or the next round would read these decisions as its own.
func (r *Review) registerTable() table {
	columns := []column{
		{personName.header, nameColumn, 26},
		{personEmail.header, textColumn, 24},
		{phrase.New("Result", "Результат"), textColumn, 16},
		{outcomeHeader, textColumn, 30},
		{signoff.EarlierDecisionHeader, textColumn, 10},
		{signoff.ReviewerHeader, textColumn, 22},
		{signoff.CommentHeader, textColumn, 30},
		{phrase.New("File and cell", "Файл и ячейка"), textColumn, 36},
		{phrase.New("Other decisions", "Другие решения"), textColumn, 50},
		accountID,
	}
	isAssigned := r.SignOff.Progress != nil
	const beforeDecision = 4
	if isAssigned {
		columns = slices.Insert(columns, beforeDecision, assignedColumn)
	}
	t := r.newTable(phrase.New("Register", "Реестр"), columns...)
	for _, row := range sortedByName(r.SignOff.Register, func(row rules.Row) directory.Account { return row.Account }) {
		entries := row.Entries
		var main signoff.Entry
		if len(entries) > 0 {
			main, entries = entries[0], entries[1:]
		}
		cells := []phrase.Phrase{
			phrase.Text(row.Account.Label()),
			phrase.Text(row.Account.Email),
			resultWords[row.Decision],
			stateOf(row),
			main.Decision.Word(),
			phrase.Text(main.Reviewer),
			phrase.Text(main.Comment),
			phrase.Text(main.Address()),
			r.otherDecisions(entries, row.Replaced),
			phrase.Text(row.Account.ID),
		}
		if isAssigned {
			cells = slices.Insert(cells, beforeDecision, assigneeCell(row.AssignedTo))
		}
		t.add(registerTone(row), cells...)
	}
	return t
}

func registerTone(row rules.Row) tone {
	switch {
	case row.Request != nil && row.Request.Outcome != rules.Done:
		return outcomeWords[row.Request.Outcome].tone
	case row.IsWaiting():
		return caution
	}
	return plain
}

func stateOf(row rules.Row) phrase.Phrase {
	var parts []phrase.Phrase
	if row.Request != nil {
		parts = append(parts, outcomeCell(*row.Request))
	}
	if !row.Signature.Counts() {
		parts = append(parts, row.WhyUnsigned())
	}
	if row.Decision == signoff.Undecided && !row.IsActive {
		parts = append(parts, phrase.New("it has been blocked or removed since", "учётная запись уже заблокирована или удалена"))
	}
	return phrase.Join("; ", parts...)
}

func (r *Review) otherDecisions(entries []signoff.Entry, replaced []rules.Request) phrase.Phrase {
	var parts []phrase.Phrase
	for _, e := range entries {
		parts = append(parts, phrase.Text("%s (%s)").With(describeDecision(e.Decision.Word(), e.Reviewer, e.Comment), phrase.Text(e.Address())))
	}
	for _, request := range replaced {
		earlier := describeDecision(r.decisionWithRound(request), request.Reviewer, request.Comment)
		parts = append(parts, phrase.New("overrules %s", "заменяет решение: %s").With(earlier))
	}
	return phrase.Join("; ", parts...)
}

func describeDecision(decision phrase.Phrase, reviewer, comment string) phrase.Phrase {
	described := phrase.Text("%s — %s").With(decision, cmp.Or(phrase.Text(reviewer), notNamed))
	if comment == "" {
		return described
	}
	return phrase.Text("%s: %s").With(described, phrase.Quoted(comment))
}
