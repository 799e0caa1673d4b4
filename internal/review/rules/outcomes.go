package rules

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
	"terraform-provider-streamline/internal/slclient"
)

// Aftermath is what became of a request.
type Aftermath struct {
	Outcome Outcome
	// Explanation says what has changed, or what cannot be told.
	Explanation phrase.Phrase
	// own is the outcome of the account itself, whoever has come back in its place.
	own Outcome
	// grew is true of a Change after which there is more access, and assumesLicense of one that is done unless a hidden or unranked licence rose.
	grew, assumesLicense bool
	// stillHeld is what the comment of a Change names and the account has not lost, although access was reduced.
	stillHeld []phrase.Phrase
	comebacks []comeback
}

// Outcome is what became of a request. The values are part of review.json.
type Outcome string

// The outcomes.
const (
	Done    Outcome = "done"
	Open    Outcome = "open"
	Unknown Outcome = "unknown"
)

var (
	accountIsRemoved = phrase.New("the account is removed", "учётная запись удалена")
	accountIsBlocked = phrase.New("the account is blocked", "вход заблокирован")

	missingFromShortList = phrase.New(
		"the account is missing from a list of people that may be short",
		"учётной записи нет в списке пользователей, но он может быть неполным")
)

// aftermathOf compares a request with the server.
func (r replay) aftermathOf(request *Request) Aftermath {
	aftermath := r.follow(request)
	aftermath.own = aftermath.Outcome
	if request.Decision != signoff.Revoke {
		return aftermath
	}
	aftermath.comebacks = r.comebacksOf(request)
	if aftermath.Outcome == Done && aftermath.comebacks != nil {
		back := aftermath.comebacks[0]
		aftermath.Outcome = Unknown
		aftermath.Explanation = phrase.New(
			"%s, but %s may log in with the same %s",
			"%s, но вход разрешён пользователю %s, у которого совпадает %s",
		).With(aftermath.Explanation, phrase.Text(back.account.String()), back.shared.name)
	}
	return aftermath
}

func (j *judge) follow(request *Request) Aftermath {
	now, exists := j.Account(request.Account.ID)
	switch {
	case !exists && j.MayLack(request.Account.ID):
		return Aftermath{Outcome: Unknown, Explanation: missingFromShortList}
	case !exists:
		return Aftermath{Outcome: Done, Explanation: accountIsRemoved}
	case request.Decision == signoff.Change && now.MayLogIn() && !request.review.HasAccount(now.ID) && !request.isMeasuredFromRow:
		return Aftermath{Outcome: Unknown, Explanation: phrase.New(
			"the signed review lacks the account, so there is nothing to compare it with; make the change, and add a waiver until the next round",
			"в подписанной проверке этой учётной записи нет, и сравнить её не с чем; внесите изменение и согласуйте исключение до следующего раунда")}
	case request.Decision == signoff.Change:
		return followChange(differenceOf(request.review.Snapshot, j.Snapshot, request.Account, now), request.Comment)
	case now.MayLogIn():
		return Aftermath{Outcome: Open, Explanation: phrase.New("may still log in", "вход по-прежнему разрешён")}
	}
	return Aftermath{Outcome: Done, Explanation: accountIsBlocked}
}

