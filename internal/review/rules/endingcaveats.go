package rules

import (
	"slices"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// caveatOnEnding gives the caveat on a request whose ending nobody may have meant, and the empty phrase for any other.
// A request that a review.json carries mostly gets none, since that review has already shown it.
func (r replay) caveatOnEnding(request *Request) phrase.Phrase {
	isNew := request.origin != fromRecord
	isChangeMade := request.Decision == signoff.Change && request.Outcome == Done
	isOverruled := request.ending == endsOverruled && !isChangeMade
	overruling := convert.Each(request.overruledBy, func(o overruler) signoff.Place { return o.Place })
	switch {
	case request.ending == endsNotFiled:
		return notFiledCaveat.With(r.whoWasMarked(request))
	case isOverruled && isNew:
		return overruledCaveat.With(r.whoWasMarked(request), request.Decision.Word(), inPlaces(overruling))
	case isOverruled && !slices.ContainsFunc(request.overruledBy, r.showedItsLogin):
		return guessedLoginCaveat.With(r.whoWasMarked(request), inPlaces(overruling))
	case request.ending == endsDone && request.stillHeld != nil && !request.WasDone:
		return stillHeldCaveat.With(r.whoWasMarked(request), request.Explanation, phrase.Join(", ", request.stillHeld...))
	case request.ending == endsDone && request.isMeasuredFromRow && request.Explanation != accountIsBlocked:
		return measuredFromRowCaveat.With(r.whoWasMarked(request), request.Explanation)
	case request.ending == endsWaived && isNew && !r.hasWaiverOfItsOwn(request):
		return oldWaiverCaveat.With(r.whoWasMarked(request), phrase.Text(decisionNotCarriedOut))
	}
	return phrase.Phrase{}
}

var (
	notFiledCaveat = phrase.New(
		"%s, but no decision counts while its file is in report_dir. "+
			"Move the file into sign_off.dir, beside any other answer. If it is no answer, delete it, with any copy of it under kept/.",
		"%s, но файл лежит в report_dir, где решения не учитываются. "+
			"Перенесите его в sign_off.dir, не заменяя других ответов. Если это не ответ проверяющего, удалите файл и его копии в папке kept/.")
	overruledCaveat = phrase.New(
		"%[1]s, but a decision on a later plan overrules it%[3]s. "+
			"If the %[2]s is the reviewer's last word, clear the cell of the later decision. If it is not, clear the cell of the %[2]s.",
		"%[1]s, но его отменяет решение в файле более поздней проверки%[3]s. "+
			"Если верно решение «%[2]s», очистите ячейку с отменяющим решением. Если нет, очистите ячейку с решением «%[2]s».")
	guessedLoginCaveat = phrase.New(
		"%s, and is taken to be approved since, by a row that does not show whether the account could log in%s. "+
			"Have the reviewer answer again in a whole workbook from report_dir, or clear that cell.",
		"%s, но оно считается отменённым по строке, из которой не видно, был ли тогда разрешён вход%s. "+
			"Попросите проверяющего заново заполнить целый файл из report_dir либо очистите эту ячейку.")
	stillHeldCaveat = phrase.New(
		"%s, and access was reduced (%s). But the comment names what the account still has: %s. "+
			"Take that away too. If the reviewer meant it to stay, this caveat ends with the round.",
		"%s, и доступ сокращён (%s). Однако в комментарии названо то, что у учётной записи осталось: %s. "+
			"Отзовите и это. Если проверяющий просил это оставить, оговорка сохранится до следующего раунда.")
	measuredFromRowCaveat = phrase.New(
		"%s. Access counts as reduced, but is measured from its row, which differs from the signed review and which anyone could type over. From the row to today: %s. "+
			"If that is what the reviewer asked for, have them choose Keep in that cell, or wait for the next round.",
		"%s. Доступ считается сокращённым, но сравнение идёт со строкой файла, которая расходится с подписанной проверкой и могла быть исправлена вручную. Отличия от строки: %s. "+
			"Если проверяющий просил именно об этом, пусть выберет в этой ячейке «Сохранить»; иначе оговорка сохранится до следующего раунда.")
	oldWaiverCaveat = phrase.New(
		"%s, but a waiver of %s covers it that may have been written for an earlier decision. "+
			"Remove the waiver. If it is meant to cover this decision too, write it anew beside the old one, with another reason.",
		"%s, но на него распространяется исключение из правила %s, которое могло быть согласовано для прежнего решения. "+
			"Удалите исключение. Если оно должно действовать и для этого решения, добавьте рядом второе, с другим обоснованием.")
)

func (r replay) whoWasMarked(request *Request) phrase.Phrase {
	when := r.inRound(*request)
	if !request.Plan.Before(r.Signed.Date()) {
		when = phrase.New(" in this round%s", " в этом раунде%s").With(inPlaces(request.Places))
	}
	return phrase.New("%s was marked %s%s", "По пользователю %s принято решение «%s»%s").
		With(phrase.Text(request.Account.Label()), request.Decision.Word(), when)
}

func (r replay) showedItsLogin(o overruler) bool {
	return !o.isOfThisRound || o.Login == signoff.LoginAllowed || o.Date.Equal(r.Signed.Date())
}

// hasWaiverOfItsOwn tells waivers apart by their reasons, since one that was only renewed is still for the same thing.
// The request needs one that the signed review lacked, and an earlier request needs another.
func (r replay) hasWaiverOfItsOwn(request *Request) bool {
	var reasons []string
	for _, w := range r.Signed.OwnWaivers {
		id, _ := r.idOf(w) // One that fits several accounts today is nobody's.
		if w.Rule == decisionNotCarriedOut && id == request.Account.ID {
			reasons = appendNew(reasons, w.Reason)
		}
	}
	olderThanRound := len(reasons)
	for _, w := range r.waiversInForce(request.Account.ID) {
		reasons = appendNew(reasons, w.Reason)
	}
	return len(reasons) > olderThanRound && (len(reasons) > 1 || !request.followsAnother)
}

func (j *judge) waiversInForce(accountID string) []Waiver {
	var inForce []Waiver
	for _, w := range j.waivers[waiverKey{decisionNotCarriedOut, accountID}] {
		if !w.RanOut {
			inForce = append(inForce, w.Waiver)
		}
	}
	return inForce
}
