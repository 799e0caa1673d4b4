package staff

import (
	"fmt"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// Doubt is a reason to think that a person has left, or that their row was misread.
type Doubt struct {
	kind        doubtKind
	row, column int
	// label is how an argument names the column.
	label, text string
}

type doubtKind uint8

const (
	valueInUnusedColumn doubtKind = iota
	pastDateInUnusedColumn
	remarkOfLeaving
	noteOfLeaving
	headingOfLeavers
	sheetOfLeavers
	struckThrough
	unreadableDate
	ambiguousDate
	misalignedRow
	otherRowDisagrees
	moreThanAnAddress
	namesakeHasLeft
	tooFewNamesakes
)

// doubtWords take the cell, its text and the label of its column. Not all use every one.
var doubtWords = map[doubtKind]phrase.Phrase{
	valueInUnusedColumn: phrase.New(
		"cell %[1]s is %[2]s, in a column that is not in use; set status_column = %[3]s with employed_statuses, or add it to ignore_columns",
		"в ячейке %[1]s стоит %[2]s, но столбец не используется; задайте status_column = %[3]s и employed_statuses либо добавьте его в ignore_columns"),
	pastDateInUnusedColumn: phrase.New(
		"cell %[1]s has the past date %[2]s, in a column that is not in use; set dismissal_column = %[3]s, or add it to ignore_columns",
		"в ячейке %[1]s прошедшая дата %[2]s, но столбец не используется; задайте dismissal_column = %[3]s либо добавьте его в ignore_columns"),
	remarkOfLeaving: phrase.New(
		"cell %[1]s says %[2]s; if they still work here, correct it or list them in staff_emails",
		"в ячейке %[1]s написано %[2]s; если сотрудник работает, исправьте её или укажите его в staff_emails"),
	noteOfLeaving: phrase.New(
		"the note on cell %[1]s says %[2]s; if they still work here, remove it or list them in staff_emails",
		"в примечании к ячейке %[1]s написано %[2]s; если сотрудник работает, удалите его или укажите сотрудника в staff_emails"),
	headingOfLeavers: phrase.New(
		"their row stands under %[2]s in cell %[1]s; if they still work here, move the row or list them in staff_emails",
		"строка стоит под заголовком %[2]s (ячейка %[1]s); если сотрудник работает, перенесите строку или укажите его в staff_emails"),
	sheetOfLeavers: phrase.New(
		"their row is on the sheet %[2]s; set sheet to the one with current staff, or list them in staff_emails",
		"строка находится на листе %[2]s; укажите в sheet лист с работающими либо внесите сотрудника в staff_emails"),
	struckThrough: phrase.New(
		"cell %[1]s, %[2]s, is struck through; if they still work here, remove the strike or list them in staff_emails",
		"ячейка %[1]s (%[2]s) зачёркнута; если сотрудник работает, снимите зачёркивание или укажите его в staff_emails"),
	unreadableDate: phrase.New(
		"cell %[1]s is %[2]s, which is not a date; write it as DD.MM.YYYY, use status_column for a column of words, or list them in staff_emails",
		"в ячейке %[1]s стоит %[2]s, а не дата; запишите её как ДД.ММ.ГГГГ, для столбца со словами задайте status_column либо укажите сотрудника в staff_emails"),
	ambiguousDate: phrase.New(
		"cell %[1]s is %[2]s, which may be past or still to come; write it as DD.MM.YYYY, or list them in staff_emails",
		"дата %[2]s в ячейке %[1]s может быть и прошедшей, и будущей; запишите её как ДД.ММ.ГГГГ либо укажите сотрудника в staff_emails"),
	misalignedRow: phrase.New(
		"their row does not line up with the header: cell %[1]s is %[2]s; correct the row, or list them in staff_emails",
		"строка сдвинута относительно заголовка: в ячейке %[1]s стоит %[2]s; исправьте строку либо укажите сотрудника в staff_emails"),
	otherRowDisagrees: phrase.New(
		"their record seems to span several rows, and cell %[1]s is %[2]s; give each person one row, or list them in staff_emails",
		"запись занимает несколько строк, и в ячейке %[1]s стоит %[2]s; оставьте по одной строке на человека либо укажите сотрудника в staff_emails"),
	moreThanAnAddress: phrase.New(
		"cell %[1]s is %[2]s, which is more than an address; leave one address in it, or list them in staff_emails",
		"в ячейке %[1]s стоит %[2]s, а не один адрес; оставьте в ней только адрес либо укажите сотрудника в staff_emails"),
	namesakeHasLeft: phrase.New(
		"their name matches both a current row and a former one, %[2]s in cell %[1]s; add their e-mail to the right row, or list them in staff_emails",
		"по ФИО найден и работающий, и уволенный: %[2]s в ячейке %[1]s; добавьте адрес почты в нужную строку либо укажите сотрудника в staff_emails"),
	tooFewNamesakes: phrase.New(
		"more accounts than current rows match the name %[2]s in cell %[1]s; add e-mails to those rows, or list them in staff_emails",
		"учётных записей с ФИО %[2]s (ячейка %[1]s) больше, чем работающих; добавьте в эти строки адреса почты либо укажите сотрудника в staff_emails"),
}

// Why names the cell, quotes it, and gives the argument that settles the doubt.
func (d *Doubt) Why() phrase.Phrase {
	text := fmt.Sprintf("%.100s", d.text)
	return phrase.New("in the staff file, %s", "в кадровой выгрузке %s").With(doubtWords[d.kind].With(
		phrase.Text(sheet.CellName(d.column, d.row)),
		phrase.Quoted(text),
		phrase.Text(hclString(d.label)),
	))
}
