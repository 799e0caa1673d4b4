package rules

import (
	"strings"
	"time"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/slclient"
)

// withEndDateShown narrows the people to those whose end date, or lack of one, is known. It records the others.
func (c check) withEndDateShown(keep func(person) bool) []person {
	c.unjudgedIfHidden(endDateField, c.where(func(p person) bool { return p.Hides(directory.EndDate) && keep(p) }))
	return c.where(func(p person) bool { return !p.Hides(directory.EndDate) && keep(p) })
}

func (p person) endsBy(moment time.Time) bool {
	return p.NeverExpires == slclient.No && !p.ExpiresAt.After(moment)
}

func (c check) daysAhead(days int) time.Time { return c.Now.Add(time.Duration(days) * 24 * time.Hour) }

// It is not known whether an account still works on its end date, so that day counts as past.
func (c check) expiredLogins() {
	for _, p := range c.withEndDateShown(person.MayLogIn) {
		if p.endsBy(c.Now) {
			c.addViolation(p, phrase.New("ended on %s and may still log in", "срок действия истёк %s, но вход разрешён").With(EndDate(p.Account)))
		}
	}
}

func (c check) expiringSoon() {
	horizon := c.daysAhead(*c.Policy.ExpiryWarningDays)
	for _, p := range c.withEndDateShown(c.inScope) {
		if p.endsBy(horizon) && !p.endsBy(c.Now) {
			c.addViolation(p, phrase.New("ends on %s", "срок действия истекает %s").With(EndDate(p.Account)))
		}
	}
}

// outsiders gives the outside accounts that breach the rule. An account with no e-mail, or with several, is outside.
// One whose e-mail is hidden may be inside, and is recorded as such.
func (c check) outsiders(breaches func(person) bool) []person {
	internal := map[string]bool{}
	for _, domain := range c.Policy.InternalEmailDomains {
		internal[key.Domain(domain)] = true
	}
	mayBeOutsider := func(p person) bool {
		local, domain, _ := strings.Cut(p.emailKey, "@")
		return c.inScope(p) && (local == "" || domain == "" || !internal[domain])
	}
	var outsiders, emailHidden []person
	for _, p := range c.withEndDateShown(mayBeOutsider) {
		switch {
		case !breaches(p):
		case p.Hides(directory.Email):
			emailHidden = append(emailHidden, p)
		default:
			outsiders = append(outsiders, p)
		}
	}
	c.unjudgedIfHidden(emailField, emailHidden)
	return outsiders
}

func (c check) outsidersWithNoEnd() {
	neverEnds := func(p person) bool { return p.NeverExpires == slclient.Yes }
	for _, p := range c.outsiders(neverEnds) {
		if p.emailKey == "" {
			c.addViolation(p, phrase.New("has no e-mail and no end date", "адрес электронной почты не указан, срок действия не ограничен"))
		} else {
			c.addViolation(p, phrase.New("has an outside e-mail and no end date", "внешний адрес электронной почты, срок действия не ограничен"))
		}
	}
}

func (c check) outsidersWithLongTerms() {
	days := *c.Policy.OutsiderMaxDays
	endsTooLate := func(p person) bool { return p.NeverExpires == slclient.No && !p.endsBy(c.daysAhead(days)) }
	for _, p := range c.outsiders(endsTooLate) {
		c.addViolation(p, phrase.New(
			"is an outside account that ends on %s, more than %s days ahead",
			"внешняя учётная запись действует до %s, дольше допустимых %s дн.",
		).With(EndDate(p.Account), phrase.Number(days)))
	}
}
