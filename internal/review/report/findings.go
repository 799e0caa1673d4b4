package report

import (
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

var (
	findingsTitle = phrase.New("Findings", "Замечания")
	findingHeader = phrase.New("Finding", "Замечание")
	ruleHeader    = phrase.New("Rule", "Правило")
	statusHeader  = phrase.New("Status", "Статус")
)

func (r *Review) findingCells(f rules.Finding) []phrase.Phrase {
	cells := []phrase.Phrase{statusWords[f.Status].one}
	cells = append(cells, r.personCells(f.PersonID, f.FullName, f.Email)...)
	return append(cells, f.Detail, phrase.Text(f.PersonID))
}

// findingsTable has every finding, with its rule and the account's id.
func (r *Review) findingsTable() table {
	t := r.newTable(findingsTitle, slices.Concat(
		[]column{
			{ruleHeader, textColumn, 27},
			{phrase.New("What the rule finds", "Название правила"), textColumn, 36},
			{statusHeader, textColumn, 17},
		},
		r.personColumns(),
		[]column{{findingHeader, textColumn, 70}, accountID},
	)...)
	for _, f := range gravestFirst(r.Findings) {
		rule := []phrase.Phrase{phrase.Text(f.Rule), topicOf(f).Title}
		t.add(statusWords[f.Status].tone, slices.Concat(rule, r.findingCells(f))...)
	}
	return t
}

// ruleTables have the same findings under a heading for each rule.
func (r *Review) ruleTables() []table {
	columns := slices.Concat(
		[]column{{statusHeader, textColumn, 21}},
		r.personColumns(),
		[]column{{findingHeader, textColumn, 50}, accountID},
	)
	var tables []table
	for _, h := range r.headings() {
		t := r.newTable(h.titleWithCount(), columns...)
		t.ID = h.anchor
		for _, f := range gravestFirst(h.findings) {
			t.add(statusWords[f.Status].tone, r.findingCells(f)...).Profile = r.profileURL(f.PersonID)
		}
		tables = append(tables, t)
	}
	return tables
}

// titleWithCount counts breaches only, so that missing data never reads as so many people at fault.
func (h heading) titleWithCount() phrase.Phrase {
	breaches := count(h.findings, func(f rules.Finding) bool { return f.IsBreach })
	switch breaches {
	case 0:
		return phrase.New("%s: could not be judged", "%s: проверить не удалось").With(h.Title)
	case len(h.findings):
		return phrase.Text("%s: %s").With(h.Title, phrase.Number(breaches))
	}
	return phrase.New("%s: %s, and some could not be judged", "%s: %s, часть проверить не удалось").
		With(h.Title, phrase.Number(breaches))
}
