package rules

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// These draw the findings of the two rules of a sign-off from the register.

// untilDue makes the findings warnings through the day by which reviewers and administrators must be done.
func (c check) untilDue() check {
	c.isBeforeDue = c.today() <= c.Policy.SignOff.Due
	return c
}

func (c check) decisionsNotCarriedOut() {
	c.untilDue().unjudgedOnFilesSetAside()
	for _, request := range c.result.SignOff.Carried {
		c.notCarriedOut(request, c.sinceRound(request))
	}
	for _, row := range c.result.SignOff.Register {
		if row.Request == nil {
			continue
		}
		// Asking again for what was never done buys no more time.
		if earlier, isRepeat := row.repeated(); isRepeat {
			c.notCarriedOut(*row.Request, phrase.Join("", c.askedBefore(earlier, row.Decision), outweighedKeeps(row)))
		} else {
			c.untilDue().notCarriedOut(*row.Request, outweighedKeeps(row))
		}
	}
}

// outweighedKeeps gives the end of a finding that names the Keeps which its request outweighs. It starts with a semicolon, or is empty.
func outweighedKeeps(row Row) phrase.Phrase {
	row.Entries = slices.DeleteFunc(slices.Clone(row.Entries), func(e signoff.Entry) bool { return e.Decision != signoff.Keep })
	if len(row.Entries) == 0 {
		return phrase.Phrase{}
	}
	return phrase.New(
		"; this outweighs a Keep%s; if the %s was a mistake, withdraw it by clearing its cell or removing its file",
		"; оно имеет приоритет над решением «Сохранить»%s; если «%s» выбрано по ошибке, очистите эту ячейку или уберите файл с ней",
	).With(inPlaces(row.places()), row.Decision.Word())
}

var fileSetAside = Topic{
	Title:  phrase.New("Returned files that cannot be used", "Файлы с решениями, которые нельзя учесть"),
	Remedy: phrase.New("Correct the file as the finding says.", "Исправьте файл, как указано в замечании."),
}

func (c check) unjudgedOnFilesSetAside() {
	c.topic = &fileSetAside
	for _, file := range c.Signed.Files {
		if file.Use == signoff.SetAside {
			c.addUnjudged(phrase.New(
				"%s Until then, no decision in the file counts. Once a corrected copy of the whole file lies beside it, move this one out of the folder.",
				"%s До тех пор ни одно решение из этого файла не учитывается. Если рядом уже лежит его полная исправленная копия, уберите этот файл из папки.",
			).With(file.Trouble))
		}
	}
}

func (c check) askedBefore(earlier Request, now signoff.Decision) phrase.Phrase {
	ending := phrase.New("; the round of %s asked for the same", "; такое же решение принималось в раунде от %s")
	if earlier.Decision != now {
		ending = phrase.New("; the round of %s asked for a Change, which is still open", "; остаётся открытым и решение «Изменить» из раунда от %s")
	}
	return ending.With(c.dayOf(earlier.Round))
}

func (j *judge) dayOf(moment time.Time) phrase.Phrase {
	return phrase.Text(moment.In(j.Now.Location()).Format(time.DateOnly))
}

func (c check) sinceRound(request Request) phrase.Phrase {
	since := phrase.New("; this stands from the round of %s", "; решение принято в раунде от %s и остаётся в силе").With(c.dayOf(request.Round))
	// Its cell may have been cleared since, if that folder is only a spare copy of a report.
	if request.origin == fromRecord && request.review.Dir != "" {
		since = phrase.New("%s, as %s/review.json records", "%s согласно файлу %s/review.json").With(since, phrase.Text(request.review.Dir))
	}
	if request.Decision != signoff.Revoke {
		return since
	}
	return phrase.New(
		"%s; if they were hired again, add a waiver until a reviewer keeps the account in the next round",
		"%s; если сотрудник снова принят на работу, согласуйте исключение до подтверждения доступа в следующем раунде",
	).With(since)
}

// notCarriedOut records the findings on a request that is not done, each with this ending.
func (c check) notCarriedOut(request Request, ending phrase.Phrase) {
	if request.Outcome == Done {
		return
	}
	p := c.byID(request.Account.ID)
	if p.isUnknown {
		p = newPerson(request.Account)
	}
	quote := quoteDecision(request)
	ending = phrase.Join("", inPlaces(request.Places), ending)
	if request.isMeasuredFromRow {
		ending = phrase.New(
			"%s; it is compared with that row, which differs from the signed review, so restore the row if it was typed over",
			"%s; сравнение идёт с этой строкой, а она расходится с подписанной проверкой: если её правили вручную, верните прежние значения",
		).With(ending)
	}
	c = c.toReviewer(c.reminderOf(request))
	switch {
	case request.own == Open:
		c.addViolation(p, phrase.New("%s, and %s%s", "%s, но %s%s").With(quote, request.Explanation, ending))
	case request.grew:
		c.addUnjudgedFor(p, phrase.New(
			"%s; %s%s; take access away, and any higher licence too; if the access is as it should be, add a waiver until a reviewer keeps the account in the next round",
			"%s; %s%s; сократите доступ и отмените повышение лицензии, если оно было; если доступ должен быть таким, согласуйте исключение до его подтверждения в следующем раунде",
		).With(quote, request.Explanation, ending))
	case request.own == Unknown:
		c.addUnjudgedFor(p, phrase.Text("%s; %s%s").With(quote, request.Explanation, ending))
	}
	c = c.toReviewer(phrase.New("may be a revoked person's new account", "может быть новой учётной записью человека, чей доступ отозван"))
	for _, back := range request.comebacks {
		c.addUnjudgedFor(newPerson(back.account), phrase.New(
			"%s was created or unblocked since the signed review, and has the %s of %s, which %s%s; block it, or add a waiver for the id %s until it is signed off in a round that has it",
			"учётная запись %s создана или разблокирована после подписанной проверки, и у неё совпадает %s с записью %s, по которой %s%s; "+
				"заблокируйте её либо согласуйте исключение для идентификатора %s, пока её не подтвердят в раунде, куда она войдёт",
		).With(
			phrase.Text(back.account.String()), back.shared.name, phrase.Text(request.Account.String()),
			quote, c.inRound(request), phrase.Text(back.account.ID),
		))
	}
}

