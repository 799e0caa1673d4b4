package rules

import (
	"maps"
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
)

// These word a rule's settings for the reports, one line each.

// someOf keeps a list as long as the directory from burying the rest of a report.
func someOf(list []string) phrase.Phrase {
	if len(list) == 0 {
		return phrase.New("none", "нет")
	}
	return phrase.Some(list, 30)
}

func administratorTerms(p Policy) []phrase.Phrase {
	return []phrase.Phrase{phrase.New("Approved: %s", "Согласованы: %s").With(someOf(p.AllowedAdministrators))}
}

func seatTerms(p Policy) (terms []phrase.Phrase) {
	for _, name := range slices.Sorted(maps.Keys(p.LicenseSeatCaps)) {
		seats := phrase.Number(p.LicenseSeatCaps[name])
		terms = append(terms, phrase.New("%s: at most %s", "%s: не более %s").With(LicenseName(name), seats))
	}
	return []phrase.Phrase{phrase.Join("; ", terms...)}
}

func warningTerms(p Policy) []phrase.Phrase {
	return []phrase.Phrase{phrase.New("Days ahead: %s", "Предупреждать за %s дн.").With(phrase.Number(*p.ExpiryWarningDays))}
}

func domainTerms(p Policy) []phrase.Phrase {
	return []phrase.Phrase{phrase.New("Own domains: %s", "Домены организации: %s").With(someOf(p.InternalEmailDomains))}
}

func outsiderTerms(p Policy) []phrase.Phrase {
	return []phrase.Phrase{phrase.New("Longest term in days: %s", "Предельный срок, дней: %s").With(phrase.Number(*p.OutsiderMaxDays))}
}

func staffTerms(p Policy) (terms []phrase.Phrase) {
	if file := p.StaffFile; file != nil {
		terms = append(terms, phrase.New("Staff file: %s", "Кадровая выгрузка: %s").With(phrase.Text(file.Path)))
		if file.StatusColumn != "" {
			terms = append(terms, phrase.New("Employed statuses: %s", "Статусы работающих: %s").With(someOf(file.EmployedStatuses)))
		}
	}
	if p.StaffEmails != nil {
		terms = append(terms, phrase.New("Listed in the policy: %s", "Перечислены в политике: %s").With(someOf(p.StaffEmails)))
	}
	return terms
}

func memberTerms(p Policy) (terms []phrase.Phrase) {
	for _, name := range slices.Sorted(maps.Keys(p.ApprovedGroupMembers)) {
		approved := someOf(p.ApprovedGroupMembers[name])
		terms = append(terms, phrase.New("Approved for %s: %s", "Согласованы для группы «%s»: %s").With(phrase.Text(name), approved))
	}
	return terms
}

func conflictTerms(p Policy) (terms []phrase.Phrase) {
	for _, set := range p.ExclusiveGroups {
		terms = append(terms, phrase.New("At most one of: %s", "Не более одной из групп: %s").With(someOf(set)))
	}
	return terms
}

func dueTerms(p Policy) []phrase.Phrase {
	if p.SignOff.Due == "" {
		return nil
	}
	return []phrase.Phrase{phrase.New("Only warns through %s", "До %s включительно не влияет на итог проверки").With(phrase.Text(p.SignOff.Due))}
}

func signOffTerms(p Policy) []phrase.Phrase {
	age := phrase.New("The signed review's age is not checked", "Давность подписанной проверки не проверяется")
	if limit := p.SignOff.MaxAgeDays; limit != nil {
		age = phrase.New("The signed review may be at most %s days old", "Допустимая давность подписанной проверки, дней: %s").
			With(phrase.Number(*limit))
	}
	return append(dueTerms(p), age)
}
