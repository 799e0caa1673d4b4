package report

import (
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

var statuses = []rules.Status{rules.Violation, rules.Unjudged, rules.Warning, rules.Waived}

var statusWords = map[rules.Status]struct {
	one, many phrase.Phrase
	tone      tone
}{
	rules.Violation: {phrase.New("violation", "нарушение"), phrase.New("Violations", "Нарушения"), bad},
	rules.Unjudged:  {phrase.New("not judged", "не проверено"), phrase.New("Not judged", "Не проверено"), bad},
	rules.Warning:   {phrase.New("warning", "предупреждение"), phrase.New("Warnings", "Предупреждения"), caution},
	rules.Waived:    {phrase.New("waived", "исключение"), phrase.New("Waived", "Исключения"), muted},
}

// grade is a status, with whether the rule was broken or could not be judged. The two need different action.
type grade struct {
	status   rules.Status
	isBreach bool
}

// grades are in the order of their gravity.
var grades = []grade{
	{rules.Violation, true},
	{rules.Unjudged, false},
	{rules.Warning, true},
	{rules.Warning, false},
	{rules.Waived, true},
	{rules.Waived, false},
}

func (g grade) words() phrase.Phrase {
	status := statusWords[g.status].one
	if g.isBreach || g.status == rules.Unjudged {
		return status
	}
	return phrase.New("%s: could not be judged", "%s: проверить не удалось").With(status)
}

func (g grade) tone() tone { return statusWords[g.status].tone }

func (g grade) fits(f rules.Finding) bool { return f.Status == g.status && f.IsBreach == g.isBreach }

func count[T any](items []T, counts func(T) bool) int {
	n := 0
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

func countStatus(findings []rules.Finding, status rules.Status) int {
	return count(findings, func(f rules.Finding) bool { return f.Status == status })
}

func (r *Review) findingsOf(rule rules.Rule) []rules.Finding {
	var findings []rules.Finding
	for _, f := range r.Findings {
		if f.Rule == rule.Name {
			findings = append(findings, f)
		}
	}
	return findings
}

// gravestFirst is for a list that may be cut short: what fails the review must not be what is left out.
func gravestFirst(findings []rules.Finding) []rules.Finding {
	rank := map[rules.Status]int{rules.Unjudged: 0, rules.Violation: 1, rules.Warning: 2, rules.Waived: 3}
	byRank := func(a, b rules.Finding) int { return rank[a.Status] - rank[b.Status] }
	return slices.SortedStableFunc(slices.Values(findings), byRank)
}