// followChange gives Done when something was taken away and the licence did not rise. Texts for people call that "access reduced".
func followChange(d difference, comment string) Aftermath {
	gains := d.gains()
	changes := slices.DeleteFunc(slices.Clone(d.changes), func(c Change) bool { return c.Kind == newEmail })
	hidden := slices.DeleteFunc(d.notCompared, func(field hiddenField) bool { return field == emailField })
	licenseRose := slices.ContainsFunc(gains, func(c Change) bool { return c.Kind == newLicense })
	losses := slices.DeleteFunc(slices.Clone(changes), func(c Change) bool { return !d.takesAway(c) })
	isDone := len(losses) > 0 && !licenseRose
	switch {
	case isDone && d.old.MayLogIn() && !d.now.MayLogIn():
		return Aftermath{Outcome: Done, Explanation: accountIsBlocked}
	case isDone:
		assumesLicense := slices.Contains(hidden, licenseField) || !areLicensesRanked(d.old.License, d.now.License)
		return Aftermath{Outcome: Done, Explanation: describeChanges(changes), assumesLicense: assumesLicense, stillHeld: d.stillHeldDespite(comment)}
	case len(gains) > 0:
		explanation := phrase.New("access grew (%s)", "доступ расширен (%s)").With(describeChanges(gains))
		if len(losses) > 0 {
			explanation = phrase.New("%s, and was reduced too (%s)", "%s и при этом сокращён (%s)").With(explanation, describeChanges(losses))
		}
		return Aftermath{Outcome: Unknown, grew: true, Explanation: explanation}
	case slices.ContainsFunc(d.old.Groups, isUntied):
		return Aftermath{Outcome: Unknown, Explanation: phrase.New(
			"no reduction is seen, but its row names a group that cannot be identified, such as a renamed one; make the change, and add a waiver until the next round",
			"сокращения доступа не видно, но в строке указана группа, которую нельзя определить, например переименованная; внесите изменение и согласуйте исключение до следующего раунда")}
	case len(hidden) > 0:
		names := convert.Each(hidden, func(field hiddenField) phrase.Phrase { return field.name })
		return Aftermath{Outcome: Unknown, Explanation: phrase.New(
			"nothing that was shown differs, but one of the two runs was not shown the %s",
			"изменений не обнаружено, но в одной из проверок сервер не передал часть данных: %s",
		).With(phrase.Join(", ", names...))}
	case !d.now.MayLogIn():
		return Aftermath{Outcome: Open, Explanation: phrase.New(
			"was blocked already, and has the same licence, end date, groups and links",
			"вход был заблокирован ещё до решения, а лицензия, срок действия, группы и привязки не изменились")}
	}
	return Aftermath{Outcome: Open, Explanation: phrase.New(
		"may still log in with the same licence, end date, groups and links",
		"вход по-прежнему разрешён, лицензия, срок действия, группы и привязки не изменились")}
}

// gains gives the changes that add access. A new e-mail changes nobody's.
func (d *difference) gains() []Change {
	return slices.DeleteFunc(slices.Clone(d.changes), func(c Change) bool { return c.Kind == newEmail || d.takesAway(c) })
}

func (d *difference) takesAway(c Change) bool {
	switch c.Kind {
	case nowBlocked, groupLeft:
		return true
	case newLicense:
		return !isHigherLicense(d.now.License, d.old.License)
	case newEndDate:
		// Days compare as text, whichever zone each run kept them in.
		endsNow, endedBefore := d.now.NeverExpires == slclient.No, d.old.NeverExpires == slclient.No
		return endsNow && (!endedBefore || EndDate(d.now).String() < EndDate(d.old).String())
	case newIdentity:
		return d.losesLink()
	}
	return false
}

func (d *difference) losesLink() bool {
	hadADLink := d.old.LinkToAD != "" && !d.now.Hides(directory.ADLink)
	if hadADLink && key.Fold(d.old.LinkToAD) != key.Fold(d.now.LinkToAD) {
		return true
	}
	isLost := func(link slclient.OIDCLink) bool { return !slices.Contains(d.now.OIDCLinks, link) }
	return !d.now.Hides(directory.OIDCLinks) && slices.ContainsFunc(d.old.OIDCLinks, isLost)
}

func describeChanges(changes []Change) phrase.Phrase {
	descriptions := convert.Each(changes, Change.Description)
	return phrase.Join("; ", descriptions...)
}

// Description words the change for a sentence or a cell.
func (c Change) Description() phrase.Phrase {
	switch c.Kind {
	case added, unblocked:
		return c.Kind.Title
	case groupJoined, groupLeft:
		return phrase.Text("%s: %s").With(c.Kind.Title, cmp.Or(c.Before, c.After))
	}
	nothing := phrase.Text("—")
	return phrase.Text("%s: %s → %s").With(c.Kind.Title, cmp.Or(c.Before, nothing), cmp.Or(c.After, nothing))
}
