package rules

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/slclient"
)

func namesAnIdentity(link slclient.OIDCLink) bool { return key.Clean(link.NameIdentifier) != "" }

// oidcIdentity is a link as it compares. Letter case counts in the subject.
func oidcIdentity(link slclient.OIDCLink) string {
	return key.Fold(link.AuthenticationType) + "\n" + key.Clean(link.NameIdentifier)
}

func (c check) caveatOnOmittedLinks() {
	assumedUnlinked := c.where(func(p person) bool { return p.IsAssumedUnlinked && c.inScope(p) })
	names := convert.Each(assumedUnlinked, person.Label)
	c.addCaveatOn(names, phrase.New(
		"The server sent OIDC links for some accounts, and no list at all for these, so the review assumed that they have none: %s.",
		"Для части учётных записей сервер передал привязки OIDC, а для этих список не передал вовсе. Предполагается, что привязок у них нет: %s."))
}

func (c check) unlinked() {
	var oidcHidden, adHidden []person
	for _, p := range c.where(person.MayLogIn) {
		switch {
		case key.Clean(p.LinkToAD) != "", slices.ContainsFunc(p.OIDCLinks, namesAnIdentity):
		case p.Hides(directory.OIDCLinks) && !p.IsAssumedUnlinked:
			oidcHidden = append(oidcHidden, p)
		// Where nobody has an AD link, the company most likely does not use AD.
		case p.Hides(directory.ADLink) && c.ShowsADLinks:
			adHidden = append(adHidden, p)
		default:
			c.addViolation(p, phrase.New("may log in with no AD or OIDC link", "вход разрешён, привязки к AD или OIDC нет"))
		}
	}
	c.unjudgedIfHidden(oidcLinksField, oidcHidden)
	c.caveatOnOmittedLinks()
	c.unjudgedIfHidden(adLinkField, adHidden)
}

// claim is a person's hold on an identity, with the words that name it in a finding.
type claim struct {
	holder         person
	name, provider string
}

// sortKey keeps the letter case of an OIDC subject, in which it counts.
func (c claim) sortKey() string {
	if c.provider != "" {
		return c.name
	}
	return key.Fold(c.name)
}

// claims are keyed by the identity as it compares.
type claims map[string][]claim

// add takes people in order. One account with the same link twice shares nothing.
func (all claims) add(identity string, next claim) {
	earlier := all[identity]
	isRepeat := len(earlier) > 0 && earlier[len(earlier)-1].holder.ID == next.holder.ID
	if identity != "" && !isRepeat {
		all[identity] = append(earlier, next)
	}
}

// shared gives the sets of several claims to one identity, sorted by the identity as people read it.
func (all claims) shared() [][]claim {
	var sets [][]claim
	for _, set := range all {
		if len(set) > 1 {
			sets = append(sets, set)
		}
	}
	slices.SortFunc(sets, func(a, b []claim) int {
		return cmp.Or(
			cmp.Compare(key.Fold(a[0].provider), key.Fold(b[0].provider)),
			cmp.Compare(a[0].sortKey(), b[0].sortKey()),
		)
	})
	return sets
}

// findShared gives a finding to each holder of an identity that has several.
func (c check) findShared(all claims, detail func(shared claim, holders phrase.Phrase) phrase.Phrase) {
	for _, set := range all.shared() {
		for _, shared := range set {
			c.addViolation(shared.holder, detail(shared, phrase.Number(len(set))))
		}
	}
}

// unjudgedIfHiddenAmong records those whose value is hidden, unless there is nobody to share it with.
func (c check) unjudgedIfHiddenAmong(people []person, value directory.Values, field hiddenField) {
	if len(people) > 1 {
		c.unjudgedIfHidden(field, c.where(func(p person) bool { return c.inScope(p) && p.Hides(value) }))
	}
}

func (c check) sharedEmails() {
	people := c.where(c.inScope)
	c.unjudgedIfHiddenAmong(people, directory.Email, emailField)
	all := claims{}
	for _, p := range people {
		all.add(p.emailKey, claim{holder: p, name: p.Email})
	}
	c.findShared(all, func(_ claim, holders phrase.Phrase) phrase.Phrase {
		return phrase.New("is one of %s accounts with this e-mail", "адрес указан в нескольких учётных записях (всего %s)").With(holders)
	})
}

func (c check) sharedOIDCIdentities() {
	all := claims{}
	var hidden []person
	for _, p := range c.where(c.inScope) {
		isWhole := !p.Hides(directory.OIDCLinks) || p.IsAssumedUnlinked
		for _, link := range p.OIDCLinks {
			if key.Clean(link.AuthenticationType) == "" || !namesAnIdentity(link) {
				isWhole = false
				continue
			}
			all.add(oidcIdentity(link), claim{holder: p, name: link.NameIdentifier, provider: link.AuthenticationType})
		}
		if !isWhole {
			hidden = append(hidden, p)
		}
	}
	c.unjudgedIfHidden(oidcLinksField, hidden)
	c.caveatOnOmittedLinks()
	c.findShared(all, func(shared claim, holders phrase.Phrase) phrase.Phrase {
		return phrase.New(
			"is one of %s accounts linked to %s at %s",
			"идентификатор %[2]s провайдера %[3]s привязан к нескольким учётным записям (всего %[1]s)",
		).With(holders, phrase.Text(shared.name), phrase.Text(shared.provider))
	})
}

func (c check) sharedADLinks() {
	if !c.ShowsADLinks {
		c.addCaveat(phrase.New(
			"No account shows an AD link, so the review assumed that none has one, and shared_ad_link had nothing to compare. "+
				"If you do not use Active Directory, or this server does not send its links, set forbid_shared_ad_links = false.",
			"Сервер не передал привязку к AD ни для одной учётной записи. Предполагается, что привязок нет, поэтому правило shared_ad_link фактически не проверялось. "+
				"Если Active Directory не используется или сервер не передаёт привязки, задайте forbid_shared_ad_links = false."))
		return
	}
	people := c.where(c.inScope)
	c.unjudgedIfHiddenAmong(people, directory.ADLink, adLinkField)
	all := claims{}
	for _, p := range people {
		all.add(key.Fold(p.LinkToAD), claim{holder: p, name: p.LinkToAD})
	}
	c.findShared(all, func(shared claim, holders phrase.Phrase) phrase.Phrase {
		return phrase.New(
			"is one of %s accounts linked to %s in AD",
			"пользователь AD %[2]s привязан к нескольким учётным записям (всего %[1]s)",
		).With(holders, phrase.Text(shared.name))
	})
}
