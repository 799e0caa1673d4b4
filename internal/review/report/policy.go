package report

import (
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

var ruleOff = phrase.New("off", "отключено")

func (r *Review) policyTable() table {
	t := r.newTable(phrase.New("The policy", "Применённая политика"),
		column{ruleHeader, textColumn, 42},
		column{phrase.New("Name", "Идентификатор"), textColumn, 27},
		column{phrase.New("Result", "Результат"), textColumn, 20},
		column{phrase.New("Settings", "Параметры"), textColumn, 46},
	)
	var blank phrase.Phrase
	for _, rule := range rules.Rules {
		outcome, tone := r.outcome(rule)
		terms := r.terms(rule)
		if terms == nil {
			terms = []phrase.Phrase{blank}
		}
		t.add(tone, rule.Title, phrase.Text(rule.Name), outcome, terms[0])
		for _, term := range terms[1:] {
			t.add(plain, blank, blank, blank, term)
		}
	}
	if r.Policy.IncludeBlocked {
		t.note(phrase.New(
			"Blocked accounts are judged too on end dates, outside access, shared identities and conflicting groups.",
			"Сроки действия, внешний доступ, совпадение идентификаторов и конфликты полномочий проверялись и у заблокированных учётных записей."))
	} else {
		t.note(phrase.New(
			"Blocked accounts are judged only on the Administrator licence and approved groups.",
			"У заблокированных учётных записей проверялись только лицензия «Администратор» и согласование членства в группах."))
	}
	t.note(phrase.New("review.json has every list in full.", "Полные списки приведены в файле review.json."))
	return t
}

func (r *Review) terms(rule rules.Rule) []phrase.Phrase {
	if !rule.On(r.Policy) {
		return nil
	}
	var terms []phrase.Phrase
	if rule.Terms != nil {
		terms = rule.Terms(r.Policy)
	}
	if r.Policy.Warns(rule) {
		terms = append(terms, phrase.New("Warns only", "Не влияет на итог проверки"))
	}
	return terms
}

func (r *Review) outcome(rule rules.Rule) (phrase.Phrase, tone) {
	if !rule.On(r.Policy) {
		return ruleOff, muted
	}
	findings := r.findingsOf(rule)
	for _, g := range grades {
		if slices.ContainsFunc(findings, g.fits) {
			return g.words(), g.tone()
		}
	}
	return phrase.New("none found", "не выявлено"), good
}

func (r *Review) waiversTable() table {
	t := r.newTable(phrase.New("Waivers", "Исключения"),
		column{ruleHeader, textColumn, 34},
		column{phrase.New("Person", "Пользователь"), textColumn, 34},
		column{phrase.New("Reason", "Обоснование"), textColumn, 30},
		column{phrase.New("Until", "Действует по"), dateColumn, 20},
		column{statusHeader, textColumn, 24},
		column{phrase.New("Covers", "Распространяется на"), textColumn, 32},
	)
	for _, w := range r.Waivers {
		covers := ruleTopic(w.Rule).Title
		if w.Group != "" {
			covers = phrase.New("%s: only %s", "%s: только «%s»").With(covers, phrase.Text(w.Group))
		}
		state, tone := waiverState(w)
		t.add(tone, phrase.Text(w.Rule), phrase.Text(w.Person), phrase.Text(w.Reason), phrase.Text(w.Until), state, covers)
	}
	return t
}

func waiverState(w rules.WaiverState) (phrase.Phrase, tone) {
	switch {
	case w.RanOut:
		return phrase.New("ran out", "срок истёк"), caution
	case !w.Used:
		return phrase.New("unused", "не применялось"), muted
	}
	return phrase.New("in force", "действует"), plain
}

func (r *Review) unusedTable() table {
	t := r.newTable(phrase.New("Unused approvals", "Неиспользуемые согласования"),
		column{phrase.New("Entry in the policy", "Запись в политике"), textColumn, 110},
	)
	for _, line := range r.Unused {
		t.add(plain, line)
	}
	if t.Rows != nil {
		t.note(phrase.New(
			"Remove these from the policy: whoever gets such an e-mail next would inherit the approval.",
			"Удалите эти записи из политики, иначе согласование распространится на следующего владельца адреса."))
	}
	return t
}
