package report

import (
	"cmp"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

// instructionsTable is for a manager who has never seen the workbook.
func (r *Review) instructionsTable() table {
	t := r.newTable(phrase.New("How to fill in this workbook", "Как заполнить этот файл"))
	t.note(
		phrase.New(
			"1. Open the sheet Accounts, and find the people you answer for. Someone else must decide on your own account.",
			"1. Откройте лист «Учётные записи» и найдите своих сотрудников. Решение по вашей учётной записи принимает другой человек."),
		phrase.New(
			"2. In the yellow cells, choose Keep, Change or Revoke, and type your full name. Under Comment, say what to take away or why to revoke.",
			"2. В жёлтых ячейках выберите «Сохранить», «Изменить» или «Отозвать» и укажите свои ФИО. В комментарии напишите, что убрать или почему отозвать."),
		phrase.New(
			"3. Save the file as XLSX under a name of your own, and send it back. You may sort, filter and delete other people's rows.",
			"3. Сохраните файл в формате XLSX, добавив к названию свою фамилию, и отправьте обратно. Строки можно сортировать и фильтровать, а чужие — удалять."),
	)
	return t
}

// instructionsSheet opens a reviewer's workbook, which may have come by mail with no word of explanation.
func (s Settings) instructionsSheet(reviewer *rules.Reviewer, accounts int) worksheet {
	run := s.factsTable(phrase.New("About this review", "Сведения о проверке"))
	run.add(plain, signoff.ServerLabel, cmp.Or(phrase.Text(s.Endpoint), notShown))
	run.add(plain, signoff.StartedLabel, s.startedCell())
	run.add(plain, signoff.RunHeader, phrase.Text(s.RunID()))

	sheet := worksheet{name: signoff.InstructionsSheet.In(s.Language), columns: run.Columns, orientation: portrait}
	sheet.addLine(phrase.New("Please confirm who needs access", "Подтвердите, кому нужен доступ").In(s.Language), verdictRole, plain)
	sheet.addLine(s.dayOfReview().In(s.Language), headingRole, plain)
	sheet.addSections([]table{s.addresseeTable(reviewer, accounts), s.stepsTable(), s.choicesTable(), run})
	return sheet
}

// dayOfReview tells this quarter's workbook from the last one's.
func (s Settings) dayOfReview() phrase.Phrase {
	day := phrase.Text(s.Started.Format("02.01.2006")).Spelt(s.Started.Format("2 January 2006"))
	return phrase.New("The review of %s", "Проверка от %s").With(day)
}

func (s Settings) addresseeTable(reviewer *rules.Reviewer, accounts int) table {
	t := s.newTable(phrase.New("For: %s", "Кому: %s").With(reviewer.Label()))
	t.note(phrase.New(
		"The administrator of Streamline (ADVANTA), the project-management system, asks you to decide on each account in this workbook. "+
			"Accounts to decide on: %s. Your answers go to the auditors.",
		"Администратор системы управления проектами Streamline (ADVANTA) просит вас принять решение по каждой учётной записи в этом файле. "+
			"Всего учётных записей: %s. Ваши ответы будут переданы аудиторам.",
	).With(phrase.Number(accounts)))
	if reviewer.Name == "" {
		t.note(phrase.New("HR's list names no other reviewer for these accounts.", "Для этих учётных записей проверяющий в кадровой выгрузке не указан."))
	}
	return t
}

func (s Settings) stepsTable() table {
	t := s.newTable(phrase.New("What to do", "Что нужно сделать"))
	t.note(
		phrase.New(
			"1. Open the sheet Accounts, by its tab at the bottom. Each row has a person, their licence and groups, and any findings on them.",
			"1. Откройте лист «Учётные записи» (ярлык внизу окна). В каждой строке указаны сотрудник, его лицензия, группы и замечания, если они есть."),
		phrase.New(
			"2. In every row, choose a Decision from the list. Type your full name under Reviewer; once is enough.",
			"2. В каждой строке выберите решение из списка. В столбце «Проверяющий» укажите свои ФИО, достаточно один раз."),
		phrase.New(
			"3. Leave your own row empty, since someone else must decide on it. If a person is not yours, leave their row empty too and say so in your reply.",
			"3. Свою строку оставьте пустой: решение по ней принимает другой человек. Строки чужих сотрудников тоже не заполняйте и сообщите о них в письме."),
		phrase.New(
			"4. Save the file as XLSX, and send it back to whoever sent it to you.",
			"4. Сохраните файл в формате XLSX и верните отправителю."),
	)
	return t
}

func (s Settings) choicesTable() table {
	t := s.factsTable(phrase.New("What to choose", "Что выбрать"))
	t.add(good, signoff.Keep.Word(), phrase.New("The person needs this access.", "Доступ нужен в нынешнем объёме."))
	t.add(caution, signoff.Change.Word(), phrase.New(
		"The person needs less access. Under Comment, say what to take away.",
		"Доступ нужно сократить. В столбце «Комментарий» напишите, что убрать."))
	t.add(bad, signoff.Revoke.Word(), phrase.New(
		"The person needs no access, and will be blocked. Under Comment, say why.",
		"Доступ не нужен, вход будет заблокирован. В столбце «Комментарий» напишите почему."))
	return t
}
