package rules

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/key"
	"terraform-provider-streamline/internal/review/phrase"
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
	Account       directory.Account
	Kind          ChangeKind
	Before, After phrase.Phrase
}

var groupsField = hiddenField{name: phrase.New("groups", "членство в группах")}

// difference is how one account differs between two runs.
type difference struct {
	old, now directory.Account
	changes  []Change
	// notCompared names the values that one of the runs was not shown.
	notCompared []hiddenField
}

// differenceOf takes one account as each of two snapshots has it.
func differenceOf(before, after directory.Snapshot, old, now directory.Account) difference {
	d := difference{old: old, now: now}
	d.compareLogin()
	if d.canCompare(directory.License, licenseField) && !isSameLicense(old.License, now.License) {
		d.add(newLicense, LicenseName(old.License), LicenseName(now.License))
	}
	if d.canCompare(directory.EndDate, endDateField) && EndDate(old) != EndDate(now) {
		d.add(newEndDate, EndDate(old), EndDate(now))
	}
	if d.canCompare(directory.Email, emailField) && key.Email(old.Email) != key.Email(now.Email) {
		d.add(newEmail, phrase.Text(old.Email), phrase.Text(now.Email))
	}
	d.compareIdentities(before.ShowsADLinks || after.ShowsADLinks)
	d.compareGroups(before, after)
	return d
}

func (d *difference) add(kind ChangeKind, before, after phrase.Phrase) {
	d.changes = append(d.changes, Change{d.now, kind, before, after})
}

// canCompare records the field when it cannot.
func (d *difference) canCompare(value directory.Values, field hiddenField) bool {
	isHidden := d.old.Hides(value) || d.now.Hides(value)
	if isHidden {
		d.notCompared = append(d.notCompared, field)
	}
	return !isHidden
}

func (d *difference) compareLogin() {
	switch {
	case d.old.MayLogIn() && !d.now.MayLogIn():
		d.changes = append(d.changes, Change{Account: d.now, Kind: nowBlocked})
	case !d.old.MayLogIn() && d.now.MayLogIn():
		d.changes = append(d.changes, Change{Account: d.now, Kind: unblocked})
	}
}

func (d *difference) compareIdentities(usesAD bool) {
	// Some servers never show a blocked account's AD link, and naming all of those in every report would bury the rest.
	staysBlocked := !d.old.MayLogIn() && !d.now.MayLogIn()
	hasADLink := d.old.LinkToAD != "" || d.now.LinkToAD != ""
	adLinkMatters := hasADLink || usesAD && !staysBlocked

	var before, after []string
	if adLinkMatters && d.canCompare(directory.ADLink, adLinkField) && key.Fold(d.old.LinkToAD) != key.Fold(d.now.LinkToAD) {
		before = []string{d.old.LinkToAD}
		after = []string{d.now.LinkToAD}
	}
	if d.canCompare(directory.OIDCLinks, oidcLinksField) && !slices.Equal(d.old.OIDCLinks, d.now.OIDCLinks) {
		before = append(before, OIDCLinks(d.old)...)
		after = append(after, OIDCLinks(d.now)...)
	}
	if before != nil || after != nil {
		d.add(newIdentity, joinLinks(before), joinLinks(after))
	}
}

func joinLinks(links []string) phrase.Phrase {
	links = slices.DeleteFunc(links, func(link string) bool { return link == "" })
	return phrase.Text(strings.Join(links, ", "))
}

func (d *difference) compareGroups(before, after directory.Snapshot) {
	if d.old.Groups == nil || d.now.Groups == nil {
		d.notCompared = append(d.notCompared, groupsField)
		return
	}
	joined, joinedAreAll := groupsOnlyOf(d.now, d.old, before)
	left, leftAreAll := groupsOnlyOf(d.old, d.now, after)
	for _, g := range joined {
		d.add(groupJoined, phrase.Phrase{}, phrase.Text(g.String()))
	}
	for _, g := range left {
		d.add(groupLeft, phrase.Text(g.String()), phrase.Phrase{})
	}
	if !joinedAreAll || !leftAreAll {
		d.notCompared = append(d.notCompared, groupsField)
	}
}

// groupsOnlyOf gives the groups of account that it is surely not in as the other run has it.
// It goes by id, since groups are renamed. Nobody joins or leaves the system group, however it is listed.
func groupsOnlyOf(account, other directory.Account, otherRun directory.Snapshot) (groups []directory.GroupRef, areAll bool) {
	areAll = true
	for _, g := range account.Groups {
		isInBoth := slices.ContainsFunc(other.Groups, func(candidate directory.GroupRef) bool { return candidate.ID == g.ID })
		switch {
		case isInBoth, directory.IsSystemGroup(g.Name):
		// An untied group on either side may be this one under another name.
		case otherRun.ShowsMembership(other, g.ID) && !isUntied(g) && !slices.ContainsFunc(other.Groups, isUntied):
			groups = append(groups, g)
		default:
			areAll = false
		}
	}
	return groups, areAll
}
