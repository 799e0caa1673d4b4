package report

import (
	"slices"
	"time"

	"terraform-provider-streamline/internal/review/phrase"
)

func (r *Review) changesTable() table {
	t := r.newTable(phrase.New("Changes", "Изменения"), slices.Concat(r.personColumns(), []column{
		{phrase.New("Change", "Изменение"), textColumn, 26},
		{phrase.New("Before", "Было"), textColumn, 24},
		{phrase.New("After", "Стало"), textColumn, 24},
		accountID,
	})...)
	if r.Previous == nil {
		return t
	}
	t.note(phrase.New("Changes since the review of %s at %s: %s.", "Изменений после проверки от %s (сервер %s): %s.").With(
		phrase.Text(r.Previous.Started.Format(time.RFC3339)),
		phrase.Text(r.Previous.Endpoint),
		phrase.Number(len(r.Changes)),
	))
	t.note(r.NotCompared...)
	for _, c := range r.Changes {
		person := r.personCells(c.Account.ID, c.Account.FullName, c.Account.Email)
		t.add(plain, append(person, c.Kind.Title, c.Before, c.After, phrase.Text(c.Account.ID))...)
	}
	return t
}
