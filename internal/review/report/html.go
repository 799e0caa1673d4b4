package report

import (
	_ "embed"
	"html/template"
	"io"
	"strings"
	"sync"

	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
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
	Caveats, Counts               table
	Opening, ByRule, Closing      []pageTable
}

// pageTable is a table narrow enough for A4.
type pageTable struct {
	table
	Headers []pageHeader
	Rows    []pageRow
}

type pageHeader struct {
	Title   string
	Percent int
}

type pageRow struct {
	Tone  tone
	Cells []pageCell
}

type pageCell struct{ Text, Aside, Link string }

func forPage(t table) pageTable {
	return pageTable{
		table:   t,
		Headers: pageHeaders(t),
		Rows:    convert.Each(t.Rows, func(r row) pageRow { return pageRow{r.Tone, pageCells(t.Columns, r)} }),
	}
}

func pageHeaders(t table) []pageHeader {
	totalWidth := 0
	for _, c := range t.Columns {
		if c.kind != asideColumn {
			totalWidth += c.width
		}
	}
	var headers []pageHeader
	for _, c := range t.Columns {
		if c.kind != asideColumn {
			headers = append(headers, pageHeader{t.word(c.header), 100 * c.width / totalWidth})
		}
	}
	return headers
}

func pageCells(columns []column, r row) []pageCell {
	var asides []string
	for i, text := range r.Cells {
		if columns[i].kind == asideColumn && text != "" {
			asides = append(asides, text)
		}
	}
	var cells []pageCell
	for i, text := range r.Cells {
		switch columns[i].kind {
		case asideColumn:
		case nameColumn:
			cells = append(cells, pageCell{Text: text, Aside: strings.Join(asides, "\n"), Link: r.Profile})
		default:
			cells = append(cells, pageCell{Text: text})
		}
	}
	if r.Target != "" {
		cells[0].Link = "#" + r.Target
	}
	return cells
}

func (r *Review) writeHTML(w io.Writer) error {
	verdict, tone := r.verdict()
	return page().Execute(w, pageData{
		Language:      r.Language,
		Title:         reportTitle.In(r.Language),
		Verdict:       verdict.In(r.Language),
		FindingsTitle: findingsTitle.In(r.Language),
		Tone:          tone,
		Subtitle:      r.subtitle(),
		Caveats:       r.caveatsTable(),
		Counts:        r.countsTable(),
		Opening:       convert.Each(r.openingTables(), forPage),
		ByRule:        convert.Each(r.ruleTables(), forPage),
		Closing:       convert.Each(r.closingTables(), forPage),
	})
}
