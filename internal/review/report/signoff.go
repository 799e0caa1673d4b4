package report

import (
	"cmp"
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
	parts := withContent(r.progressTable(), r.signersTable(), r.requestsTable(), r.carriedTable(), r.newcomersTable())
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
	t.note(phrase.New("Reviewers decided on the review of %s at %s.", "Решения приняты по проверке от %s (сервер %s).").
		With(phrase.Text(signed), phrase.Text(r.Signed.Endpoint)))

	counts := r.SignOff.Counts()
	t.add(plain, phrase.New("To review", "Подлежало проверке"), phrase.Number(len(r.SignOff.Register)))
	t.add(plain, keptWords, phrase.Number(counts[signoff.Keep]))
	r.addRequestCount(&t, toChangeWords, signoff.Change)
	r.addRequestCount(&t, toRevokeWords, signoff.Revoke)
	undecided := counts[signoff.Undecided]
	t.add(toneUnlessZero(undecided, doubtful), undecidedWords, phrase.Number(undecided))
	if n := count(r.SignOff.Register, func(row rules.Row) bool { return row.Request != nil && row.IsWaiting() }); n > 0 {
		t.note(phrase.New(
			"Changes and Revokes that count, but that still need another person's signature: %s.",
			"Решений «Изменить» и «Отозвать», которые учтены, но ещё не подписаны другим человеком: %s.",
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
	if asked > 0 {
		title = phrase.New("%s (%s of %s done)", "%s (выполнено %s из %s)").With(title, phrase.Number(done), phrase.Number(asked))
	}
	t.add(toneUnlessZero(asked-done, bad), title, phrase.Number(asked))
}

// progressLine stands beside the verdict, which would otherwise say "passed" of a round that has hardly begun.
func (r *Review) progressLine() (phrase.Phrase, bool) {
	if r.SignOff == nil || !r.SignOff.IsSoftenedByDue {
		return phrase.Phrase{}, false
	}
	return phrase.New(
		"The sign-off is not finished: %s of %s accounts are decided. Its findings only warn through %s.",
		"Согласование не завершено: решения приняты по %s из %s учётных записей. По %s его замечания только предупреждают.",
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

func (r *Review) newcomersTable() table {
	t := r.newTable(phrase.New("Left for the next review", "Переходят в следующую проверку"),
		personName,
		column{phrase.New("Since the signed review", "После подписанной проверки"), textColumn, 30},
		personEmail,
		accountID,
	)
	t.note(phrase.New(
		"Accounts created or unblocked since the signed review: %s.",
		"Учётных записей, созданных или разблокированных после подписанной проверки: %s.",
	).With(phrase.Number(len(r.SignOff.Newcomers))))
	for _, c := range r.SignOff.Newcomers {
		t.add(plain, phrase.Text(c.Account.Label()), c.Kind.Title, phrase.Text(c.Account.Email), phrase.Text(c.Account.ID))
	}
	return t
}

func (r *Review) signedFilesTable() table {
	t := r.newTable(phrase.New("Files of the sign-off", "Файлы согласования"),
		column{phrase.New("File", "Файл"), textColumn, 40},
		column{phrase.New("Read as", "Что учтено"), textColumn, 26},
		column{phrase.Text("SHA-256"), textColumn, 74},
	)
	if r.Signed == nil {
		return t
	}
	t.note(phrase.New(
		"A name typed in a cell is not a signature: anyone who could edit these files could type it.",
		"Имя в ячейке не является подписью: ввести его мог любой, у кого был доступ к этим файлам."))
	files := slices.Clone(r.Signed.Files)
	for _, before := range r.Signed.Before {
		files = append(files, before.Files...)
	}
	for _, file := range files {
		use, tone := fileUse(file)
		t.add(tone, phrase.Text(file.Name), use, phrase.Text(file.SHA256))
	}
	t.note(r.foldersRead())
	return t
}

func (r *Review) foldersRead() phrase.Phrase {
	dir := phrase.Quoted(r.Policy.SignOff.Dir)
	if r.Signed.Before == nil {
		return phrase.New(
			"The folder %s was read. No folder of an earlier round was found beside it.",
			"Прочитана папка %s. Папок прошлых раундов рядом с ней не найдено.").With(dir)
	}
	before := convert(r.Signed.Before, func(round rules.RoundBefore) phrase.Phrase { return phrase.Quoted(round.Dir) })
	return phrase.New(
		"The folder %s was read, and beside it %s, for the decisions that the signed review lacks.",
		"Прочитана папка %s, а в поисках решений, не вошедших в подписанную проверку, также %s.",
	).With(dir, phrase.Join(", ", before...))
}

func fileUse(file signoff.File) (phrase.Phrase, tone) {
	switch file.Use {
	case signoff.SignedReview:
		return phrase.New("the signed review", "подписанная проверка"), plain
	case signoff.Decisions:
		return phrase.New("decisions: %s", "решений: %s").With(phrase.Number(file.Decisions)), plain
	case signoff.EarlierPlan:
		return phrase.New("from an earlier plan: its Keeps do not count", "устаревший файл: решения «Сохранить» не учтены"), doubtful
	case signoff.SetAside:
		return phrase.New("set aside: cannot be used", "не учтён: содержит ошибку"), bad
	case signoff.OtherReview:
		return phrase.New("skipped: from another review", "пропущен: относится к другой проверке"), muted
	case signoff.Duplicate:
		return phrase.New("skipped: a copy of another file", "пропущен: копия другого файла"), muted
	case signoff.NotRead:
		return phrase.New("not read: may hold decisions", "не прочитан: может содержать решения"), doubtful
	case signoff.NoDecisionColumn:
		return phrase.New("skipped: no column of decisions", "пропущен: нет столбца с решениями"), doubtful
	}
	return phrase.New("skipped: not a workbook", "пропущен: не книга XLSX"), muted
}
