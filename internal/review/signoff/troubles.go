package signoff

import (
	"errors"
	"fmt"

	"terraform-provider-streamline/internal/failure"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// trouble is why a workbook cannot be used, with the next step. It continues a sentence that has named the file.
type trouble struct{ phrase.Phrase }

func (t trouble) Error() string { return t.String() }

// These follow the name of a cell.
var (
	noDecision = phrase.New(
		"is %s, which is no decision. Choose Keep, Change or Revoke from the list, or leave the cell empty. "+
			"Put anything else under Comment.",
		"содержит %s вместо решения. Выберите «Сохранить», «Изменить» или «Отозвать» либо очистите ячейку. "+
			"Остальное перенесите в столбец «Комментарий».")
	noSuchAccount = phrase.New(
		"is %s, which is the id of no account in the signed review.json. "+
			"Copy the account's id from the workbook that was sent out, or clear the decision in this row.",
		"содержит %s, но учётной записи с таким идентификатором в подписанной проверке нет. "+
			"Скопируйте идентификатор из разосланного файла или удалите решение в этой строке.")
	sortedApart = phrase.New(
		"is %s, but the id in that row is of %s <%s>, so the columns were sorted apart. "+
			"Have the reviewer fill in a fresh copy of the workbook in place of this file, and sort only with the buttons in its header.",
		"содержит %s, а идентификатор в той же строке принадлежит пользователю %s <%s>: столбцы отсортированы порознь. "+
			"Попросите проверяющего заполнить чистый файл взамен этого и сортировать только кнопками в заголовке таблицы.")
	noReview = phrase.New(
		"is in a row that does not say which review it is from. "+
			"Copy the rows again with the column Review id, or have a fresh copy of the workbook filled in in place of this file.",
		"находится в строке без номера проверки. "+
			"Скопируйте строки заново вместе со столбцом «Номер проверки» или попросите заполнить чистый файл взамен этого.")
	secondColumn = phrase.New(
		"is a second column headed %s. Rename or delete one of the two columns. A second reviewer can fill in a copy of the workbook.",
		"повторяет заголовок %s. Переименуйте или удалите один из двух столбцов. Второй проверяющий может заполнить копию файла.")
	noColumnOfIDs = phrase.New(
		"is %s, but the sheet has no column of account ids. %s",
		"содержит %s, но на листе нет столбца с идентификаторами. %s")
	noColumnOfDecisions = phrase.New(
		"is %s, but its column is not headed as one of decisions. %s",
		"содержит %s, но у столбца нет заголовка «Решение». %s")
	restoreHeader = phrase.New(
		"Give the sheet the header row of the Accounts sheet, with the columns Decision and Account id.",
		"Добавьте на лист строку заголовков с листа «Учётные записи», включая столбцы «Решение» и «Идентификатор».")
)

func (r sheetReader) troubleAt(row sheet.Row, column int, what phrase.Phrase) error {
	cell := phrase.Text(sheet.CellName(column, row.Number))
	return trouble{phrase.New("sheet %s, cell %s %s", "на листе %s ячейка %s %s").With(phrase.Quoted(r.sheet.Name), cell, what)}
}

func quoted(text string) phrase.Phrase { return phrase.Quoted(fmt.Sprintf("%.100s", text)) }

func unreadableFormat(extension string) error {
	return trouble{phrase.New(
		"the format %[1]s cannot be read, and the file may hold a Revoke. Open it and save it as XLSX, then move the %[1]s file out of the folder.",
		"может быть решение об отзыве доступа, но формат %[1]s не поддерживается. Сохраните файл как XLSX, а файл %[1]s уберите из папки.",
	).With(phrase.Text(extension))}
}

func ofAnotherServer(endpoint string) error {
	return trouble{phrase.New(
		"the decisions are on the accounts of another server, %s. Move the file out of the folder.",
		"решения относятся к учётным записям другого сервера, %s. Уберите файл из папки.",
	).With(quoted(endpoint))}
}

// troubleWith words an error in both languages. Package sheet gives the cause only in English, so the Russian lists those that are possible.
func troubleWith(name string, err error) phrase.Phrase {
	if worded, isWorded := errors.AsType[trouble](err); isWorded {
		return phrase.New("In %s, %s", "в файле %s %s").With(phrase.Quoted(name), worded.Phrase)
	}
	failed := inFolder(name, err)
	return phrase.New(
		"%s cannot be opened.",
		"файл %s не открывается: он повреждён, зашифрован, слишком велик, недоступен для чтения или не загружен из Git LFS. "+
			"Замените его файлом XLSX без пароля и метки конфиденциальности.",
	).With(phrase.Quoted(name)).Spelt(failed.Error() + " " + failed.NextStep)
}

func inFolder(path string, err error) *failure.Error {
	return sheet.InFile(failure.SignOff, path, err, "Check that it exists, and that this user may read it.")
}
