package review

import (
	"cmp"
	"slices"

	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/slclient"
)

func (a *audit) unlinked() {
	var hidden []person
	for _, p := range a.where(func(p person) bool { return p.mayLogIn() && key.Clean(p.LinkToAD) == "" }) {
		switch {
		case p.OIDCLinks == nil:
			hidden = append(hidden, p)
		// A link that names no identity links to nothing.
		case !slices.ContainsFunc(p.OIDCLinks, func(link slclient.OIDCLink) bool { return key.Clean(link.NameIdentifier) != "" }):
			a.find(p, phrase.New("may log in with no AD or OIDC link", "вход разрешён, привязки к AD или OIDC нет"))
		}
	}
	a.notShown(oidcLinks, hidden)
}

func (a *audit) notOnStaff() {
	listed := newEntries(a.Policy.StaffEmails)
	for _, p := range a.people {
		standing := a.Staff.People[p.email]
		if !p.mayLogIn() || standing.Employed || listed.cover(p) {
			continue
		}
		detail := phrase.New("may log in and is not on the staff list", "вход разрешён, в списке работников не числится")
		if standing.LastDay != "" {
			detail = phrase.New("%s: the last working day was %s", "%s: дата увольнения %s").With(detail, phrase.Text(standing.LastDay))
		} else if standing.Status != "" {
			detail = phrase.New("%s: the status is %s", "%s: статус «%s»").With(detail, phrase.Text(standing.Status))
		}
		a.find(p, detail)
	}
	a.doubtEntries("staff_emails", a.Policy.StaffEmails, "If these are lines of a table or a file, give the file in staff_file, which reads it as HR exports it.")
}

// holding is a person's claim to an identity, with the words that name it in a finding.
type holding struct {
	person
	name, provider string
}

// holdings are keyed by the identity as it compares.
type holdings map[string][]holding

// add takes people in order. One account with the same link twice shares nothing.
func (h holdings) add(identity string, next holding) {
	if known := h[identity]; identity != "" && (known == nil || known[len(known)-1].ID != next.ID) {
		h[identity] = append(known, next)
	}
}

// shared gives the sets of several holders, sorted by the identity as people read it.
func (h holdings) shared() (sets [][]holding) {
	for _, set := range h {
		if len(set) > 1 {
			sets = append(sets, set)
		}
	}
	slices.SortFunc(sets, func(x, y []holding) int {
		return cmp.Or(cmp.Compare(key.Fold(x[0].provider), key.Fold(y[0].provider)), cmp.Compare(x[0].order(), y[0].order()))
	})
	return sets
}

// order keeps the letter case of an OIDC subject, in which it counts.
func (h holding) order() string {
	if h.provider != "" {
		return h.name
	}
	return key.Fold(h.name)
}

// findShared gives a finding to each holder of an identity that has several.
func (a *audit) findShared(held holdings, detail func(h holding, holders phrase.Phrase) phrase.Phrase) {
	for _, set := range held.shared() {
		for _, h := range set {
			a.find(h.person, detail(h, phrase.Number(len(set))))
		}
	}
}

func (a *audit) sharedEmails() {
	held, people := holdings{}, a.where(a.inScope)
	for _, p := range people {
		held.add(p.email, holding{person: p, name: p.Email})
	}
	// One missing e-mail is unset, but a directory with none at all was not shown them.
	if len(people) > 1 && !slices.ContainsFunc(a.people, func(p person) bool { return p.email != "" }) {
		a.notShown(emails, people)
	}
	a.findShared(held, func(_ holding, holders phrase.Phrase) phrase.Phrase {
		return phrase.New("is one of %s accounts with this e-mail", "адрес указан в нескольких учётных записях (всего %s)").With(holders)
	})
}

func (a *audit) sharedOIDCIdentities() {
	held := holdings{}
	var hidden []person
	for _, p := range a.where(a.inScope) {
		whole := p.OIDCLinks != nil
		for _, link := range p.OIDCLinks {
			provider, subject := key.Fold(link.AuthenticationType), key.Clean(link.NameIdentifier)
			if provider == "" || subject == "" {
				whole = false
			} else {
				held.add(provider+"\n"+subject, holding{p, link.NameIdentifier, link.AuthenticationType})
			}
		}
		if !whole {
			hidden = append(hidden, p)
		}
	}
	a.notShown(oidcLinks, hidden)
	a.findShared(held, func(h holding, holders phrase.Phrase) phrase.Phrase {
		return phrase.New("is one of %s accounts linked to %s at %s", "идентификатор %[2]s провайдера %[3]s привязан к нескольким учётным записям (всего %[1]s)").
			With(holders, phrase.Text(h.name), phrase.Text(h.provider))
	})
}

// A hidden AD link cannot be told from none, so this rule is never unjudged.
func (a *audit) sharedADLinks() {
	held := holdings{}
	for _, p := range a.where(a.inScope) {
		held.add(key.Fold(p.LinkToAD), holding{person: p, name: p.LinkToAD})
	}
	a.findShared(held, func(h holding, holders phrase.Phrase) phrase.Phrase {
		return phrase.New("is one of %s accounts linked to %s in AD", "пользователь AD %[2]s привязан к нескольким учётным записям (всего %[1]s)").
			With(holders, phrase.Text(h.name))
	})
}
