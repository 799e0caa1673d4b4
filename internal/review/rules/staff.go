package rules

import (
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/staff"
)

var mayHaveLeft = phrase.New("HR's list suggests that this person may have left", "по данным кадровой выгрузки, сотрудник, возможно, уволен")

var mayLackAddress = phrase.New(
	"%s; rows of the staff file with a name and no address: %s; if one is theirs, add the address, or match by name with name_column",
	"%s; в кадровой выгрузке есть строки с ФИО без адреса почты (%s); если среди них этот сотрудник, впишите адрес или задайте name_column для сверки по ФИО")

var nameIsTooShort = phrase.New(
	"%s; the account's name is too short to match, which takes two whole words; if they work here, add their e-mail to their row",
	"%s; ФИО в учётной записи слишком короткое для сверки, нужны два полных слова; если сотрудник работает, впишите в его строку адрес почты")

func (c check) notOnStaff() {
	entries := c.result.StaffEntries
	listed := newEntries(c.Policy.StaffEmails)
	matchesNames := c.Policy.StaffFile != nil && c.Policy.StaffFile.NameColumn != ""
	var emailHidden, doubtful []person
	var signs []*staff.Sign
	var inHiddenRows, assumedCurrent, listedButFormer []string
	for _, p := range c.where(person.MayLogIn) {
		switch entry := entries[p.ID]; {
		case listed.cover(p) && (entry.State == staff.Former || entry.IsLeaverElsewhere):
			listedButFormer = append(listedButFormer, p.Label())
		case listed.cover(p):
		case entry.State == staff.Current && entry.IsAssumedCurrent:
			assumedCurrent = append(assumedCurrent, p.Label())
		case entry.State == staff.Current && entry.Hidden:
			inHiddenRows = append(inHiddenRows, p.Label())
		case entry.State == staff.Current:
		case entry.State == staff.Doubtful:
			doubtful = append(doubtful, p)
			signs = append(signs, entry.Sign)
		case entry.State == staff.NotListed && p.Hides(directory.Email):
			emailHidden = append(emailHidden, p)
		case entry.State == staff.NotListed && matchesNames && !staff.IsFullName(p.FullName):
			c.toReviewer(notOnStaffDetail(entry)).addViolation(p, nameIsTooShort.With(notOnStaffDetail(entry)))
		case entry.State == staff.NotListed && c.Staff.NamesWithNoAddress > 0:
			detail := notOnStaffDetail(entry)
			c.toReviewer(detail).addViolation(p, mayLackAddress.With(detail, phrase.Number(c.Staff.NamesWithNoAddress)))
		default:
			c.addViolation(p, notOnStaffDetail(entry))
		}
	}
	c.unjudgedIfHidden(emailField, emailHidden)
	c.warnOfStrayEntries("staff_emails", c.Policy.StaffEmails,
		"If these are lines of a table or a file, give the file in staff_file, which reads it as HR exports it.")
	if c.Policy.StaffFile == nil {
		return
	}
	advice := c.Staff.Advise(signs)
	for _, p := range doubtful {
		c.toReviewer(mayHaveLeft).addUnjudgedFor(p, advice.Why(entries[p.ID].Sign))
	}
	c.checkAgeOfStaffFile()
	c.caveatOnUnusedColumns()
	c.addCaveats(advice.UnknownStatuses())
	c.addCaveats(c.Staff.ShapeCaveats(advice))
	c.caveatsOnPlaceholders()
	c.addCaveatOn(assumedCurrent, assumedRehiresCaveat)
	c.addCaveatOn(inHiddenRows, hiddenRowsCaveat)
	c.addCaveatOn(listedButFormer, listedLeaversCaveat)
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
	detail := phrase.New("may log in and is not on the staff list", "вход разрешён, но в штате не числится")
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
	c.addUnjudged(phrase.New(
		"the staff file is from %s, more than %s days ago, and excuses everyone who has left since; get a new one from HR",
		"кадровая выгрузка сделана %s, более %s дн. назад, и те, кто уволился позже, числятся в ней работающими; запросите новую выгрузку",
	).With(phrase.Text(c.Staff.ExportedOn), phrase.Number(*limit)))
}
