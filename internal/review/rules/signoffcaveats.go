package rules

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

func (r replay) caveatsOnSignOff(signOff *SignOff, requests []*Request) {
	var endings []phrase.Phrase
	for _, request := range requests {
		if caveat := r.caveatOnEnding(request); caveat != (phrase.Phrase{}) {
			endings = append(endings, caveat)
		}
	}
	r.addCaveats(endings)
	r.addCaveats(r.fileCaveats())
	r.addCaveats(r.remarkCaveats(signOff))
	var signatures []phrase.Phrase
	for _, row := range signOff.Register {
		if row.IsActive && row.Signature == MaybeByHolder {
			signatures = append(signatures, signatureCaveat(row))
		}
	}
	r.addCaveats(signatures)
	r.caveatOnUnrankedLicenses(slices.Concat(signOff.Carried, signOff.Requests()))
	const manyWorkbooks = 20
	if n := r.Signed.UnrelatedWorkbooks; n > manyWorkbooks {
		r.result.Warnings = append(r.result.Warnings, failure.New(failure.CrowdedRounds, "Every plan searches %d unrelated workbooks beside sign_off.dir for answers", n))
	}
	if r.Signed.NewerDir != "" {
		r.addCaveat(newerRound.With(phrase.Quoted(r.Signed.NewerDir)))
	}
}

var (
	unreadFile = phrase.New(
		"%s in sign_off.dir was not read, and may hold a Revoke. Unpack it or save it as XLSX in that folder, and move the original out. "+
			"If it holds no decisions of this round, just move it out.",
		"Файл %s в sign_off.dir не прочитан, а в нём может быть решение об отзыве доступа. "+
			"Распакуйте его или сохраните как XLSX в той же папке, а исходный файл уберите. Если решений этого раунда в нём нет, просто уберите его.")
	unreadFileBefore = phrase.New(
		"%s in the folder of an earlier round was not read, and may hold a Revoke. "+
			"Correct it, or unpack it or save it as XLSX and move the original out. If it holds no decisions, just move it out.",
		"Файл %s в папке прошлого раунда не прочитан, а в нём может быть решение об отзыве доступа. "+
			"Исправьте его либо распакуйте или сохраните как XLSX, а исходный файл уберите. Если решений в нём нет, просто уберите его.")
	unreadFolder = phrase.New(
		"The folder %s was not read, and may hold a Revoke. If it has nothing to do with the sign-off, keep the rounds in a folder of their own.",
		"Папка %s не прочитана, а в ней может быть решение об отзыве доступа. Если она не относится к согласованию, храните раунды в отдельной папке.")
	earlierPlan = phrase.New(
		"%s is from a plan before the signed review, so its Keeps do not count. Its Changes and Revokes are taken as those of an earlier round. "+
			"Send the reviewer a fresh workbook from report_dir. %s",
		"Файл %s сформирован раньше подписанной проверки, поэтому решения «Сохранить» из него не учтены, а «Изменить» и «Отозвать» рассматриваются как решения прошлого раунда. "+
			"Отправьте проверяющему новый файл из report_dir. %s")
	newerRound = phrase.New(
		"The folder %s beside sign_off.dir has a newer review, with answers that were not counted. "+
			"If that is the current round, set sign_off.dir to it. If it is the last one, copy its answers into sign_off.dir and move it elsewhere.",
		"Рядом с sign_off.dir, в папке %s, лежит более поздняя проверка с ответами проверяющих, и они не учтены. "+
			"Если это текущий раунд, укажите эту папку в sign_off.dir. Если прошлый, скопируйте ответы из неё в sign_off.dir, а саму папку перенесите в другое место.")
)

func (r replay) fileCaveats() []phrase.Phrase {
	var caveats []phrase.Phrase
	for _, file := range r.Signed.Files {
		switch file.Use {
		case signoff.NotRead:
			caveats = append(caveats, fileCaveat(unreadFile, file))
		case signoff.EarlierPlan:
			caveats = append(caveats, earlierPlan.With(phrase.Quoted(file.Name), r.whereEarlierAnswersGo()))
		}
	}
	for _, before := range r.Signed.Before {
		for _, file := range before.Files {
			if file.IsUnread() {
				caveats = append(caveats, fileCaveat(unreadFileBefore, file))
			}
		}
	}
	for _, file := range r.Signed.InReportDir.Files {
		if file.IsAnswer && file.Use == signoff.SetAside {
			caveats = append(caveats, fileCaveat(notFiledCaveat.With(phrase.New("%s may hold a Revoke", "В файле %s может быть решение об отзыве доступа")), file))
		}
	}
	for _, folder := range r.Signed.UnreadFolders {
		caveats = append(caveats, fileCaveat(unreadFolder, folder))
	}
	return caveats
}

