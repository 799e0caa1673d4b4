package rules

import (
	"fmt"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/staff"
)

var mayHaveLeft = phrase.New("HR's list suggests that this person may have left", "судя по кадровой выгрузке, работник может быть уволен")

func (c check) notOnStaff() {
	entries := c.matchStaff()
	listed := newEntries(c.Policy.StaffEmails)
	var emailHidden []person
	var inHiddenRows []string
	for _, p := range c.where(person.MayLogIn) {
		switch entry := entries[p.ID]; {
		case listed.cover(p):
		case entry.State == staff.Current && entry.Hidden:
			inHiddenRows = append(inHiddenRows, p.Label())
		case entry.State == staff.Current:
		case entry.State == staff.Doubtful:
			c.toReviewer(mayHaveLeft).cannotJudgePerson(p, entry.Doubt.Why())
		case entry.State == staff.NotListed && p.Hides(directory.Email):
			emailHidden = append(emailHidden, p)
		default:
			c.find(p, notOnStaffDetail(entry))
		}
	}
	c.notShown(emailField, emailHidden)
	c.warnOfStrayEntries("staff_emails", c.Policy.StaffEmails,
		"If these are lines of a table or a file, give the file in staff_file, which reads it as HR exports it.")
	if c.Policy.StaffFile != nil {
		c.result.StaffEntries = entries
		c.checkAgeOfStaffFile()
		c.assumeCurrentStaffOnly()
		c.assumeHiddenRowsCount(inHiddenRows)
	}
}

// matchStaff gives what HR has on each account, by id.
func (j *judge) matchStaff() map[string]staff.Entry {
	accounts := make([]staff.Account, len(j.people))
	for i, p := range j.people {
		accounts[i] = staff.Account{Email: p.emailKey, Name: p.FullName, MayLogIn: p.MayLogIn()}
	}
	entries := make(map[string]staff.Entry, len(accounts))
	for i, entry := range j.Staff.Match(accounts) {
		entries[j.people[i].ID] = entry
	}
	return entries
}

func notOnStaffDetail(entry staff.Entry) phrase.Phrase {
	detail := phrase.New("may log in and is not on the staff list", "вход разрешён, в списке работников не числится")
	switch {
	case entry.LastDay != "":
		return phrase.New("%s: the last working day was %s", "%s: дата увольнения %s").With(detail, phrase.Text(entry.LastDay))
	case entry.Status != "":
		return phrase.New("%s: the status is %s", "%s: статус «%s»").With(detail, phrase.Text(entry.Status))
	}
	return detail
}

// isOlderThan counts calendar days. It takes YYYY-MM-DD.
func (j *judge) isOlderThan(day string, days int) bool {
	return day < j.Now.AddDate(0, 0, -days).Format(time.DateOnly)
}

func (c check) checkAgeOfStaffFile() {
	limit := c.Policy.StaffFile.MaxAgeDays
	if limit == nil || !c.isOlderThan(c.Staff.ExportedOn, *limit) {
		return
	}
	c.cannotJudge(phrase.New(
		"the staff file is from %s, more than %s days ago, and excuses everyone who has left since; get a new one from HR",
		"кадровая выгрузка сделана %s, более %s дн. назад, и уволенные позже числятся в ней работающими; запросите новую",
	).With(phrase.Text(c.Staff.ExportedOn), phrase.Number(*limit)))
}

// assumeCurrentStaffOnly needs no words of any language: it shows the user the columns that nobody has vouched for.
func (c check) assumeCurrentStaffOnly() {
	const mostColumns = 200
	columns := c.Staff.UnexplainedColumns()
	if len(columns) == 0 {
		return
	}
	named := columns[:min(len(columns), mostColumns)]
	var descriptions []phrase.Phrase
	for _, column := range named {
		descriptions = append(descriptions, describeColumn(column))
	}
	if rest := len(columns) - len(named); rest > 0 {
		descriptions = append(descriptions, phrase.New("%s more", "ещё %s").With(phrase.Number(rest)))
	}
	c.assume(phrase.New(
		"No dismissal or status column is in use, so the review assumed that the staff file lists current staff only, and left these columns unused: %s. "+
			"If one says who has left, set dismissal_column or status_column; if none does, add this to staff_file: %s",
		"Столбец с датой увольнения или статусом не используется, поэтому принято, что в кадровой выгрузке только работающие; не учтены столбцы: %s. "+
			"Если в одном из них отмечены уволенные, задайте dismissal_column или status_column; если нет, добавьте в staff_file строку: %s",
	).With(phrase.Join(", ", descriptions...), phrase.Text(c.Policy.StaffFile.IgnoreLine(named))))
}

func describeColumn(column staff.Column) phrase.Phrase {
	name := phrase.Quoted(fmt.Sprintf("%.100s", column.Header))
	if column.Header == "" {
		name = phrase.Text(column.Letter)
	}
	if column.Values == nil {
		return name
	}
	var values []phrase.Phrase
	for _, value := range column.Values {
		text := phrase.Text(value.Text)
		if value.Text == "" {
			text = phrase.New("empty", "пусто")
		}
		values = append(values, phrase.Text("%s: %s").With(text, phrase.Number(value.Count)))
	}
	return phrase.Text("%s (%s)").With(name, phrase.Join(", ", values...))
}

func (c check) assumeHiddenRowsCount(names []string) {
	if len(names) == 0 {
		return
	}
	c.assume(phrase.New(
		"Hidden or filtered rows of the staff file were counted as staff, and these people in them may log in: %s. "+
			"Show the rows of those who still work here, and delete the others.",
		"Скрытые и отфильтрованные строки кадровой выгрузки учтены как работающие, и этим людям из них разрешён вход: %s. "+
			"Отобразите строки тех, кто работает, а остальные удалите.",
	).With(someOf(names)))
}
