package rules

import (
	"fmt"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/staff"
)

// caveatOnUnusedColumns needs no words of any language: it shows the user the columns that nobody has vouched for.
func (c check) caveatOnUnusedColumns() {
	const mostColumns = 200
	columns := c.Staff.UnexplainedColumns()
	if len(columns) == 0 || c.Policy.StaffFile.CurrentStaffOnly {
		return
	}
	named := columns[:min(len(columns), mostColumns)]
	descriptions := convert.Each(named, describeColumn)
	if rest := len(columns) - len(named); rest > 0 {
		descriptions = append(descriptions, phrase.New("%s more", "ещё %s").With(phrase.Number(rest)))
	}
	c.addCaveat(phrase.New(
		"No dismissal or status column is in use, so the review assumed that the staff file lists current staff only, and left these columns unused: %s. "+
			"If one says who has left, name it in dismissal_column or status_column. If the file never lists leavers, add to staff_file: current_staff_only = true",
		"Столбец с датой увольнения или статусом не задан, поэтому предполагается, что в кадровой выгрузке только работающие сотрудники. Не учтены столбцы: %s. "+
			"Если в одном из них отмечены уволенные, укажите его в dismissal_column или status_column. Если уволенных в выгрузке не бывает, добавьте в staff_file: current_staff_only = true",
	).With(phrase.Join(", ", descriptions...)))
}

func describeColumn(column staff.Column) phrase.Phrase {
	if column.Values == nil {
		return column.Name()
	}
	var values []phrase.Phrase
	for _, value := range column.Values {
		text := phrase.Text(value.Text)
		if value.Text == "" {
			text = phrase.New("empty", "пусто")
		}
		values = append(values, phrase.Text("%s: %s").With(text, phrase.Number(value.Count)))
	}
	return phrase.Text("%s (%s)").With(column.Name(), phrase.Join(", ", values...))
}

func (c check) caveatsOnPlaceholders() {
	for _, column := range c.Staff.Columns {
		if column.Placeholder == "" {
			continue
		}
		c.addCaveat(phrase.New(
			"The review assumed that %s in column %s of the staff file marks no leaver, only because most current rows share it. "+
				"If these people have left, have HR give their dates. Only if this text stands for an empty cell, add it to ignore_texts.",
			"Предполагается, что значение %s в столбце %s кадровой выгрузки не означает увольнения, лишь потому, что оно стоит у большинства работающих. "+
				"Если эти люди уволены, запросите выгрузку с датами увольнения. Вносите этот текст в ignore_texts, только если он заменяет пустую ячейку.",
		).With(phrase.Quoted(fmt.Sprintf("%.100s", column.Placeholder)), phrase.Text(column.Letter)))
	}
}

// Each of these takes the names of people.
var (
	assumedRehiresCaveat = phrase.New(
		"These people have both a current row in the staff file and one that says that they left, and no dates show which is the later. "+
			"They were counted as staff, and may log in: %s. Ask HR to export the hire date and the dismissal date in every row.",
		"У этих сотрудников в кадровой выгрузке есть и действующая строка, и строка об увольнении, а по датам не видно, какая из них позднее. "+
			"Они считаются работающими, и вход им разрешён: %s. Попросите кадровую службу выгружать в каждой строке даты приёма и увольнения.")
	hiddenRowsCaveat = phrase.New(
		"Hidden or filtered rows of the staff file were counted as staff, and these people in them may log in: %s. "+
			"Show the rows of those who still work here, and delete the others.",
		"Сотрудники из скрытых и отфильтрованных строк кадровой выгрузки считаются работающими. Из них вход разрешён следующим: %s. "+
			"Отобразите строки тех, кто работает, а остальные удалите.")
	listedLeaversCaveat = phrase.New(
		"The staff file shows these people as having left, but they may log in and staff_emails excuses them: %s. "+
			"Remove their entries from staff_emails. If one came back as a contractor, add a waiver with an end date.",
		"По данным кадровой выгрузки эти сотрудники уволены, но сохраняют доступ, так как перечислены в staff_emails: %s. "+
			"Удалите их из staff_emails. Если кто-то вернулся как подрядчик, согласуйте исключение с датой окончания.")
)