// reminderOf words a request for the account's next reviewer. It says "not carried out" only where that was seen.
func (c check) reminderOf(request Request) phrase.Phrase {
	word, day := request.Decision.Word(), c.dayOf(request.Round)
	if request.own == Open {
		return phrase.New("was marked %s in the round of %s, which is not carried out", "не исполнено решение «%s» из раунда от %s").With(word, day)
	}
	since := phrase.New("it is not known what became of that", "результат неизвестен")
	if request.grew {
		since = request.Explanation
	}
	return phrase.New("was marked %s in the round of %s; %s", "принято решение «%s» в раунде от %s; %s").With(word, day, since)
}

func (j *judge) inRound(request Request) phrase.Phrase {
	return phrase.New(" in the round of %s%s", " в раунде от %s%s").With(j.dayOf(request.Round), inPlaces(request.Places))
}

func quoteDecision(request Request) phrase.Phrase {
	reviewer := cmp.Or(phrase.Text(fmt.Sprintf("%.200s", request.Reviewer)), phrase.New("an unnamed reviewer", "не указан"))
	quote := phrase.New("was marked %s by %s", "принято решение «%s» (проверяющий: %s)").With(request.Decision.Word(), reviewer)
	if request.Comment == "" {
		return quote
	}
	return phrase.New("%s with the comment %s", "%s с комментарием %s").With(quote, phrase.Quoted(fmt.Sprintf("%.1000s", request.Comment)))
}

// inPlaces gives the cells in brackets, after a space. It is empty if there are none.
func inPlaces(places []signoff.Place) phrase.Phrase {
	if len(places) == 0 {
		return phrase.Phrase{}
	}
	addresses := convert.Each(places, signoff.Place.Address)
	return phrase.Text(" (" + failure.List(addresses, "; ") + ")")
}

func (c check) notSignedOff() {
	c.checkAgeOfSignedReview()
	c = c.untilDue()
	for _, p := range c.where(func(p person) bool { return p.MayLogIn() && c.Signed.IsUnknownMember(p.ID) }) {
		c.addUnjudgedFor(p, phrase.New(
			"the account existed at the signed review, which was not shown it; sign off a new review",
			"учётная запись уже существовала, но в подписанную проверку не попала; проведите согласование заново"))
	}
	c = c.toReviewer(phrase.New("not confirmed yet", "доступ пока не подтверждён"))
	for _, row := range c.result.SignOff.Register {
		switch {
		case !row.IsWaiting():
		case c.HasAccount(row.Account.ID):
			finding := c.findingAbout(c.byID(row.Account.ID), Violation, unsignedDetail(row))
			finding.IsAwaited = row.AssignedTo != nil && len(row.Entries) == 0
			if row.Signature == ByNobody && len(row.Entries) > 0 {
				finding.UnsignedFile = row.Entries[0].File
			}
			c.violations = append(c.violations, finding)
		default:
			c.addUnjudgedFor(newPerson(row.Account), phrase.New(
				"%s, and it is not signed off; have it decided on, or use an account that may view everyone",
				"%s, а доступ не подтверждён; получите решение или проведите проверку под учётной записью, которой видны все пользователи",
			).With(missingFromShortList))
		}
	}
}

func unsignedDetail(row Row) phrase.Phrase {
	detail := phrase.Text("%s%s").With(row.WhyUnsigned(), inPlaces(row.places()))
	if len(row.Entries) == 0 {
		detail = phrase.New("may log in, and %s", "вход разрешён, но %s").With(detail)
	}
	if row.AssignedTo == nil {
		return detail
	}
	return phrase.New("%s; it is assigned to %s", "%s; назначенный проверяющий: %s").With(detail, row.AssignedTo.Label())
}

var nextRoundIsDue = Topic{
	Title: phrase.New("The next sign-off is due", "Пора провести следующее согласование"),
	Remedy: phrase.New(
		"Copy the latest report_dir to a new folder, set sign_off.dir and due for it, and send its workbooks out.",
		"Скопируйте свежие отчёты из report_dir в новую папку, укажите её в sign_off.dir, задайте срок due и разошлите файлы проверяющим."),
}

// checkAgeOfSignedReview fails a round that is older than max_age_days. The due date does not soften that, since it is the old round's.
func (c check) checkAgeOfSignedReview() {
	limit := c.Policy.SignOff.MaxAgeDays
	day := c.dayOf(c.Signed.Started)
	if limit == nil || !c.isOlderThan(day.String(), *limit) {
		return
	}
	c.topic = &nextRoundIsDue
	c.addOverallViolation(phrase.New(
		"the signed review is from %s, more than %s days ago; the next sign-off is due: "+
			"copy the latest report_dir to a new folder, and set sign_off.dir and due for it",
		"подписанная проверка проведена %s, более %s дн. назад; пора провести следующее согласование: "+
			"скопируйте свежие отчёты из report_dir в новую папку, укажите её в sign_off.dir и задайте срок due",
	).With(day, phrase.Number(*limit)))
}
