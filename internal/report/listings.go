package report

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
	"terraform-provider-streamline/internal/slclient"
)

var (
	nameHeader     = phrase.New("Name", "ФИО")
	emailHeader    = phrase.New("E-mail", "Электронная почта")
	idHeader       = phrase.New("Account id", "Идентификатор")
	statusHeader   = phrase.New("Status", "Статус")
	licenseHeader  = phrase.New("Licence", "Лицензия")
	mayLogInHeader = phrase.New("May log in", "Вход разрешён")
	findingsTitle  = phrase.New("Findings", "Замечания")
)

func (r *Review) personColumns(t *builder) *builder {
	t.column(nameHeader, nameColumn, 36).column(emailHeader, textColumn, 32)
	if r.Details {
		t.column(phrase.New("Login", "Логин"), asideColumn, 16).column(phrase.New("Company", "Организация"), asideColumn, 20).column(phrase.New("Position", "Должность"), asideColumn, 20)
	}
	return t
}

func (r *Review) personCells(id, name, email string) []phrase.Phrase {
	cells := []phrase.Phrase{phrase.Text(cmp.Or(name, id)), phrase.Text(email)}
	if !r.Details {
		return cells
	}
	var d slclient.Details
	if i, found := directory.Find(r.People, id); found {
		d = r.People[i].Details
	}
	return append(cells, phrase.Text(d.Username), phrase.Text(d.Company), phrase.Text(d.Position))
}

func (r *Review) findingCells(f review.Finding) []phrase.Phrase {
	return slices.Concat([]phrase.Phrase{statusWords[f.Status].one}, r.personCells(f.PersonID, f.FullName, f.Email), []phrase.Phrase{f.Detail, phrase.Text(f.PersonID)})
}

// findingsTable has every finding, with its rule and the account's id.
func (r *Review) findingsTable() table {
	t := r.personColumns(r.newTable(findingsTitle).column(ruleHeader, textColumn, 27).column(statusHeader, textColumn, 17)).
		column(phrase.New("Finding", "Замечание"), textColumn, 70).column(idHeader, asideColumn, 38)
	for _, f := range gravestFirst(r.Findings) {
		t.add(statusWords[f.Status].tone, slices.Insert(r.findingCells(f), 0, phrase.Text(f.Rule))...)
	}
	return t.table
}

// ruleTables have the same findings under a heading for each rule.
func (r *Review) ruleTables() (tables []table) {
	for _, rule := range review.Rules {
		findings := gravestFirst(r.findingsOf(rule))
		if findings == nil {
			continue
		}
		t := r.personColumns(r.newTable(phrase.Text("%s: %s").With(rule.Title, phrase.Number(len(findings)))).column(statusHeader, textColumn, 21)).
			column(phrase.New("Finding", "Замечание"), textColumn, 50).column(idHeader, asideColumn, 38)
		t.ID = rule.Name
		for _, f := range findings {
			t.add(statusWords[f.Status].tone, r.findingCells(f)...)
		}
		tables = append(tables, t.table)
	}
	return tables
}

func (r *Review) waiversTable() table {
	t := r.newTable(phrase.New("Waivers", "Исключения")).column(ruleHeader, textColumn, 27).column(phrase.New("Person", "Пользователь"), textColumn, 32).
		column(phrase.New("Reason", "Обоснование"), textColumn, 40).column(phrase.New("Until", "Действует по"), dateColumn, 16).column(statusHeader, textColumn, 18)
	for _, w := range r.Waivers {
		state, tone := phrase.New("in force", "действует"), plain
		if w.RanOut {
			state, tone = phrase.New("ran out", "срок истёк"), doubtful
		} else if w.Findings == 0 {
			state, tone = phrase.New("unused", "не применялось"), muted
		}
		t.add(tone, phrase.Text(w.Rule), phrase.Text(w.Person), phrase.Text(w.Reason), phrase.Text(w.Until), state)
	}
	return t.table
}

