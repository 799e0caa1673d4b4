package report

import (
	"cmp"
	"time"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/signoff"
)

// factsTable has a name and a value in each row.
func (s Settings) factsTable(title phrase.Phrase) table {
	return s.newTable(title,
		column{phrase.New("Item", "Реквизит"), textColumn, 30},
		column{valueHeader, textColumn, 88},
	)
}

func (s Settings) startedCell() phrase.Phrase {
	return phrase.Text(s.Started.Format(time.RFC3339) + " (" + s.Started.Location().String() + ")")
}

func (s Settings) runTable() table {
	noAccount := phrase.New("not known: no user name was given", "неизвестна: имя пользователя не задано")
	noAsOf := phrase.New("the start of the run", "момент начала проверки")

	t := s.factsTable(phrase.New("The run", "Сведения о проверке"))
	t.add(plain, signoff.ServerLabel, cmp.Or(phrase.Text(s.Endpoint), notShown))
	t.add(plain, phrase.New("Read as", "Учётная запись, под которой получены данные"), cmp.Or(phrase.Text(s.ReadAs), noAccount))
	t.add(plain, signoff.StartedLabel, s.startedCell())
	t.add(plain, signoff.RunHeader, phrase.Text(s.RunID()))
	t.add(plain, phrase.New("Judged as of", "Сроки оценены на"), cmp.Or(phrase.Text(s.AsOf), noAsOf))
	t.add(plain, phrase.New("Provider version", "Версия провайдера"), phrase.Text(s.Version))
	return t
}

func (r *Review) limitsTable() table {
	t := r.newTable(phrase.New("What this review cannot show", "Ограничения проверки"))
	t.note(phrase.New(
		"Streamline's API does not give security roles, the nesting of groups or the time of the last login, so none of them was reviewed.",
		"API Streamline не передаёт роли безопасности, вложенность групп и время последнего входа, поэтому они не проверялись."))
	var unlisted []string
	for _, account := range r.Accounts {
		if account.Unlisted {
			unlisted = append(unlisted, account.Label())
		}
	}
	if unlisted != nil {
		t.note(phrase.New(
			"These may log in but are missing from the server's main list, so less may be known of them: %s.",
			"Этим пользователям разрешён вход, но в общем списке сервера их нет, и сведения о них могут быть неполными: %s.",
		).With(phrase.Some(unlisted, 30)))
	}
	return t
}
