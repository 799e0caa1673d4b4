package report

import (
	"cmp"
	"maps"
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

var (
	signOffTitle = phrase.New("Sign-off", "Согласование")
	notNamed     = phrase.New("not named", "не указан")

	keptWords      = phrase.New("Kept", "Доступ сохранён")
	toChangeWords  = phrase.New("To change", "Изменить доступ")
	toRevokeWords  = phrase.New("To revoke", "Отозвать доступ")
	undecidedWords = phrase.New("Undecided", "Без решения")
)

// signOffTables are the parts of the section on the sign-off, and nil without one.
func (r *Review) signOffTables() []table {
	if r.SignOff == nil {
		return nil
	}
	parts := withContent(
		r.progressTable(),
		r.signersTable(),
		r.requestsTable(),
		r.carriedTable(),
		r.overruledTable(),
		r.commentsTable(),
		r.grownTable(),
		r.newcomersTable(),
	)
	for i := range parts {
		parts[i].IsSubsection = true
	}
	return slices.Insert(parts, 0, r.signOffCountsTable())
}

func (r *Review) signOffCountsTable() table {
	t := r.newTable(signOffTitle,
		column{measureHeader, textColumn, 50},
		column{valueHeader, numberColumn, 68},
	)
	signed := r.Signed.Started.In(r.Started.Location()).Format("2006-01-02 15:04:05 -07:00")
	t.note(phrase.New("Reviewers decided on the review of %s at %s.", "На согласование направлена проверка от %s (сервер %s).").
		With(phrase.Text(signed), phrase.Text(r.Signed.Endpoint)))

	counts := r.SignOff.Counts()
	t.add(plain, phrase.New("To review", "Подлежало проверке"), phrase.Number(len(r.SignOff.Register)))
	t.add(plain, keptWords, phrase.Number(counts[signoff.Keep]))
	r.addRequestCount(&t, toChangeWords, signoff.Change)
	r.addRequestCount(&t, toRevokeWords, signoff.Revoke)
	undecided := counts[signoff.Undecided]
	t.add(toneUnlessZero(undecided, caution), undecidedWords, phrase.Number(undecided))
	if n := count(r.SignOff.Register, func(row rules.Row) bool { return row.Request != nil && row.IsWaiting() }); n > 0 {
		t.note(phrase.New(
			"Changes and Revokes that count, but that still need another person's signature: %s.",
			"Решений «Изменить» и «Отозвать», учтённых без подписи независимого проверяющего: %s.",
		).With(phrase.Number(n)))
	}
	t.note(phrase.New(
		"The sheet Register in review.xlsx has every account with who decided on it.",
		"Кто и что решил по каждой учётной записи, показано на листе «Реестр» в файле review.xlsx."))
	return t
}

func (r *Review) addRequestCount(t *table, title phrase.Phrase, decision signoff.Decision) {
	asked := r.SignOff.Counts()[decision]
	done := count(r.SignOff.Requests(), func(request rules.Request) bool {
		return request.Decision == decision && request.Outcome == rules.Done
	})
	withCount := phrase.New("%s (%s of %s done)", "%s (выполнено %s из %s)")
	if decision == signoff.Change {
		withCount = phrase.New("%s (access reduced for %s of %s)", "%s (доступ сокращён у %s из %s)")
	}
	if asked > 0 {
		title = withCount.With(title, phrase.Number(done), phrase.Number(asked))
	}
	t.add(toneUnlessZero(asked-done, bad), title, phrase.Number(asked))
}

// progressLine says how far an unfinished round is. Without it, the verdict would say "passed" of a round that has hardly begun.
func (r *Review) progressLine() (phrase.Phrase, bool) {
	if r.SignOff == nil || !r.SignOff.IsSoftenedByDue {
		return phrase.Phrase{}, false
	}
	return phrase.New(
		"The sign-off is not finished: %s of %s accounts are decided. Its findings only warn through %s.",
		"Согласование не завершено: решения приняты по %s из %s учётных записей. До %s включительно замечания по нему не влияют на итог проверки.",
	).With(
		phrase.Number(count(r.SignOff.Register, rules.Row.IsDecided)),
		phrase.Number(len(r.SignOff.Register)),
		phrase.Text(r.Policy.SignOff.Due),
	), true
}

func (r *Review) signersTable() table {
	t := r.newTable(phrase.New("Who signed", "Кто подписал"),
		column{phrase.New("Signed as", "Подпись"), textColumn, 54},
		column{accountsTitle, numberColumn, 16},
		column{keptWords, numberColumn, 16},
		column{toChangeWords, numberColumn, 16},
		column{toRevokeWords, numberColumn, 16},
	)
	for _, signer := range r.SignOff.Signers {
		t.add(plain,
			cmp.Or(phrase.Text(signer.Name), notNamed),
			phrase.Number(signer.Accounts),
			phrase.Number(signer.Counts[signoff.Keep]),
			phrase.Number(signer.Counts[signoff.Change]),
			phrase.Number(signer.Counts[signoff.Revoke]),
		)
	}
	return t
}

// commentsTable shows what a bare "Kept" would hide, such as "but not in Budgets".
func (r *Review) commentsTable() table {
	t := r.newTable(phrase.New("Comments on kept accounts", "Комментарии к сохранённым учётным записям"),
		column{signoff.CommentHeader, textColumn, 50},
		column{accountsTitle, textColumn, 68},
	)
	namesWith := map[string][]string{}
	for _, row := range r.SignOff.Register {
		for i, e := range row.Entries {
			isRepeat := slices.ContainsFunc(row.Entries[:i], func(other signoff.Entry) bool { return other.Comment == e.Comment })
			if row.Decision == signoff.Keep && e.Comment != "" && !isRepeat {
				namesWith[e.Comment] = append(namesWith[e.Comment], row.Account.Label())
			}
		}
	}
	// A comment that was dragged down a column comes last.
	rarestFirst := func(a, b string) int { return cmp.Or(len(namesWith[a])-len(namesWith[b]), cmp.Compare(a, b)) }
	for _, comment := range slices.SortedFunc(maps.Keys(namesWith), rarestFirst) {
		t.add(plain, phrase.Text(comment), phrase.Some(namesWith[comment], 30))
	}
	return t
}

func (r *Review) grownTable() table {
	return r.sinceSignedTable(phrase.New("Kept, but access has grown since", "Доступ подтверждён, но с тех пор расширен"), r.SignOff.Grown, caution)
}

func (r *Review) newcomersTable() table {
	t := r.sinceSignedTable(phrase.New("Left for the next review", "Переходят в следующую проверку"), r.SignOff.Newcomers, plain)
	t.note(phrase.New(
		"Accounts created or unblocked since the signed review: %s.",
		"Учётных записей, созданных или разблокированных после подписанной проверки: %s.",
	).With(phrase.Number(len(r.SignOff.Newcomers))))
	return t
}

func (r *Review) sinceSignedTable(title phrase.Phrase, changes []rules.Change, tone tone) table {
	t := r.newTable(title,
		personName,
		column{phrase.New("Since the signed review", "После подписанной проверки"), textColumn, 44},
		personEmail,
		accountID,
	)
	for _, c := range changes {
		t.add(tone, phrase.Text(c.Account.Label()), c.Description(), phrase.Text(c.Account.Email), phrase.Text(c.Account.ID))
	}
	return t
}
