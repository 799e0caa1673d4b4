package report

import (
	"cmp"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

var (
	notShown      = signoff.NotShown
	measureHeader = phrase.New("Measure", "Показатель")
	valueHeader   = phrase.New("Value", "Значение")
)

func (r *Review) caveatsTable() table {
	t := r.newTable(phrase.New("Caveats", "Оговорки"))
	t.note(r.Caveats...)
	return t
}

func (r *Review) countsTable() table {
	t := r.newTable(phrase.New("At a glance", "Итоги"),
		column{measureHeader, textColumn, 50},
		column{valueHeader, numberColumn, 14},
	)
	mayLogIn := count(r.Accounts, directory.Account.MayLogIn)
	t.add(plain, accountsTitle, phrase.Number(len(r.Accounts)))
	t.add(plain, signoff.MayLogInHeader, phrase.Number(mayLogIn))
	t.add(plain, phrase.New("Blocked", "Заблокированы"), phrase.Number(len(r.Accounts)-mayLogIn))
	for _, status := range statuses {
		n := countStatus(r.Findings, status)
		t.add(toneUnlessZero(n, statusWords[status].tone), statusWords[status].many, phrase.Number(n))
	}
	return t
}

func toneUnlessZero(n int, tone tone) tone {
	if n == 0 {
		return plain
	}
	return tone
}

func (r *Review) actionsTable() table {
	t := r.newTable(phrase.New("What to do", "Что нужно сделать"),
		column{phrase.New("Problem", "Несоответствие"), textColumn, 46},
		column{phrase.New("Findings", "Замечаний"), numberColumn, 12},
		column{phrase.New("Action", "Мера"), textColumn, 60},
	)
	headings := r.headings()
	for _, g := range grades {
		if g.status == rules.Waived {
			continue
		}
		for _, h := range headings {
			n := count(h.findings, g.fits)
			if n == 0 {
				continue
			}
			problem, action := actionFor(h.Topic, g)
			t.add(g.tone(), problem, phrase.Number(n), action).Target = h.anchor
		}
	}
	if len(r.Caveats) > 0 {
		t.note(phrase.New("Clear each caveat as it says.", "Устраните причины оговорок: порядок действий указан в каждой из них."))
	} else if t.Rows == nil {
		on := count(rules.Rules, func(rule rules.Rule) bool { return rule.On(r.Policy) })
		t.note(phrase.New("Nothing, by the rules that are on: %s of %s.", "Принимать меры не требуется. Включено правил: %s из %s.").
			With(phrase.Number(on), phrase.Number(len(rules.Rules))))
	}
	return t
}

func actionFor(topic rules.Topic, g grade) (problem, action phrase.Phrase) {
	problem = topic.Title
	if g.status != rules.Violation {
		problem = phrase.Text("%s (%s)").With(topic.Title, g.words())
	}
	if g.isBreach {
		return problem, topic.Remedy
	}
	return problem, phrase.New(
		"Get the missing data or settle the doubt as the finding says, and run the review again.",
		"Устраните причину, указанную в замечании, и повторите проверку.")
}

func (r *Review) seatsTable() table {
	t := r.newTable(phrase.New("Licence seats", "Использование лицензий"),
		column{signoff.LicenseHeader, textColumn, 46},
		column{phrase.New("In use", "Занято"), numberColumn, 12},
		column{phrase.New("Cap", "Лимит"), textColumn, 60},
	)
	for _, seat := range rules.Seats(r.Accounts, r.Policy.LicenseSeatCaps) {
		name := cmp.Or(rules.LicenseName(seat.License), notShown)
		used := phrase.Number(seat.Used)
		switch {
		case seat.Cap == nil:
			t.add(plain, name, used, phrase.New("not set", "не задан"))
		case seat.Used > *seat.Cap:
			excess := phrase.Number(seat.Used - *seat.Cap)
			t.add(bad, name, used, phrase.New("%s, exceeded by %s", "%s, превышен на %s").With(phrase.Number(*seat.Cap), excess))
		default:
			t.add(plain, name, used, phrase.Number(*seat.Cap))
		}
	}
	return t
}
