package report

import (
	"fmt"
	"io"
	"strings"

	"terraform-provider-streamline/internal/directory"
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

// accountsByReviewer keeps the order of the ids.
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
	findingsColumn := findings.column(func(f rules.Finding) phrase.Phrase { return f.ForReviewer })
	columns := r.accountColumns([]accountColumn{findingsColumn}, r.Policy.ReviewerColumn)
	return convert(r.Reviewers, func(reviewer *rules.Reviewer) File {
		return File{reviewer.File, func(w io.Writer) error {
			own := accounts[reviewer]
			return r.writeSheets(w, []worksheet{
				r.requestSheet(reviewer, len(own)),
				r.accountsSheet(r.accountsTable(own, columns, findings)),
			})
		}}
	})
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
		column{assignedColumn.header, textColumn, 34},
		column{phrase.New("Assigned", "Направлено"), numberColumn, 14},
		column{phrase.New("Decided", "Решено"), numberColumn, 14},
		column{phrase.New("Waiting", "Ожидает решения"), numberColumn, 14},
		column{workbookHeader, textColumn, 42},
	)
	for _, p := range r.SignOff.Progress {
		t.add(toneUnlessZero(p.Waiting, doubtful),
			p.Label(),
			phrase.Number(p.Assigned),
			phrase.Number(p.Decided),
			phrase.Number(p.Waiting),
			phrase.Text(p.File),
		)
	}
	return t
}

// progressDigest is empty unless the signed review assigned its accounts.
func (r *Review) progressDigest() string {
	if r.SignOff == nil || r.SignOff.Progress == nil {
		return ""
	}
	var out strings.Builder
	out.WriteString("Reviewers, with those who have not answered first:\n\n")
	shown := min(len(r.SignOff.Progress), linesInALog)
	for _, p := range r.SignOff.Progress[:shown] {
		fmt.Fprintf(&out, "  %s: %d assigned, %d decided, %d waiting\n", clean(p.Label().String()), p.Assigned, p.Decided, p.Waiting)
	}
	if rest := len(r.SignOff.Progress) - shown; rest > 0 {
		fmt.Fprintf(&out, "  and %d more, in the reports\n", rest)
	}
	return out.String() + "\n"
}
