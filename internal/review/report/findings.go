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
