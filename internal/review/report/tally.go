package report

import (
	"slices"

	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
)

var statuses = []review.Status{review.Violation, review.Unjudged, review.Warning, review.Waived}

var statusWords = map[review.Status]struct {
	one, many phrase.Phrase
	tone      tone
}{
	review.Violation: {phrase.New("violation", "нарушение"), phrase.New("Violations", "Нарушения"), bad},
	review.Unjudged:  {phrase.New("not judged", "не проверено"), phrase.New("Not judged", "Не проверено"), bad},
	review.Warning:   {phrase.New("warning", "предупреждение"), phrase.New("Warnings", "Предупреждения"), doubtful},
	review.Waived:    {phrase.New("waived", "исключение"), phrase.New("Waived", "Исключения"), muted},
}

// grade is a status, with whether the rule was broken or could not be judged. The two need different action.
type grade struct {
	status   review.Status
	isBreach bool
}

// grades are in the order of their gravity.
var grades = []grade{
	{review.Violation, true},
	{review.Unjudged, false},
	{review.Warning, true},
	{review.Warning, false},
	{review.Waived, true},
	{review.Waived, false},
}

func (g grade) words() phrase.Phrase {
	status := statusWords[g.status].one
	if g.isBreach || g.status == review.Unjudged {
		return status
	}
	return phrase.New("%s: could not be judged", "%s: проверить не удалось").With(status)
}

func (g grade) tone() tone { return statusWords[g.status].tone }

func (g grade) fits(f review.Finding) bool { return f.Status == g.status && f.IsBreach == g.isBreach }

func count[T any](items []T, counts func(T) bool) int {
	n := 0
	for _, item := range items {
		if counts(item) {
			n++
		}
	}
	return n
}

func countStatus(findings []review.Finding, status review.Status) int {
	return count(findings, func(f review.Finding) bool { return f.Status == status })
}

func (r *Review) findingsOf(rule review.Rule) []review.Finding {
	var findings []review.Finding
	for _, f := range r.Findings {
		if f.Rule == rule.Name {
			findings = append(findings, f)
		}
	}
	return findings
}

// gravestFirst is for a list that may be cut short: what fails the review must not be what is left out.
func gravestFirst(findings []review.Finding) []review.Finding {
	rank := map[review.Status]int{review.Unjudged: 0, review.Violation: 1, review.Warning: 2, review.Waived: 3}
	byRank := func(a, b review.Finding) int { return rank[a.Status] - rank[b.Status] }
	return slices.SortedStableFunc(slices.Values(findings), byRank)
}

func ruleTitle(name string) phrase.Phrase {
	for _, rule := range review.Rules {
		if rule.Name == name {
			return rule.Title
		}
	}
	return phrase.Text(name)
}
