package staff

import (
	"fmt"
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// Sign is a reason to think that a person has left, or that their row was misread.
type Sign struct {
	kind        signKind
	row, column int
	text        string
	// next is another sign in the same row. All are shown at once, or each would take a plan to clear.
	next *Sign
}

// allOf chains the first few signs into one, and nil for none.
func allOf(signs []*Sign) *Sign {
	const most = 4
	var all *Sign
	for _, sign := range slices.Backward(signs[:min(len(signs), most)]) {
		linked := *sign
		linked.next = all
		all = &linked
	}
	return all
}

func (s *Sign) signs() []*Sign {
	var signs []*Sign
	for sign := s; sign != nil; sign = sign.next {
		signs = append(signs, sign)
	}
	return signs
}

type signKind uint8

const (
	valueInUnusedColumn signKind = iota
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
	employmentEnded
	addressHandedOn
	leaverOnAnotherSheet
	cellOnAnotherSheet
)

// signWords take the cell and its text. Each ends with what to correct in the file, if that is a way out.
var signWords = map[signKind]phrase.Phrase{
	valueInUnusedColumn: phrase.New(
		"cell %s is %s, in a column that is not in use",
		"в ячейке %s стоит %s, но столбец не используется"),
	pastDateInUnusedColumn: phrase.New(
		"cell %s has the past date %s, in a column that is not in use",
		"в ячейке %s прошедшая дата %s, но столбец не используется"),
	remarkOfLeaving: phrase.New("cell %s says %s", "в ячейке %s написано %s"),
	noteOfLeaving:   phrase.New("the note on cell %s says %s", "в примечании к ячейке %s написано %s"),
	headingOfLeavers: phrase.New(
		"their row stands under %[2]s in cell %[1]s",
		"строка стоит под заголовком %[2]s (ячейка %[1]s)"),
	sheetOfLeavers: phrase.New(
		"their row is on the sheet %[2]s; set sheet to the one with current staff",
		"строка находится на листе %[2]s; укажите в sheet лист с работающими"),
	leaverOnAnotherSheet: phrase.New(
		"the row of cell %s on the sheet %s marks them as a leaver; if they were hired again, have HR remove that row",
		"в строке с ячейкой %s на листе %s сотрудник отмечен как уволенный; если он принят снова, попросите кадровую службу убрать эту строку"),
	cellOnAnotherSheet: phrase.New(
		"the mark is %[2]s in cell %[1]s; if that column is not about employment, and no other sheet has its header, list the header in ignore_columns",
		"отметка %[2]s стоит в ячейке %[1]s; если этот столбец не о занятости и такого заголовка нет на других листах, внесите заголовок в ignore_columns"),
	struckThrough: phrase.New("cell %s, %s, is struck through", "ячейка %s (%s) зачёркнута"),
	unreadableDate: phrase.New(
		"cell %s is %s, which is not a date; write it as DD.MM.YYYY",
		"в ячейке %s стоит %s, а не дата; запишите её как ДД.ММ.ГГГГ"),
	ambiguousDate: phrase.New(
		"cell %[1]s is %[2]s, which may be past or still to come; write it as DD.MM.YYYY",
		"дата %[2]s в ячейке %[1]s может быть и прошедшей, и будущей; запишите её как ДД.ММ.ГГГГ"),
	misalignedRow: phrase.New(
		"their row does not line up with the header: cell %s is %s",
		"строка сдвинута относительно заголовка: в ячейке %s стоит %s"),
	otherRowDisagrees: phrase.New(
		"their record seems to span several rows, and cell %s is %s; give each person one row",
		"запись занимает несколько строк, и в ячейке %s стоит %s; оставьте по одной строке на человека"),
	moreThanAnAddress: phrase.New(
		"cell %s is %s, which is more than an address; leave one address in it",
		"в ячейке %s стоит %s, а не один адрес; оставьте в ней только адрес"),
	namesakeHasLeft: phrase.New(
		"their name matches both a current row and a former one, %[2]s in cell %[1]s; add their e-mail to the right row",
		"по ФИО найден и работающий, и уволенный: %[2]s в ячейке %[1]s; добавьте адрес почты в нужную строку"),
	employmentEnded: phrase.New(
		"cell %s is %s, and by the dates that ends the employment in their current row",
		"в ячейке %s стоит %s, и, судя по датам, это увольнение с той же работы, что и в действующей строке"),
	addressHandedOn: phrase.New(
		"the address in cell %s was that of %s, who has left and whose name the account has, and is now another person's; if it is that person's account, rename it",
		"адрес в ячейке %s принадлежал уволенному сотруднику %s, на чьё имя заведена учётная запись, а теперь указан у другого; если она передана ему, измените в ней ФИО"),
	tooFewNamesakes: phrase.New(
		"more accounts than current rows match the name %[2]s in cell %[1]s; add e-mails to those rows",
		"учётных записей с ФИО %[2]s (ячейка %[1]s) больше, чем работающих; добавьте в эти строки адреса почты"),
}

func (s *Sign) describe() phrase.Phrase { return s.citedIn(signWords[s.kind]) }

// citedIn takes a sentence with places for the cell's name and its text, in that order.
func (s *Sign) citedIn(sentence phrase.Phrase) phrase.Phrase {
	return sentence.With(phrase.Text(sheet.CellName(s.column, s.row)), phrase.Quoted(fmt.Sprintf("%.100s", s.text)))
}
