package staff

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/sheet"
)

// These word the advice. A way out is no wider than the sign that it clears,
// so ignore_columns and ignore_texts are never lines to paste, and staff_emails is never named.

var (
	forThisRow = phrase.New(
		"if they still work here, correct the file or add a waiver with an end date",
		"если сотрудник работает, исправьте выгрузку или согласуйте исключение с датой окончания")
	forAnotherSubject = phrase.New(
		"only if the column can never mark a leaver, list its header in ignore_columns",
		"вносите заголовок столбца в ignore_columns, только если отметок об увольнении в нём не бывает")
	forAnotherText = phrase.New(
		"only if this text is not about leaving at all, add it to ignore_texts",
		"вносите этот текст в ignore_texts, только если он вообще не об увольнении")
	ifItMarksLeavers = phrase.New(
		"if column %s marks leavers, add to staff_file: %s",
		"если в столбце %s отмечаются уволенные, добавьте в staff_file: %s")
)

// Why names each cell, quotes it, and gives the ways out.
func (a Advice) Why(first *Sign) phrase.Phrase {
	var signs []phrase.Phrase
	waysOut := []phrase.Phrase{forThisRow}
	for _, sign := range first.signs() {
		signs = append(signs, sign.describe())
		for _, way := range a.waysOutOf(sign) {
			if !slices.Contains(waysOut, way) {
				waysOut = append(waysOut, way)
			}
		}
	}
	return phrase.New("in the staff file, %s", "в кадровой выгрузке %s").With(phrase.Join("; ", slices.Concat(signs, waysOut)...))
}

// waysOutOf puts a line to paste last, where it is easy to copy.
func (a Advice) waysOutOf(sign *Sign) []phrase.Phrase {
	switch {
	case sign.kind == pastDateInUnusedColumn && sign.column == a.dismissal:
		return []phrase.Phrase{forAnotherSubject, a.dismissalLine()}
	case sign.kind == pastDateInUnusedColumn:
		return []phrase.Phrase{forAnotherSubject}
	case sign.kind == valueInUnusedColumn:
		return append([]phrase.Phrase{forAnotherSubject}, a.toUseAsStatus(sign.column)...)
	case sign.kind == remarkOfLeaving, sign.kind == noteOfLeaving, sign.kind == headingOfLeavers, sign.kind == sheetOfLeavers:
		return []phrase.Phrase{forAnotherText}
	}
	return nil
}

func (a Advice) dismissalLine() phrase.Phrase {
	line := "dismissal_column = " + hclString(a.read.at(a.dismissal).label)
	return ifItMarksLeavers.With(phrase.Text(sheet.ColumnName(a.dismissal)), phrase.Text(line))
}

// toUseAsStatus gives nothing where that would replace the column in use, or the one that is offered.
func (a Advice) toUseAsStatus(number int) []phrase.Phrase {
	c := a.read.at(number)
	switch {
	case number == a.status:
		line := "status_column = " + hclString(c.label) + ", employed_statuses = " + hclList(c.statuses.employed)
		paste := ifItMarksLeavers.With(phrase.Text(sheet.ColumnName(number)), phrase.Text(line))
		if c.statuses.others == nil {
			return []phrase.Phrase{paste}
		}
		return []phrase.Phrase{phrase.New(
			"the next line counts the other values (%s) as having left, so add to it any that means employed",
			"при следующей настройке остальные значения (%s) будут считаться увольнением, поэтому допишите в неё все статусы работающих",
		).With(quoteValues(c.statuses.others)), paste}
	case a.status != 0 || a.read.layout.status != 0 || c.subject != aboutStatus && len(c.doubtfulStatuses()) == 0:
		return nil
	case c.statuses.hasEmpty():
		return []phrase.Phrase{phrase.New(
			"if this column marks leavers, have its empty cells filled in, and name it in status_column with employed_statuses",
			"если в этом столбце отмечаются уволенные, заполните его пустые ячейки и укажите его в status_column вместе с employed_statuses")}
	}
	return []phrase.Phrase{phrase.New(
		"if this column marks leavers, name it in status_column, and list in employed_statuses the values that mean employed",
		"если в этом столбце отмечаются уволенные, укажите его в status_column, а в employed_statuses перечислите статусы работающих")}
}

// UnknownStatuses gives a caveat for each column that is headed as a status or a flag, is not in use, and has values that the review does not know.
func (a Advice) UnknownStatuses() []phrase.Phrase {
	if a.read == nil {
		return nil
	}
	var caveats []phrase.Phrase
	for _, number := range a.read.layout.header.columns() {
		c := a.read.at(number)
		values := c.doubtfulStatuses()
		if len(values) == 0 {
			continue
		}
		assumed := phrase.New(
			"The column %s of the staff file is not in use, and the review assumed that none of these values in it marks a leaver: %s",
			"Столбец %s кадровой выгрузки не используется. Предполагается, что ни одно из этих его значений не означает увольнения: %s",
		).With(phrase.Quoted(fmt.Sprintf("%.100s", c.label)), quoteValues(values))
		caveats = append(caveats, phrase.Join("; ", slices.Concat([]phrase.Phrase{assumed, forAnotherSubject}, a.toUseAsStatus(number))...))
	}
	return caveats
}

func quoteValues(values []string) phrase.Phrase {
	quoted := make([]phrase.Phrase, len(values))
	for i, value := range values {
		quoted[i] = phrase.Quoted(fmt.Sprintf("%.60s", value))
		if value == "" {
			quoted[i] = phrase.New("an empty cell", "пустая ячейка")
		}
	}
	return phrase.Join(", ", quoted...)
}

// hclString writes a text so that it can be pasted into a configuration.
func hclString(text string) string {
	return strings.NewReplacer("${", "$${", "%{", "%%{").Replace(strconv.Quote(text))
}

func hclList(texts []string) string {
	items := convert.Each(texts, hclString)
	return "[" + strings.Join(items, ", ") + "]"
}
