package review

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/slclient"
)

// ChangeKind has a name for programs and a title for people.
type ChangeKind struct {
	Name  string
	Title phrase.Phrase
}

var (
	added       = ChangeKind{"added", phrase.New("account added", "учётная запись создана")}
	removed     = ChangeKind{"removed", phrase.New("account removed", "учётная запись удалена")}
	nowBlocked  = ChangeKind{"blocked", phrase.New("blocked", "вход заблокирован")}
	unblocked   = ChangeKind{"unblocked", phrase.New("unblocked", "вход разрешён")}
	newLicense  = ChangeKind{"license", phrase.New("licence", "изменена лицензия")}
	newEndDate  = ChangeKind{"end_date", phrase.New("end date", "изменён срок действия")}
	newEmail    = ChangeKind{"email", phrase.New("e-mail", "изменён адрес почты")}
	newIdentity = ChangeKind{"identity", phrase.New("AD or OIDC link", "изменена привязка к AD или OIDC")}
	groupJoined = ChangeKind{"group_joined", phrase.New("joined a group", "включение в группу")}
	groupLeft   = ChangeKind{"group_left", phrase.New("left a group", "исключение из группы")}
)

// Change is one difference in one account. Before and After are empty where there is no value.
type Change struct {
	Account       Account
	Kind          ChangeKind
	Before, After phrase.Phrase
}

// Comparison is how the accounts differ from those of an earlier review.
type Comparison struct {
	// Changes are sorted by person, and never nil.
	Changes []Change
	// NotCompared has a line for each value that one of the runs was not shown.
	NotCompared []phrase.Phrase
}

// comparer gathers a Comparison.
type comparer struct {
	Comparison
	emailsShown, adLinksShown bool
	unshown                   map[phrase.Phrase][]string
}

var (
	adLinks     = phrase.New("AD link", "привязка к AD")
	memberships = phrase.New("groups", "членство в группах")
)

// Compare takes accounts sorted by id. With none in common they are two directories, and ok is false.
func Compare(before, after []Account) (comparison Comparison, ok bool) {
	c := comparer{
		Comparison:   Comparison{Changes: []Change{}},
		emailsShown:  shownToBoth(before, after, func(a Account) string { return a.Email }),
		adLinksShown: shownToBoth(before, after, func(a Account) string { return a.LinkToAD }),
		unshown:      map[phrase.Phrase][]string{},
	}
	for len(before)+len(after) > 0 {
		switch {
		case len(before) == 0 || len(after) > 0 && after[0].ID < before[0].ID:
			c.Changes, after = append(c.Changes, Change{Account: after[0], Kind: added}), after[1:]
		case len(after) == 0 || before[0].ID < after[0].ID:
			c.Changes, before = append(c.Changes, Change{Account: before[0], Kind: removed}), before[1:]
		default:
			c.compare(before[0], after[0])
			before, after, ok = before[1:], after[1:], true
		}
	}
	for _, what := range []phrase.Phrase{licenses.name, endDates.name, emails.name, adLinks, oidcLinks.name, memberships} {
		if names := c.unshown[what]; names != nil {
			c.NotCompared = append(c.NotCompared, phrase.New("Not compared, since one of the two runs was not shown it: the %s of %s.",
				"Не сопоставлено, так как в одной из проверок сервер не передал данные: %s (%s).").With(what, phrase.Some(names, 3)))
		}
	}
	return c.Comparison, ok
}

// shownToBoth is for a value that looks the same hidden as unset. If one run has several and the other none, it was hidden.
func shownToBoth(before, after []Account, value func(Account) string) bool {
	var counts [2]int
	for i, accounts := range [][]Account{before, after} {
		for _, a := range accounts {
			if value(a) != "" {
				counts[i]++
			}
		}
	}
	return min(counts[0], counts[1]) > 0 || max(counts[0], counts[1]) <= 1
}

func (c *comparer) compare(old, now Account) {
	var none phrase.Phrase
	note := func(kind ChangeKind, before, after phrase.Phrase) {
		c.Changes = append(c.Changes, Change{now, kind, before, after})
	}
	shown := func(what phrase.Phrase, both bool) bool {
		if !both {
			c.unshown[what] = append(c.unshown[what], cmp.Or(now.FullName, now.ID))
		}
		return both
	}
	if old.LoginAllowed != now.LoginAllowed && now.LoginAllowed == slclient.Yes {
		note(unblocked, none, none)
	} else if old.LoginAllowed != now.LoginAllowed {
		note(nowBlocked, none, none)
	}
	if shown(licenses.name, old.License != "" && now.License != "") && key.Fold(old.License) != key.Fold(now.License) {
		note(newLicense, LicenseName(old.License), LicenseName(now.License))
	}
	if shown(endDates.name, old.EndDate() != none && now.EndDate() != none) && old.EndDate() != now.EndDate() {
		note(newEndDate, old.EndDate(), now.EndDate())
	}
	if shown(emails.name, c.emailsShown) && key.Email(old.Email) != key.Email(now.Email) {
		note(newEmail, phrase.Text(old.Email), phrase.Text(now.Email))
	}
	var was, is []string
	if shown(adLinks, c.adLinksShown) && key.Fold(old.LinkToAD) != key.Fold(now.LinkToAD) {
		was, is = []string{old.LinkToAD}, []string{now.LinkToAD}
	}
	if shown(oidcLinks.name, old.OIDCLinks != nil && now.OIDCLinks != nil) && !slices.Equal(old.OIDCLinks, now.OIDCLinks) {
		was, is = append(was, old.Links()...), append(is, now.Links()...)
	}
	if was != nil || is != nil {
		note(newIdentity, listed(was), listed(is))
	}
	if shown(memberships, old.Groups != nil && now.Groups != nil) {
		for _, g := range onlyIn(now.Groups, old.Groups) {
			note(groupJoined, none, phrase.Text(g.String()))
		}
		for _, g := range onlyIn(old.Groups, now.Groups) {
			note(groupLeft, phrase.Text(g.String()), none)
		}
	}
}

func listed(links []string) phrase.Phrase {
	return phrase.Text(strings.Join(slices.DeleteFunc(links, func(link string) bool { return link == "" }), ", "))
}

// onlyIn goes by id, since groups are renamed. Nobody joins or leaves the system group, however it is listed.
func onlyIn(these, others []GroupRef) (groups []GroupRef) {
	for _, g := range these {
		if !slices.ContainsFunc(others, func(other GroupRef) bool { return other.ID == g.ID }) && !directory.IsSystemGroup(g.Name) {
			groups = append(groups, g)
		}
	}
	return groups
}
