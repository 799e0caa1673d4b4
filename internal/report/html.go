package report

import (
	_ "embed"
	"html/template"
	"io"
	"sync"

	"terraform-provider-streamline/internal/phrase"
)

//go:embed page.html
var pageSource string

var page = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(pageSource)) })

// pageData has every word of the page, since the template knows no language.
type pageData struct {
	Language                      phrase.Language
	Title, Verdict, FindingsTitle string
	Tone                          tone
	Subtitle                      []string
	Counts                        table
	Before, ByRule, After         []table
}

// Share is a column's width in per cent.
func (t table) Share(c column) int {
	total := 0
	for _, other := range t.Columns {
		total += other.pageWidth()
	}
	return 100 * c.pageWidth() / total
}

// pageWidth halves an id, which the page sets small and on two lines.
func (c column) pageWidth() int {
	if c.Kind == idColumn {
		return c.Width / 2
	}
	return c.Width
}

// EndsInID tells the page to set the last column small.
func (t table) EndsInID() bool { return t.Columns[len(t.Columns)-1].Kind == idColumn }

func (r *Review) writeHTML(w io.Writer) error {
	verdict, tone := r.verdict()
	return page().Execute(w, pageData{
		Language: r.Language, Title: reportTitle.In(r.Language), Verdict: verdict.In(r.Language), FindingsTitle: findingsTitle.In(r.Language),
		Tone: tone, Subtitle: r.subtitle(), Counts: r.countsTable(),
		Before: []table{r.actionsTable(), r.seatsTable()},
		ByRule: r.ruleTables(),
		After:  []table{r.waiversTable(), r.changesTable(), r.unusedTable(), r.runTable(r.Staff), r.policyTable(), r.limitsTable()},
	})
}
