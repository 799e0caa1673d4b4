package report

import (
	"slices"
	"strings"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
	"terraform-provider-streamline/internal/review/signoff"
)

var accountsTitle = phrase.New("Accounts", "Учётные записи")

// accountColumn is a column of the Accounts sheet, with what it says of an account.
type accountColumn struct {
	column
	cell func(directory.Account) phrase.Phrase
}

// findingsByAccount has the gravest of each account first.
type findingsByAccount map[string][]rules.Finding

func (r *Review) findingsByAccount() findingsByAccount {
	byAccount := findingsByAccount{}
	for _, f := range gravestFirst(r.Findings) {
		byAccount[f.PersonID] = append(byAccount[f.PersonID], f)
	}
	return byAccount
}

func (findings findingsByAccount) column(words func(rules.Finding) phrase.Phrase) accountColumn {
	cell := func(a directory.Account) phrase.Phrase {
		return phrase.Join("; ", convert.Each(findings[a.ID], words)...)
	}
	return accountColumn{column{findingsTitle, textColumn, 44}, cell}
}

// accountsTable takes the accounts in the order of their ids.
func (r *Review) accountsTable(accounts []directory.Account, columns []accountColumn, findingsOf findingsByAccount) table {
	t := r.newTable(accountsTitle, convert.Each(columns, func(c accountColumn) column { return c.column })...)
	cells := make([]phrase.Phrase, len(columns))
	for _, account := range sortedByName(accounts, func(a directory.Account) directory.Account { return a }) {
		for i, c := range columns {
			cells[i] = c.cell(account)
		}
		tone := plain
		if findings := findingsOf[account.ID]; findings != nil {
			tone = statusWords[findings[0].Status].tone
		}
		t.add(tone, cells...).NeedsDecision = account.MayLogIn()
	}
	return t
}

func (r *Review) everyonesTable() table {
	findings := r.findingsByAccount()
	state := []accountColumn{
		{column{signoff.MayLogInHeader, textColumn, 9}, mayLogInCell},
		findings.column(func(f rules.Finding) phrase.Phrase { return f.Detail }),
	}
	if r.Reviewers != nil {
		assignedTo := func(a directory.Account) phrase.Phrase { return assigneeCell(r.ReviewerOf[a.ID]) }
		state = append(state, accountColumn{assignedColumn, assignedTo})
	}
	access := []accountColumn{licenseColumn, endDateColumn, groupsColumn, adLinkColumn, oidcLinksColumn}
	return r.accountsTable(r.Accounts, r.accountColumns(nameAndFields, slices.Concat(state, access), ""), findings)
}

// accountColumns puts the columns of show_columns between the first and the next, and ends with those that every workbook has.
// leftOut is a header of the staff file that is not copied.
func (r *Review) accountColumns(first, next []accountColumn, leftOut string) []accountColumn {
	runID := r.RunID()
	rest := slices.Concat(
		next,
		r.staffColumns(),
		r.accountDetailColumns(),
		[]accountColumn{
			{accountID, textCell(func(a directory.Account) string { return a.ID })},
			// On every row, so that rows copied into another workbook still say which review they sign.
			{column{signoff.RunHeader, textColumn, 24}, textCell(func(directory.Account) string { return runID })},
		},
	)
	return slices.Concat(first, r.shownColumns(slices.Concat(first, rest), leftOut), rest)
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

var (
	nameAndFields = []accountColumn{
		{column{personName.header, nameColumn, 26}, textCell(directory.Account.Label)},
		{column{personEmail.header, textColumn, 24}, unlessHidden(directory.Email, emailCell)},
		{column{signoff.DecisionHeader, fieldColumn, 10}, emptyCell},
		{column{signoff.ReviewerHeader, fieldColumn, 18}, emptyCell},
		{column{signoff.CommentHeader, fieldColumn, 22}, emptyCell},
	}
	licenseColumn   = accountColumn{column{signoff.LicenseHeader, textColumn, 16}, unlessHidden(directory.License, licenseCell)}
	endDateColumn   = accountColumn{column{signoff.EndDateHeader, dateColumn, 14}, unlessHidden(directory.EndDate, rules.EndDate)}
	groupsColumn    = accountColumn{column{signoff.GroupsHeader, textColumn, 34}, groupsCell}
	adLinkColumn    = accountColumn{column{signoff.ADLinkHeader, textColumn, 22}, unlessHidden(directory.ADLink, adLinkCell)}
	oidcLinksColumn = accountColumn{column{signoff.OIDCLinksHeader, textColumn, 22}, unlessHidden(directory.OIDCLinks, oidcLinksCell)}
)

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

func emailCell(a directory.Account) phrase.Phrase { return phrase.Text(a.Email) }

func licenseCell(a directory.Account) phrase.Phrase { return rules.LicenseName(a.License) }

func adLinkCell(a directory.Account) phrase.Phrase { return phrase.Text(a.LinkToAD) }

func oidcLinksCell(a directory.Account) phrase.Phrase {
	return phrase.Text(strings.Join(rules.OIDCLinks(a), ", "))
}

func mayLogInCell(a directory.Account) phrase.Phrase {
	if a.MayLogIn() {
		return signoff.Yes
	}
	return signoff.No
}

func groupsCell(a directory.Account) phrase.Phrase {
	if a.Groups == nil {
		return notShown
	}
	return phrase.Text(directory.GroupNames(a.Groups))
}
