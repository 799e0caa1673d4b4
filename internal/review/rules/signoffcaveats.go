package rules

import (
	"fmt"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

func (f followUp) doubtSignOff(signOff *SignOff) {
	var unread, remarks, signatures []phrase.Phrase
	for _, file := range f.Signed.Files {
		if file.Use == signoff.NotRead {
			unread = append(unread, unreadFileCaveat(file))
		}
	}
	for _, row := range signOff.Register {
		if row.Decision != signoff.Keep || !row.IsActive {
			continue
		}
		for _, remark := range f.Signed.Remarks[row.Account.ID] {
			remarks = append(remarks, remarkCaveat(row, remark))
		}
		if row.Signature == ByHolderAndStranger {
			signatures = append(signatures, signatureCaveat(row))
		}
	}
	f.assumeEach(unread)
	f.assumeEach(remarks)
	f.assumeEach(signatures)
	f.assumeNoLicenseRose(slices.Concat(signOff.Carried, signOff.Requests()))
}

func unreadFileCaveat(file signoff.File) phrase.Phrase {
	caveat := phrase.New(
		"%s in sign_off.dir was not read, and may hold a Revoke. Unpack it or save it as XLSX in that folder, and move the original out. "+
			"If it holds no decisions of this round, just move it out.",
		"Файл %s в sign_off.dir не прочитан (архив, письмо, другой формат, повреждение, шифрование или указатель Git LFS), а в нём может быть решение об отзыве. "+
			"Распакуйте его или сохраните как XLSX в этой папке, а исходный файл уберите. Если решений этого раунда в нём нет, просто уберите его.",
	).With(phrase.Quoted(file.Name))
	return caveat.Spelt(strings.TrimSpace(caveat.String() + " " + file.Trouble))
}

func remarkCaveat(row Row, remark signoff.Remark) phrase.Phrase {
	return phrase.New(
		"%s counts as kept, although the cell %s says %s, which was not taken for a decision. "+
			"Put the reviewer's decision under Decision in that row, and leave no Revoke or Change in another column. If the cell is no decision, clear it.",
		"Доступ пользователя %s считается сохранённым, хотя в ячейке %s написано %s, и это не учтено как решение. "+
			"Внесите решение проверяющего в столбец «Решение» этой строки и уберите слова «Отозвать» и «Изменить» из других столбцов. Если в ячейке не решение, очистите её.",
	).With(phrase.Text(row.Account.Label()), phrase.Text(remark.Address()), phrase.Quoted(fmt.Sprintf("%.200s", remark.Text)))
}

func signatureCaveat(row Row) phrase.Phrase {
	return phrase.New(
		"%s signed for their own account%s, and other words in the cell were taken for a second reviewer, whom the directory does not know. "+
			"If there is one, leave only their name in the cell. If not, have another person decide.",
		"Пользователь %s подтвердил собственный доступ%s, а остальные слова в ячейке приняты за имя второго проверяющего, которого нет среди пользователей. "+
			"Если он есть, оставьте в ячейке только его имя. Если нет, получите решение другого человека.",
	).With(phrase.Text(row.Account.Label()), inPlaces(row.places()))
}

func (f followUp) assumeNoLicenseRose(requests []Request) {
	var names []string
	for _, request := range requests {
		if request.assumesLicense {
			names = append(names, request.Account.Label())
		}
	}
	f.assumeAbout(names, phrase.New(
		"A Change counts as done although one of the two runs was not shown the licence, which is assumed not to have risen: %s. "+
			"Check it in Streamline, and run the reviews of the next round with an Administrator account.",
		"Решение «Изменить» считается выполненным, хотя в одной из проверок сервер не передал лицензию; принято, что она не повышена: %s. "+
			"Проверьте её в Streamline, а следующий раунд проводите под учётной записью с лицензией «Администратор».",
	))
}