func (r *Review) changesTable() table {
	t := r.personColumns(r.newTable(phrase.New("Changes", "Изменения"))).column(phrase.New("Change", "Изменение"), textColumn, 26).
		column(phrase.New("Before", "Было"), textColumn, 24).column(phrase.New("After", "Стало"), textColumn, 24).column(idHeader, asideColumn, 38)
	if r.Previous == nil {
		return t.table
	}
	t.note(phrase.New("Changes since the review of %s at %s: %s.", "Изменений после проверки от %s (сервер %s): %s.").
		With(phrase.Text(r.Previous.started), phrase.Text(r.Previous.endpoint), phrase.Number(len(r.Changes))))
	t.note(r.NotCompared...)
	for _, c := range r.Changes {
		t.add(plain, append(r.personCells(c.Account.ID, c.Account.FullName, c.Account.Email), c.Kind.Title, c.Before, c.After, phrase.Text(c.Account.ID))...)
	}
	return t.table
}

func (r *Review) unusedTable() table {
	t := r.newTable(phrase.New("Unused approvals", "Неиспользуемые согласования")).column(phrase.New("Entry in the policy", "Запись в политике"), textColumn, 110)
	for _, line := range r.Unused {
		t.add(plain, line)
	}
	if t.Rows != nil {
		t.note(phrase.New("Remove these from the policy: whoever gets such an e-mail next would inherit the approval.",
			"Удалите эти записи из политики: согласование перейдёт к тому, кто получит такой адрес следующим."))
	}
	return t.table
}

// signOffColumns are the last of accountsTable, and are left empty.
const signOffColumns = 3

func (r *Review) accountsTable() table {
	t := r.personColumns(r.newTable(phrase.New("Accounts", "Учётные записи"))).column(licenseHeader, textColumn, 16).column(mayLogInHeader, textColumn, 13).
		column(phrase.New("End date", "Дата окончания"), dateColumn, 14).column(phrase.New("Groups", "Группы"), textColumn, 34).
		column(phrase.New("AD link", "Привязка к AD"), textColumn, 22).column(phrase.New("OIDC links", "Привязки OIDC"), textColumn, 22).
		column(idHeader, asideColumn, 38).column(findingsTitle, textColumn, 50).
		column(phrase.New("Decision", "Решение"), textColumn, 18).column(phrase.New("Reviewer", "Проверяющий"), textColumn, 22).column(phrase.New("Comment", "Комментарий"), textColumn, 36)
	findings, tones := map[string][]phrase.Phrase{}, map[string]tone{}
	for _, f := range gravestFirst(r.Findings) {
		findings[f.PersonID], tones[f.PersonID] = append(findings[f.PersonID], f.Detail), cmp.Or(tones[f.PersonID], statusWords[f.Status].tone)
	}
	for _, a := range byName(r.Accounts) {
		mayLogIn, groups, links := no, notShown, notShown
		if a.LoginAllowed == slclient.Yes {
			mayLogIn = yes
		}
		if a.Groups != nil {
			groups = phrase.Text(strings.Join(convert(a.Groups, review.GroupRef.String), ", "))
		}
		if a.OIDCLinks != nil {
			links = phrase.Text(strings.Join(a.Links(), ", "))
		}
		t.add(tones[a.ID], append(r.personCells(a.ID, a.FullName, a.Email), cmp.Or(review.LicenseName(a.License), notShown), mayLogIn, cmp.Or(a.EndDate(), notShown),
			groups, phrase.Text(a.LinkToAD), links, phrase.Text(a.ID), phrase.Join("; ", findings[a.ID]...))...)
	}
	return t.table
}

// byName orders as a Russian list does, with «ё» among «е». Namesakes stay in the order of their ids.
func byName(accounts []review.Account) []review.Account {
	keys, order := make([]string, len(accounts)), make([]int, len(accounts))
	for i, a := range accounts {
		keys[i], order[i] = strings.ReplaceAll(strings.ToLower(a.FullName), "ё", "е"), i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(strings.Compare(keys[a], keys[b]), a-b) })
	return convert(order, func(i int) review.Account { return accounts[i] })
}
