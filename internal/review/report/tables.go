package report

import (
	"terraform-provider-streamline/internal/review/convert"
	"terraform-provider-streamline/internal/review/phrase"
)

// table is a part of the report in one language, with clean text. The page, the Markdown and the workbook all draw these.
type table struct {
	// ID is an anchor in the page.
	ID, Title string
	// IsSubsection is true of a table that belongs under the heading of the one before it.
	IsSubsection bool
	Notes        []string
	Columns      []column
	Rows         []row

	language phrase.Language
}

type column struct {
	header phrase.Phrase
	kind   columnKind
	// width is in characters. The page takes it as a share.
	width int
}

// columnKind tells the workbook how to store a cell, and the page where to set it.
type columnKind int

const (
	textColumn columnKind = iota
	numberColumn
	dateColumn
	nameColumn
	// The page has no room for an asideColumn, and sets its cell small under that of the nameColumn.
	asideColumn
	// A fieldColumn is for the reader to fill in.
	fieldColumn
)

type row struct {
	Cells []string
	Tone  tone
	// Target is the ID of the table that the first cell leads to.
	Target string
	// Profile is the address that the name leads to.
	Profile string
	// NeedsDecision is true of a row whose fields must be filled in.
	NeedsDecision bool
}

// tone colours a row. Its words always say the same, for print and for those who do not see the colour.
type tone string

const (
	plain   tone = ""
	good    tone = "good"
	bad     tone = "bad"
	caution tone = "caution"
	muted   tone = "muted"
)

func (s Settings) newTable(title phrase.Phrase, columns ...column) table {
	return table{Title: clean(title.In(s.Language)), Columns: columns, language: s.Language}
}

func (t *table) note(notes ...phrase.Phrase) {
	for _, note := range notes {
		t.Notes = append(t.Notes, t.word(note))
	}
}

// add gives the new row, which is valid until the next one is added.
func (t *table) add(tone tone, cells ...phrase.Phrase) *row {
	t.Rows = append(t.Rows, row{Cells: convert.Each(cells, t.word), Tone: tone})
	return &t.Rows[len(t.Rows)-1]
}

func (t *table) word(p phrase.Phrase) string { return clean(p.In(t.language)) }

func (t *table) headers() []string {
	return convert.Each(t.Columns, func(c column) string { return t.word(c.header) })
}

// isEmpty tables are left out of a report.
func (t *table) isEmpty() bool { return len(t.Rows) == 0 && len(t.Notes) == 0 }