// whereEarlierAnswersGo says where to file an answer to an earlier plan. It names only a folder that is read, or the requests would be lost.
func (r replay) whereEarlierAnswersGo() phrase.Phrase {
	if len(r.Signed.Before) == 0 {
		return phrase.New(
			"When that is back, move this one out if it has only Keeps, and otherwise leave it here until the round ends.",
			"Получив ответ, уберите старый файл, если в нём только «Сохранить», а иначе оставьте его до конца раунда.")
	}
	last := r.Signed.Before[len(r.Signed.Before)-1]
	return phrase.New("When that is back, move this one to %s.", "Получив ответ, перенесите старый файл в папку %s.").With(phrase.Quoted(last.Dir))
}

func fileCaveat(wording phrase.Phrase, file signoff.File) phrase.Phrase {
	caveat := wording.With(phrase.Quoted(file.Name))
	if file.Trouble == (phrase.Phrase{}) {
		return caveat
	}
	return phrase.New("%s The cause: %s", "%s Причина: %s").With(caveat, file.Trouble)
}

// remarkCaveats gives one for each remark on an account that may log in, unless a finding draws attention to the account anyway.
func (r replay) remarkCaveats(signOff *SignOff) []phrase.Phrase {
	remarks := map[string][]signoff.Remark{}
	maps.Copy(remarks, r.Signed.Remarks)
	for _, before := range r.Signed.Before {
		for id, late := range before.Remarks {
			remarks[id] = slices.Concat(remarks[id], late)
		}
	}
	var caveats []phrase.Phrase
	for _, id := range slices.Sorted(maps.Keys(remarks)) {
		p := r.byID(id)
		row, hasRow := rowIn(signOff.Register, id)
		if !p.MayLogIn() || hasRow && row.Decision != signoff.Keep {
			continue
		}
		for _, remark := range remarks[id] {
			isOverruled := hasRow && !remark.Date.IsZero() && remark.Date.Before(r.Signed.Date())
			if !isOverruled {
				caveats = append(caveats, remarkCaveat(p, remark))
			}
		}
	}
	return caveats
}

func remarkCaveat(p person, remark signoff.Remark) phrase.Phrase {
	return phrase.New(
		"%s counts as kept, although the cell %s says %s, which was not taken for a decision. "+
			"Put the reviewer's decision under Decision in that row, and leave no Revoke or Change in another column. If the cell is no decision, clear it.",
		"Доступ пользователя %s считается сохранённым, хотя в ячейке %s написано %s: эта запись не учтена как решение. "+
			"Внесите решение проверяющего в столбец «Решение» этой строки и уберите слова «Отозвать» и «Изменить» из других столбцов. Если запись не является решением, удалите её.",
	).With(phrase.Text(p.Label()), phrase.Text(remark.Address()), phrase.Quoted(fmt.Sprintf("%.200s", remark.Text)))
}

func signatureCaveat(row Row) phrase.Phrase {
	var signed []string
	for _, e := range row.Entries {
		signed = appendNew(signed, fmt.Sprintf("%.200s", e.Reviewer))
	}
	return phrase.New(
		"The account of %s counts as signed by another person, although the signature %s has the holder's own name or surname%s. "+
			"If another person decided, have them sign with their e-mail alone. If not, have another person decide.",
		"Доступ пользователя %s считается подтверждённым другим человеком, хотя в подписи %s есть его собственная фамилия%s. "+
			"Если решение принял другой человек, пусть укажет вместо подписи только свой адрес почты. Если нет, получите решение другого проверяющего.",
	).With(phrase.Text(row.Account.Label()), phrase.Quoted(strings.Join(signed, "; ")), inPlaces(row.places()))
}

func (r replay) caveatOnUnrankedLicenses(requests []Request) {
	var names []string
	for _, request := range requests {
		if request.assumesLicense {
			names = append(names, request.Account.Label())
		}
	}
	r.addCaveatOn(names, phrase.New(
		"After a Change, access counts as reduced although the licence was hidden in one of the two runs, or is of a type with no known rank. It is assumed not to have risen: %s. "+
			"Check it in Streamline, and run the reviews with an Administrator account. The next round's decision on the account clears this.",
		"По решению «Изменить» доступ считается сокращённым, хотя в одной из проверок лицензия была скрыта или её уровень неизвестен. Предполагается, что она не повышена: %s. "+
			"Проверьте это в Streamline и проводите проверки под учётной записью с лицензией «Администратор». Оговорку снимет решение в следующем раунде.",
	))
}
