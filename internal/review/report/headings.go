package report

import (
	"slices"
	"strconv"

	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

func ruleTopic(name string) rules.Topic {
	for _, rule := range rules.Rules {
		if rule.Name == name {
			return rules.Topic{Title: rule.Title, Remedy: rule.Remedy}
		}
	}
	return rules.Topic{Title: phrase.Text(name)}
}

func topicOf(f rules.Finding) rules.Topic {
	if f.Topic != nil {
		return *f.Topic
	}
	return ruleTopic(f.Rule)
}

// heading is the findings that one title and one remedy fit.
type heading struct {
	rules.Topic
	// anchor is the name of the rule, with a number for each further topic under it.
	anchor   string
	findings []rules.Finding
}

// headings are in the order of the rules.
func (r *Review) headings() []heading {
	var all []heading
	for _, rule := range rules.Rules {
		var ofRule []heading
		for _, f := range r.findingsOf(rule) {
			i := slices.IndexFunc(ofRule, func(h heading) bool { return h.findings[0].Topic == f.Topic })
			if i < 0 {
				i = len(ofRule)
				ofRule = append(ofRule, heading{Topic: topicOf(f), anchor: anchorOf(rule, i)})
			}
			ofRule[i].findings = append(ofRule[i].findings, f)
		}
		all = append(all, ofRule...)
	}
	return all
}

func anchorOf(rule rules.Rule, topic int) string {
	if topic == 0 {
		return rule.Name
	}
	return rule.Name + "-" + strconv.Itoa(topic+1)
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
