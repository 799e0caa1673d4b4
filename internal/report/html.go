package report

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"strings"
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
	Before, ByRule, After         []pageTable
}

// pageTable is a table narrow enough for A4.
type pageTable struct {
	table
	Headers []pageHeader
	Body    []pageRow
}

type pageHeader struct {
	Title   string
	Percent int
}

type pageRow struct {
	Tone  tone
	Cells []pageCell
}

type pageCell struct{ Text, Aside, Target string }

func forPage(t table) pageTable {
	shown := slices.DeleteFunc(slices.Clone(t.Columns), func(c column) bool { return c.Kind == asideColumn })
	name, total := slices.IndexFunc(shown, func(c column) bool { return c.Kind == nameColumn }), 0
	for _, c := range shown {
		total += c.Width
	}
	headers := convert(shown, func(c column) pageHeader { return pageHeader{c.Title, 100 * c.Width / total} })
	return pageTable{t, headers, convert(t.Rows, func(r row) pageRow {
		var (
			cells []pageCell
			aside []string
		)
		for i, text := range r.Cells {
			if t.Columns[i].Kind != asideColumn {
				cells = append(cells, pageCell{Text: text})
			} else if text != "" {
				aside = append(aside, text)
			}
		}
		if cells[0].Target = r.Target; aside != nil {
			cells[name].Aside = strings.Join(aside, "\n")
		}
		return pageRow{r.Tone, cells}
	})}
}

func (r *Review) writeHTML(w io.Writer) error {
	verdict, tone := r.verdict()
	return page().Execute(w, pageData{
		Language: r.Language, Title: reportTitle.In(r.Language), Verdict: verdict.In(r.Language), FindingsTitle: findingsTitle.In(r.Language),
		Tone: tone, Subtitle: r.subtitle(), Counts: r.countsTable(),
		Before: convert([]table{r.actionsTable(), r.seatsTable()}, forPage),
		ByRule: convert(r.ruleTables(), forPage),
		After:  convert(r.closingTables(), forPage),
	})
}
