package rules

import (
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
)

// withoutApproval takes everyone who needs an approval, and gives those whom the argument's list does not name.
// An e-mail approves one person, and people can change theirs, so an entry that several accounts hold is unjudged or a caveat.
func (c check) withoutApproval(argument string, approved entries, inNeed []person) []person {
	c.warnOfStrayEntries(argument, approved.asTyped, "")
	inNeedByEmail := groupByEmail(inNeed)
	var unapproved []person
	for _, p := range inNeed {
		byID, byEmail := approved.match(p)
		switch {
		case byID:
		case !byEmail:
			unapproved = append(unapproved, p)
		case len(inNeedByEmail[p.emailKey]) > 1:
			c.addUnjudgedFor(p, phrase.New(
				"the entry %s in %s would approve several accounts: %s; list the id of each approved one instead",
				"запись %s в %s относится к нескольким учётным записям: %s; укажите вместо неё идентификаторы согласованных учётных записей",
			).With(phrase.Text(p.emailKey), phrase.Text(argument), namesWithIDs(inNeedByEmail[p.emailKey])))
		case len(c.byEmail()[p.emailKey]) > 1:
			c.addCaveat(phrase.New(
				"Several accounts hold the e-mail %s, and its entry in %s was taken to approve %s. If that is right, replace the entry with that id.",
				"Адрес %s указан в нескольких учётных записях; предполагается, что запись в %s относится к пользователю %s. Если это так, укажите вместо адреса его идентификатор.",
			).With(phrase.Text(p.emailKey), phrase.Text(argument), phrase.Text(p.String())))
		}
	}
	return unapproved
}

func namesWithIDs(people []person) phrase.Phrase {
	const most = 10
	names := convert.Each(people[:min(len(people), most)], person.String)
	return phrase.SomeOf(names, len(people))
}
