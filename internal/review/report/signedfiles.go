package report

import (
	"slices"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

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
	before := convert.Each(r.Signed.Before, func(round rules.Round) phrase.Phrase { return phrase.Quoted(round.Dir) })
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
		return phrase.New("from an earlier plan: its Keeps do not count", "устаревший файл: решения «Сохранить» не учтены"), caution
	case signoff.SetAside:
		return phrase.New("set aside: cannot be used", "не учтён: содержит ошибку"), bad
	case signoff.OtherReview:
		return phrase.New("skipped: from another review", "пропущен: относится к другой проверке"), muted
	case signoff.Duplicate:
		return phrase.New("skipped: a copy of another file", "пропущен: копия другого файла"), muted
	case signoff.NotRead:
		return phrase.New("not read: may hold decisions", "не прочитан: может содержать решения"), caution
	case signoff.NoDecisionColumn:
		return phrase.New("skipped: no column of decisions", "пропущен: нет столбца с решениями"), caution
	}
	return phrase.New("skipped: not a workbook", "пропущен: не книга XLSX"), muted
}
