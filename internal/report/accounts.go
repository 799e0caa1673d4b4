package report

import (
	"cmp"
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/phrase"
	"terraform-provider-streamline/internal/review"
)

var (
	accountsTitle  = phrase.New("Accounts", "Учётные записи")
	licenseHeader  = phrase.New("Licence", "Лицензия")
	mayLogInHeader = phrase.New("May log in", "Вход разрешён")
	decisionHeader = phrase.New("Decision", "Решение")
)

// accountColumn is a column of the Accounts sheet, with what it says of an account.
type accountColumn struct {
	column
	cell func(directory.Account) phrase.Phrase
}

func (r *Review) accountsTable() table {
	findingsOf := map[string][]review.Finding{}
	for _, f := range gravestFirst(r.Findings) {
		findingsOf[f.PersonID] = append(findingsOf[f.PersonID], f)
	}
	columns := r.accountColumns(findingsOf)
	t := r.newTable(accountsTitle, convert(columns, func(c accountColumn) column { return c.column })...)
	cells := make([]phrase.Phrase, len(columns))
	for _, account := range sortedByName(r.Accounts) {
		for i, c := range columns {
			cells[i] = c.cell(account)
		}
		tone := plain
		if findings := findingsOf[account.ID]; findings != nil {
			tone = statusWords[findings[0].Status].tone
		}
		t.add(tone, cells...)
	}
	return t
}

func (r *Review) accountColumns(findingsOf map[string][]review.Finding) []accountColumn {
	findingsCell := func(a directory.Account) phrase.Phrase {
		details := convert(findingsOf[a.ID], func(f review.Finding) phrase.Phrase { return f.Detail })
		return phrase.Join("; ", details...)
	}
	columns := []accountColumn{
		{personName, textCell(directory.Account.Label)},
		{personEmail, unlessHidden(directory.Email, textCell(func(a directory.Account) string { return a.Email }))},
	}
	columns = append(columns, r.accountDetailColumns()...)
	columns = append(columns, r.staffColumns()...)
	columns = append(columns, accessColumns...)
	columns = append(columns,
		accountColumn{accountID, textCell(func(a directory.Account) string { return a.ID })},
		accountColumn{column{findingsTitle, textColumn, 50}, findingsCell},
		accountColumn{column{decisionHeader, textColumn, 18}, emptyCell},
		accountColumn{column{phrase.New("Reviewer", "Проверяющий"), textColumn, 22}, emptyCell},
		accountColumn{column{phrase.New("Comment", "Комментарий"), textColumn, 36}, emptyCell},
	)
	return slices.Insert(columns, 2, r.shownColumns(columns)...)
}

func (r *Review) accountDetailColumns() []accountColumn {
	if !r.Details {
		return nil
	}
	return []accountColumn{
		{detailColumns[0], textCell(func(a directory.Account) string { return a.Details.Username })},
		{detailColumns[1], textCell(func(a directory.Account) string { return a.Details.Company })},
		{detailColumns[2], textCell(func(a directory.Account) string { return a.Details.Position })},
	}
}

var accessColumns = []accountColumn{
	{column{licenseHeader, textColumn, 16}, unlessHidden(directory.License, licenseCell)},
	{column{mayLogInHeader, textColumn, 13}, mayLogInCell},
	{column{phrase.New("End date", "Дата окончания"), dateColumn, 14}, unlessHidden(directory.EndDate, review.EndDate)},
	{column{phrase.New("Groups", "Группы"), textColumn, 34}, groupsCell},
	{column{phrase.New("AD link", "Привязка к AD"), textColumn, 22}, unlessHidden(directory.ADLink, adLinkCell)},
	{column{phrase.New("OIDC links", "Привязки OIDC"), textColumn, 22}, unlessHidden(directory.OIDCLinks, oidcLinksCell)},
}

func textCell(text func(directory.Account) string) func(directory.Account) phrase.Phrase {
	return func(a directory.Account) phrase.Phrase { return phrase.Text(text(a)) }
}

func unlessHidden(value directory.Values, cell func(directory.Account) phrase.Phrase) func(directory.Account) phrase.Phrase {
	return func(a directory.Account) phrase.Phrase {
		if a.Hides(value) {
			return notShown
		}
		return cell(a)
	}
}

func emptyCell(directory.Account) phrase.Phrase { return phrase.Phrase{} }

func licenseCell(a directory.Account) phrase.Phrase { return review.LicenseName(a.License) }

func adLinkCell(a directory.Account) phrase.Phrase { return phrase.Text(a.LinkToAD) }

func oidcLinksCell(a directory.Account) phrase.Phrase {
	return phrase.Text(strings.Join(review.OIDCLinks(a), ", "))
}

func mayLogInCell(a directory.Account) phrase.Phrase {
	if a.MayLogIn() {
		return phrase.New("yes", "да")
	}
	return phrase.New("no", "нет")
}

func groupsCell(a directory.Account) phrase.Phrase {
	if a.Groups == nil {
		return notShown
	}
	return phrase.Text(strings.Join(convert(a.Groups, directory.GroupRef.String), ", "))
}

// sortedByName orders as a Russian list does, with «ё» among «е». Namesakes stay in the order of their ids.
func sortedByName(accounts []directory.Account) []directory.Account {
	type keyed struct {
		name    string
		account directory.Account
	}
	all := convert(accounts, func(a directory.Account) keyed {
		return keyed{strings.ReplaceAll(strings.ToLower(a.FullName), "ё", "е"), a}
	})
	slices.SortFunc(all, func(a, b keyed) int {
		return cmp.Or(strings.Compare(a.name, b.name), strings.Compare(a.account.ID, b.account.ID))
	})
	return convert(all, func(k keyed) directory.Account { return k.account })
}
