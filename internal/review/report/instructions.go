package report

import "terraform-provider-streamline/internal/review/phrase"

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
