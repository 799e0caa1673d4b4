package report

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

var signOffTitle = phrase.New("Sign-off", "Согласование")

// signOffTables are the parts of the section on the sign-off, and nil without one.
func (r *Review) signOffTables() []table {
	if r.SignOff == nil {
		return nil
	}
	parts := withContent(r.requestsTable(), r.newcomersTable(), r.signedFilesTable())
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

	counts := r.SignOff.Counts
	t.add(plain, phrase.New("To review", "Подлежало проверке"), phrase.Number(r.SignOff.ToReview()))
	t.add(plain, phrase.New("Kept", "Доступ сохранён"), phrase.Number(counts[signoff.Keep]))
	r.addRequestCount(&t, phrase.New("To change", "Изменить доступ"), signoff.Change)
	r.addRequestCount(&t, phrase.New("To revoke", "Отозвать доступ"), signoff.Revoke)
	undecided := counts[signoff.Undecided]
	t.add(toneUnlessZero(undecided, doubtful), phrase.New("Undecided", "Без решения"), phrase.Number(undecided))
	return t
}

func (r *Review) addRequestCount(t *table, title phrase.Phrase, decision signoff.Decision) {
	asked := r.SignOff.Counts[decision]
	done := count(r.SignOff.Requests, func(request rules.Request) bool {
		return request.Decision == decision && request.Outcome == rules.Done
	})
	if asked > 0 {
		title = phrase.New("%s (%s of %s done)", "%s (выполнено %s из %s)").With(title, phrase.Number(done), phrase.Number(asked))
	}
	t.add(toneUnlessZero(asked-done, bad), title, phrase.Number(asked))
}

var outcomeWords = map[rules.Outcome]struct {
	word phrase.Phrase
	tone tone
	rank int
}{
	rules.Open:    {phrase.New("not done", "не выполнено"), bad, 0},
	rules.Unknown: {phrase.New("not known", "неизвестно"), doubtful, 1},
	rules.Done:    {phrase.New("done", "выполнено"), good, 2},
}

var requestColumns = []column{
	{personName.header, nameColumn, 34},
	{signoff.EarlierDecisionHeader, textColumn, 16},
	{signoff.ReviewerHeader, textColumn, 24},
	{signoff.CommentHeader, textColumn, 34},
	{phrase.New("What became of it", "Исполнение"), textColumn, 36},
	accountID,
}

// requestsTable puts what is still open first.
func (r *Review) requestsTable() table {
	t := r.newTable(phrase.New("Changes and revocations", "Изменение и отзыв доступа"), requestColumns...)
	requests := slices.SortedStableFunc(slices.Values(r.SignOff.Requests), func(a, b rules.Request) int {
		return outcomeWords[a.Outcome].rank - outcomeWords[b.Outcome].rank
	})
	for _, request := range requests {
		outcome := outcomeWords[request.Outcome]
		t.add(outcome.tone,
			phrase.Text(request.Account.Label()),
			request.Decision.Word(),
			cmp.Or(phrase.Text(request.Reviewer), phrase.New("not named", "не указан")),
			phrase.Text(request.Comment),
			phrase.Text("%s — %s").With(outcome.word, request.Explanation),
			phrase.Text(request.Account.ID),
		).Profile = r.profileURL(request.Account.ID)
	}
	if r.SignOff.Counts[signoff.Change] > 0 {
		t.note(phrase.New(
			"A Change counts as done once the account's access differs in any way. Check it against the comment.",
			"Решение «Изменить» считается выполненным при любом изменении доступа. Сверьте его с комментарием."))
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
		column{phrase.New("File", "Файл"), textColumn, 30},
		column{phrase.New("Read as", "Что учтено"), textColumn, 30},
		column{phrase.Text("SHA-256"), textColumn, 74},
	)
	t.note(phrase.New(
		"A name typed in a cell is not a signature: anyone who could edit these files could type it.",
		"Имя в ячейке не является подписью: ввести его мог любой, у кого был доступ к этим файлам."))
	for _, file := range r.Signed.Files {
		use, tone := fileUse(file)
		t.add(tone, phrase.Text(file.Name), use, phrase.Text(file.SHA256))
	}
	return t
}

func fileUse(file signoff.File) (phrase.Phrase, tone) {
	switch file.Use {
	case signoff.SignedReview:
		return phrase.New("the signed review", "подписанная проверка"), plain
	case signoff.Decisions:
		return phrase.New("decisions: %s", "решений: %s").With(phrase.Number(file.Decisions)), plain
	case signoff.NoDecisionColumn:
		return phrase.New("skipped: no column of decisions", "пропущен: нет столбца с решениями"), doubtful
	}
	return phrase.New("skipped: not a workbook", "пропущен: не книга XLSX"), muted
}

// instructionsTable is for a manager who has never seen the workbook.
func (r *Review) instructionsTable() table {
	t := r.newTable(phrase.New("How to fill in this workbook", "Как заполнить эту книгу"))
	t.note(
		phrase.New(
			"1. Open the sheet Accounts, and find the people you answer for. Someone else must decide on your own account.",
			"1. Откройте лист «Учётные записи» и найдите своих сотрудников. Решение по вашей учётной записи принимает другой человек."),
		phrase.New(
			"2. In the yellow cells, choose Keep, Change or Revoke, and type your full name. Under Comment, say what to change or why to revoke.",
			"2. В жёлтых ячейках выберите «Сохранить», «Изменить» или «Отозвать» и укажите свои ФИО. В комментарии напишите, что изменить или почему отозвать."),
		phrase.New(
			"3. Save the file as XLSX under a name of your own, and send it back. You may sort, filter and delete other people's rows.",
			"3. Сохраните файл в формате XLSX под своим именем и отправьте обратно. Строки можно сортировать и фильтровать, а чужие — удалять."),
	)
	return t
}
