package rules

import (
	"slices"

	"terraform-provider-streamline/internal/review/phrase"
)

// hiddenField words something that a server may hide, and how to get it shown.
type hiddenField struct{ name, remedy phrase.Phrase }

var (
	licenseField = hiddenField{
		name: phrase.New("licence", "тип лицензии"),
		remedy: phrase.New(
			"use an Administrator account and a server that sends licences",
			"нужны учётная запись с лицензией «Администратор» и сервер, передающий лицензии"),
	}
	endDateField = hiddenField{
		name: phrase.New("end date", "срок действия"),
		remedy: phrase.New(
			"use an Administrator account and a server that sends end dates",
			"нужны учётная запись с лицензией «Администратор» и сервер, передающий сроки действия"),
	}
	emailField = hiddenField{
		name: phrase.New("e-mail", "адрес электронной почты"),
		remedy: phrase.New(
			"use an account that sees e-mails, or switch the rule off",
			"используйте учётную запись, которой видны адреса, или отключите правило"),
	}
	adLinkField = hiddenField{
		name: phrase.New("AD link", "привязка к AD"),
		remedy: phrase.New(
			"use an account and a server that show them, or switch the rule off",
			"нужны учётная запись и сервер, которые её показывают; иначе отключите правило"),
	}
	oidcLinksField = hiddenField{
		name: phrase.New("OIDC links", "привязки OIDC"),
		remedy: phrase.New(
			"use Streamline 3.29 or later, or switch the rule off",
			"обновите Streamline до версии 3.29 или отключите правило"),
	}

	cannotBeJudged = phrase.New("cannot be judged: %s", "невозможно проверить: %s")
)

// namesInASentence is how many people a sentence about missing data names before it counts the rest.
const namesInASentence = 3

// unjudgedIfHidden records that the rule needs a value that the server hid for these people.
func (c check) unjudgedIfHidden(field hiddenField, people []person) {
	why := func(names phrase.Phrase) phrase.Phrase {
		return phrase.New("the server did not show the %s of %s; %s", "сервер не передал данные: %s (%s); %s").
			With(field.name, names, field.remedy)
	}
	c.unjudgedOnHidden = append(c.unjudgedOnHidden, c.unjudgedOnMissingData(people, why)...)
}

// unjudgedOnMissingData gives one finding for all the people, and one of their own to each who has a waiver.
func (c check) unjudgedOnMissingData(people []person, why func(names phrase.Phrase) phrase.Phrase) []Finding {
	var findings []Finding
	var names []string
	for _, p := range people {
		if c.waiversOf(p) == nil {
			names = append(names, p.Label())
			continue
		}
		detail := cannotBeJudged.With(why(phrase.Text(p.Label())))
		findings = append(findings, c.findingAbout(p, Unjudged, detail))
	}
	if len(names) == 0 {
		return findings
	}
	detail := cannotBeJudged.With(why(phrase.Some(names, namesInASentence)))
	return slices.Insert(findings, 0, c.newFinding(Unjudged, detail))
}

// addUnjudged records a reason that is no one person's, and so no waiver covers it.
func (c check) addUnjudged(why phrase.Phrase) {
	finding := c.newFinding(Unjudged, cannotBeJudged.With(why))
	c.noteSoftening(finding)
	c.otherUnjudged = append(c.otherUnjudged, finding)
}

// addUnjudgedFor records a reason to think that a finding of p is hidden.
func (c check) addUnjudgedFor(p person, why phrase.Phrase) {
	c.otherUnjudged = append(c.otherUnjudged, c.findingAbout(p, Unjudged, cannotBeJudged.With(why)))
}
