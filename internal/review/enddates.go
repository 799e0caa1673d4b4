package review

import (
	"strings"
	"time"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/slclient"
)

// dated gives the people who have an end date, and records those whose end date is hidden.
func (a *audit) dated(keep func(person) bool) []person {
	a.notShown(endDates, a.where(func(p person) bool { return p.NeverExpires == slclient.Unsaid && keep(p) }))
	return a.where(func(p person) bool { return p.NeverExpires == slclient.No && keep(p) })
}

func (a *audit) daysAhead(days int) time.Time { return a.Now.Add(time.Duration(days) * 24 * time.Hour) }

func endDate(p person) phrase.Phrase { return phrase.Text(p.ExpiresAt.Format(time.DateOnly)) }

// It is not known whether an account still works on its end date, so that day counts as past.
func (a *audit) expiredLogins() {
	for _, p := range a.dated(person.mayLogIn) {
		if !p.ExpiresAt.After(a.Now) {
			a.find(p, phrase.New("ended on %s and may still log in", "срок действия истёк %s, но вход разрешён").With(endDate(p)))
		}
	}
}

func (a *audit) expiringSoon() {
	for _, p := range a.dated(a.inScope) {
		if p.ExpiresAt.After(a.Now) && !p.ExpiresAt.After(a.daysAhead(*a.Policy.ExpiryWarningDays)) {
			a.find(p, phrase.New("ends on %s", "срок действия истекает %s").With(endDate(p)))
		}
	}
}

// isOutsider gives a test that also holds for an account with no e-mail, or with several.
func (a *audit) isOutsider() func(person) bool {
	internal := map[string]bool{}
	for _, domain := range a.Policy.InternalEmailDomains {
		internal[key.Domain(domain)] = true
	}
	return func(p person) bool {
		local, domain, _ := strings.Cut(p.email, "@")
		return a.inScope(p) && (local == "" || domain == "" || !internal[domain])
	}
}

func (a *audit) outsidersWithNoEnd() {
	var hidden []person
	for _, p := range a.where(a.isOutsider()) {
		switch {
		case p.NeverExpires == slclient.Unsaid:
			hidden = append(hidden, p)
		case p.NeverExpires == slclient.No:
		case p.email == "":
			a.find(p, phrase.New("has no e-mail and no end date", "адрес электронной почты не указан, срок действия не ограничен"))
		default:
			a.find(p, phrase.New("has an outside e-mail and no end date", "внешний адрес электронной почты, срок действия не ограничен"))
		}
	}
	a.notShown(endDates, hidden)
}

func (a *audit) outsidersWithLongTerms() {
	days := *a.Policy.OutsiderMaxDays
	for _, p := range a.dated(a.isOutsider()) {
		if p.ExpiresAt.After(a.daysAhead(days)) {
			a.find(p, phrase.New("is an outside account that ends on %s, more than %s days ahead", "внешняя учётная запись действует до %s, дольше допустимых %s дн.").
				With(endDate(p), phrase.Number(days)))
		}
	}
}
