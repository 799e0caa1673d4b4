package review

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/phrase"
)

// value is something that a server may hide, and how to get it shown.
type value struct{ name, remedy phrase.Phrase }

var (
	licenses = value{phrase.New("licence", "тип лицензии"),
		phrase.New("use an Administrator account and a server that sends licences", "нужны учётная запись с лицензией «Администратор» и сервер, передающий лицензии")}
	endDates = value{phrase.New("end date", "срок действия"),
		phrase.New("use an Administrator account and a server that sends end dates", "нужны учётная запись с лицензией «Администратор» и сервер, передающий сроки действия")}
	oidcLinks = value{phrase.New("OIDC links", "привязки OIDC"),
		phrase.New("use Streamline 3.29 or later, or switch the rule off", "обновите Streamline до версии 3.29 или отключите правило")}
	emails = value{phrase.New("e-mail", "адрес электронной почты"),
		phrase.New("use an account that sees e-mails, or switch the rule off", "используйте учётную запись, которой видны адреса, или отключите правило")}

	cannotBeJudged = phrase.New("cannot be judged: %s", "невозможно проверить: %s")
)

// notShown records that the current rule needs a value that the server hid for these people.
func (a *audit) notShown(v value, people []person) {
	a.hidden = append(a.hidden, a.lacking(people, func(names phrase.Phrase) phrase.Phrase {
		return phrase.New("the server did not show the %s of %s; %s", "сервер не передал %s (%s); %s").With(v.name, names, v.remedy)
	})...)
}

// lacking gives one finding for all whose data is missing, and one of their own to each who has a waiver.
func (a *audit) lacking(people []person, why func(names phrase.Phrase) phrase.Phrase) (findings []Finding) {
	var names []string
	for _, p := range people {
		name := cmp.Or(p.FullName, p.ID)
		if a.hasWaiver(p) {
			findings = append(findings, a.about(p, Unjudged, cannotBeJudged.With(why(phrase.Text(name)))))
		} else {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return findings
	}
	return slices.Insert(findings, 0, a.finding(Unjudged, cannotBeJudged.With(why(phrase.Some(names, 3)))))
}

// cannotJudge records a reason that lies in the policy, which no waiver covers.
func (a *audit) cannotJudge(why phrase.Phrase) {
	a.unjudgeable = append(a.unjudgeable, a.finding(Unjudged, cannotBeJudged.With(why)))
}
