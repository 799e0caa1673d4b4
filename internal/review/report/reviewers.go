package report

import (
	"fmt"
	"io"
	"slices"

	"terraform-provider-streamline/internal/directory"
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
	"terraform-provider-streamline/internal/review/rules"
)

var (
	assignedColumn = column{phrase.New("Assigned to", "Кому направлено"), textColumn, 22}
	workbookHeader = phrase.New("Workbook", "Книга")
)

func assigneeCell(reviewer *rules.Reviewer) phrase.Phrase {
	if reviewer == nil {
		return phrase.Phrase{}
	}
	return reviewer.Label()
}

// accountsByReviewer gives each reviewer's accounts, in the order of their ids.
func (r *Review) accountsByReviewer() map[*rules.Reviewer][]directory.Account {
	accounts := map[*rules.Reviewer][]directory.Account{}
	for _, account := range r.Accounts {
		if reviewer := r.ReviewerOf[account.ID]; reviewer != nil {
			accounts[reviewer] = append(accounts[reviewer], account)
		}
	}
	return accounts
}

func (r *Review) reviewerWorkbooks() []File {
	if r.Reviewers == nil {
		return nil
	}
	accounts := r.accountsByReviewer()
	findings := r.findingsByAccount()
	columns := r.reviewerColumns(findings)
	return convert.Each(r.Reviewers, func(reviewer *rules.Reviewer) File {
		return File{reviewer.File, func(w io.Writer) error {
			own := accounts[reviewer]
			list := r.accountsSheet(r.accountsTable(own, columns, findings))
			list.printedColumns = len(firstScreenWidths)
			return r.writeSheets(w, []worksheet{r.instructionsSheet(reviewer, len(own)), list})
		}}
	})
}

// firstScreenWidths are those of the columns that a manager needs. With their buttons they take 180 characters, which fit a laptop and A4.
var firstScreenWidths = []int{22, 20, 9, 14, 18, 12, 30, 23}

func (r *Review) reviewerColumns(findings findingsByAccount) []accountColumn {
	findingsColumn := findings.column(func(f rules.Finding) phrase.Phrase { return f.ForReviewer })
	first := slices.Concat(nameAndFields, []accountColumn{licenseColumn, groupsColumn, findingsColumn})
	for i, width := range firstScreenWidths {
		first[i].width = width
	}
	return r.accountColumns(first, []accountColumn{endDateColumn, adLinkColumn, oidcLinksColumn}, r.Policy.ReviewerColumn)
}

// reviewersTable tells the administrator which of this review's workbooks goes to whom.
func (r *Review) reviewersTable() table {
	t := r.newTable(phrase.New("Workbooks for reviewers", "Книги для проверяющих"),
		column{assignedColumn.header, textColumn, 44},
		column{accountsTitle, numberColumn, 16},
		column{workbookHeader, textColumn, 58},
	)
	accounts := r.accountsByReviewer()
	for _, reviewer := range r.Reviewers {
		t.add(plain, reviewer.Label(), phrase.Number(len(accounts[reviewer])), phrase.Text(reviewer.File))
	}
	return t
}

func (r *Review) progressTable() table {
	t := r.newTable(phrase.New("Who has answered", "Кто ответил"),
		column{assignedColumn.header, textColumn, 28},
		column{phrase.New("Assigned", "Направлено"), numberColumn, 14},
		column{phrase.New("Decided", "Решено"), numberColumn, 14},
		column{phrase.New("Waiting", "Ожидает решения"), numberColumn, 14},
		column{workbookHeader, textColumn, 34},
		personEmail,
	)
	for _, p := range r.SignOff.Progress {
		t.add(toneUnlessZero(p.Waiting, caution),
			p.Label(),
			phrase.Number(p.Assigned),
			phrase.Number(p.Decided),
			phrase.Number(p.Waiting),
			phrase.Text(p.File),
			phrase.Text(p.Email),
		)
	}
	return t
}

// progressDigest lists the reviewers who have accounts waiting, and is empty if there are none.
func (r *Review) progressDigest() string {
	if r.SignOff == nil {
		return ""
	}
	var lines []string
	for _, p := range r.SignOff.Progress {
		line := fmt.Sprintf("%s: %d assigned, %d decided, %d waiting", p.Label(), p.Assigned, p.Decided, p.Waiting)
		if p.Email != "" {
			line += "; write to " + p.Email
		}
		if p.Waiting > 0 {
			lines = append(lines, line)
		}
	}
	if lines == nil {
		return ""
	}
	return "Reviewers with accounts waiting:\n\n" + logLines(lines, "in the reports") + "\n"
}
